package io.influence.greedy.sample;

import io.influence.greedy.search.Trail;
import io.influence.runtime.Hash;
import io.influence.runtime.Job;
import io.influence.runtime.tuning.Threshold;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The items that reach a sampled element, where they are many: taking the element out again then needs no second search.
 * They are kept up to a budget. A search finds the same items, so no result depends on what is kept. Threads may use
 * different elements at once.
 */
final class LongSamples {
    private final long leastItems;

    /** An array's header, a boxed key and an entry of the map. */
    private static final int OVERHEAD_BYTES = 112;

    private final Job run;
    private final long budget;
    private final Map<Long, int[]> byElement = new ConcurrentHashMap<>();

    /** By node, whether any of its elements was ever kept. Most were not, and need no look-up. */
    private final boolean[] everKept;

    private long held;

    LongSamples(int nodes, long arcs, Job run) {
        this.run = run;
        this.leastItems = run.threshold(Threshold.LONG_SAMPLE_ITEMS);
        this.budget = budget(nodes, arcs);
        run.reserveArray(nodes, 1);
        this.everKept = new boolean[nodes];
    }

    private static long budget(long nodes, long arcs) {
        return Math.min(8 * (nodes + arcs), Math.max(1 << 25, 16 * nodes));
    }

    static long mostBytes(long nodes, long arcs) {
        return nodes + budget(nodes, arcs);
    }

    /** Keeps what is long among the finds of these lanes, each of which searched from one element. */
    void offer(Trail trail, long inLanes, int[] instances, int[] roots) {
        if (inLanes == 0 || trail.size() < leastItems) {
            return;
        }
        int[] counts = new int[Long.SIZE];
        for (int at = 0; at < trail.size(); at++) {
            run.checkAt(at);
            for (long left = trail.lanes(at) & inLanes; left != 0; left &= left - 1) {
                counts[Long.numberOfTrailingZeros(left)]++;
            }
        }
        int[][] lists = new int[Long.SIZE][];
        long keeping = 0;
        for (int lane = 0; lane < Long.SIZE; lane++) {
            if (counts[lane] >= leastItems && charge(bytes(counts[lane]))) {
                lists[lane] = new int[counts[lane]];
                keeping |= 1L << lane;
                everKept[roots[lane]] = true;
                byElement.put(name(instances[lane], roots[lane]), lists[lane]);
            }
        }
        for (int at = 0; keeping != 0 && at < trail.size(); at++) {
            run.checkAt(at);
            for (long left = trail.lanes(at) & keeping; left != 0; left &= left - 1) {
                int lane = Long.numberOfTrailingZeros(left);
                lists[lane][--counts[lane]] = trail.node(at);
            }
        }
    }

    int @Nullable [] get(int instance, int node) {
        return everKept[node] ? byElement.get(name(instance, node)) : null;
    }

    void remove(int instance, int node) {
        int[] items = byElement.remove(name(instance, node));
        if (items != null) {
            charge(-bytes(items.length));
        }
    }

    /** Mixed, since a Long's own hash would give many elements the same. The mixing is one to one. */
    private static long name(int instance, int node) {
        return Hash.of(0, (long) instance << Integer.SIZE | node);
    }

    private static long bytes(int count) {
        return OVERHEAD_BYTES + (long) count * Integer.BYTES;
    }

    private synchronized boolean charge(long bytes) {
        if (held + bytes > budget) {
            return false;
        }
        if (bytes > 0) {
            run.reserve(bytes);
        } else {
            run.release(-bytes);
        }
        held += bytes;
        return true;
    }
}

package io.influence.greedy;

import io.influence.runtime.Job;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The inverted samples of the uniform path: for a sampled element, the items that reach it. Instances are hashed, so
 * any of these can be found again by repeating its search. The store therefore keeps only those where that is slow,
 * and only up to a budget, which bounds the path's memory whatever the graph. Results do not depend on what it keeps.
 */
final class SampleStore {
    private static final int SMALLEST_KEPT = 48;

    /** The array's header and its share of a hash table, in ints. */
    private static final int OVERHEAD = 12;

    private final Job job;
    private final long budget;
    private final @Nullable Int2ObjectMap<int[]>[] byInstance;
    private long used;

    @SuppressWarnings("unchecked")
    SampleStore(int nodes, int arcs, int instances, Job job) {
        this.job = job;
        this.budget = budgetInts(nodes, arcs);
        job.reserveArray(instances, Job.REFERENCE_BYTES);
        this.byInstance = (Int2ObjectMap<int[]>[]) new Int2ObjectMap<?>[instances];
    }

    static long budgetInts(long nodes, long arcs) {
        return Math.min(8 * (nodes + arcs), Math.max(1 << 24, 4 * nodes));
    }

    void offer(int instance, int node, int[] items, int count) {
        if (count >= SMALLEST_KEPT && claim(count + OVERHEAD)) {
            put(instance, node, Arrays.copyOf(items, count));
        }
    }

    private synchronized boolean claim(int ints) {
        if (used + ints > budget) {
            return false;
        }
        job.reserve((long) ints * Integer.BYTES);
        used += ints;
        return true;
    }

    private synchronized void put(int instance, int node, int[] items) {
        Int2ObjectMap<int[]> samples = byInstance[instance];
        if (samples == null) {
            samples = new Int2ObjectOpenHashMap<>(1);
            byInstance[instance] = samples;
        }
        samples.put(node, items);
    }

    /** Never called while sampling runs, nor by two threads for one instance. */
    int @Nullable [] remove(int instance, int node) {
        Int2ObjectMap<int[]> samples = byInstance[instance];
        int[] items = samples == null ? null : samples.remove(node);
        if (items != null) {
            giveBack(items.length + OVERHEAD);
        }
        return items;
    }

    private synchronized void giveBack(int ints) {
        used -= ints;
        job.release((long) ints * Integer.BYTES);
    }
}

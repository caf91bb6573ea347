package io.influence.oracle.search;

import io.influence.model.Instances;
import io.influence.runtime.Job;
import io.influence.runtime.Pacer;
import io.influence.runtime.math.KeyHeap;
import io.influence.runtime.tuning.Threshold;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.Arrays;

/**
 * The best few arcs of each hub that one thread's searches have met. Many searches pass through a hub and pause right
 * behind it; if each read all its arcs, a star would take quadratic time. So a hub's arcs are read once in an instance,
 * and the best are remembered. A search that wants more has a longer list made, twice as long.
 */
public final class HubArcs {
    /** A node with more arcs than this is a hub. */
    final int leastDegree;

    private static final int ENTRY_BYTES = 96;
    private static final long LEAST_BUDGET = 1 << 20;

    /** Kept arcs, best first; {@code complete} if the instance keeps no others. */
    @SuppressWarnings("ArrayRecordComponent") // Shared for speed, and never compared.
    record Best(int[] arcs, boolean complete) {}

    private final Instances.Arcs arcs;
    private final Metric metric;
    private final Job run;
    private final Pacer pacer;
    private final long budget;
    private final Long2ObjectOpenHashMap<Best> known = new Long2ObjectOpenHashMap<>();
    private int[] kept;
    private final KeyHeap heap;
    private long held;

    public HubArcs(Instances.Arcs arcs, Metric metric, Job run) {
        this.arcs = arcs;
        this.metric = metric;
        this.run = run;
        this.leastDegree = (int) run.threshold(Threshold.HUB_DEGREE);
        this.pacer = new Pacer(run);
        this.budget = budgetBytes(arcs.adjacency().neighbors().length);
        this.kept = run.ints(0);
        this.heap = new KeyHeap(run);
    }

    public static long budgetBytes(long arcs) {
        return LEAST_BUDGET + arcs * Integer.BYTES;
    }

    /** At least this many of the node's best arcs, or all of them. A longer list starts with the shorter one. */
    Best of(int node, int code, int count) {
        long name = (long) code << Integer.SIZE | node;
        Best best = known.get(name);
        if (best == null || (!best.complete() && best.arcs().length < count)) {
            // Doubling keeps the number of passes over the hub's arcs logarithmic.
            best = find(node, code, 2L * count);
            known.put(name, best);
        }
        return best;
    }

    private Best find(int node, int code, long wanted) {
        int degree = arcs.adjacency().degree(node);
        kept = run.grow(kept, degree);
        int size = arcs.filter().keep(node, code, kept);
        pacer.expanded(arcs.filter().readsOnlyKeptArcs() ? size : degree);
        int count = (int) Math.min(size, wanted);
        makeRoom(ENTRY_BYTES + (long) count * Integer.BYTES);
        if (arcs.weights().allOne() || size == 0) {
            return new Best(Arrays.copyOf(kept, count), count == size);
        }
        heap.clear();
        for (int i = 0; i < size; i++) {
            heap.push(metric.extend(0, arcs.weights().of(kept[i], code)), kept[i]);
        }
        int[] best = new int[count];
        for (int i = 0; i < count; i++) {
            run.checkAt(i);
            best[i] = heap.topNode();
            heap.pop();
        }
        return new Best(best, count == size);
    }

    private void makeRoom(long bytes) {
        if (held + bytes > budget) {
            known.clear();
            known.trim();
            run.release(held);
            held = 0;
        }
        run.reserve(bytes);
        held += bytes;
    }
}

package io.influence.oracle;

import io.influence.graph.Direction;
import io.influence.model.Instances;
import io.influence.runtime.Hash;
import io.influence.runtime.Job;
import io.influence.runtime.Limits;
import io.influence.runtime.PerWorker;
import io.influence.runtime.Progress.Phase;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * Builds bottom-k all-distances sketches by pruned Dijkstra. Sources are taken in a random order, and each enters the
 * sketch of the nodes where it is closer than the k-th closest so far: about k (1 + ln(n / k)) entries a node.
 *
 * <p>If a node's k-th distance first falls to d at the p-th source, then p is the k-th smallest position among the
 * nodes within d, and (k - 1) n / (p - 1) estimates their number without bias, with a relative standard error below
 * 1 / sqrt(k - 2). It is at least k and never falls as the set grows, which pruning needs. Below the final k-th
 * distance the sketch holds every node, so ranks are exact.
 *
 * <p>Sources are searched in parallel batches against the bounds from before the batch, then merged in order, which
 * drops what a serial run would have pruned. So the sketches do not depend on the threads.
 */
final class RankSketchBuilder {
    /** A batch is this share of the sources so far: a few percent of extra searching. */
    private static final int BATCH_DIVISOR = 16;

    private static final int NODES_PER_TASK = 256;
    private static final int LEAST_GROWTH = 8;
    private static final long[] NO_KEYS = {};
    private static final int[] NO_POSITIONS = {};

    private final int instance;
    private final int nodes;
    private final int k;
    private final Job run;
    private final PerWorker<Finder> finders;

    /** For each node, a max-heap of its k smallest distances so far, padded with NO_KEY. */
    private final long[] closest;

    /** The tops of those heaps, packed for the searches. */
    private final long[] kthDistance;

    private final long[][] stepKeys;
    private final int[][] stepPositions;
    private final int[] stepCounts;

    RankSketchBuilder(Instances instances, int instance, Metric metric, int sketchSize, Job run) {
        this.instance = instance;
        this.nodes = instances.graph().nodeCount();
        this.k = Math.min(sketchSize, nodes + 1);
        this.run = run;
        this.finders = new PerWorker<>(run, () -> new Finder(instances, metric));
        this.closest = run.longs(Limits.table(nodes, k, "rankSketchSize"));
        this.kthDistance = run.longs(nodes);
        this.stepCounts = run.ints(nodes);
        run.reserve((long) nodes * RankSketches.BYTES_PER_NODE);
        this.stepKeys = new long[nodes][];
        this.stepPositions = new int[nodes][];
        Arrays.fill(closest, Oracle.NO_KEY);
        Arrays.fill(kthDistance, Oracle.NO_KEY);
        Arrays.fill(stepKeys, NO_KEYS);
        Arrays.fill(stepPositions, NO_POSITIONS);
    }

    static long bytes(long nodes, int sketchSize) {
        return nodes * ((Math.min(sketchSize, nodes + 1) + 2) * Long.BYTES + RankSketches.BYTES_PER_NODE);
    }

    RankSketches build(long orderSeed, Job owner) {
        int[] order = run.ints(nodes);
        for (int i = 0; i < nodes; i++) {
            order[i] = i;
            IntArrays.swap(order, i, Hash.below(Hash.of(orderSeed, i), i + 1));
        }
        for (int done = 0; done < nodes; ) {
            // Work grows with the logarithm of the sources done.
            run.report(Phase.SKETCHING_RANKS, (long) (100 * Math.log1p((double) done / k)), (long)
                    Math.ceil(100 * Math.log1p((double) nodes / k)));
            int batch = Math.min(nodes - done, Math.max(run.workers(), done / BATCH_DIVISOR));
            addBatch(order, done, batch);
            done += batch;
        }
        RankSketches sketches = new RankSketches(nodes, owner);
        run.forEachRange(nodes, NODES_PER_TASK, (worker, from, to) -> {
            for (int node = from; node < to; node++) {
                run.checkAt(node);
                readOut(node, sketches, owner);
            }
        });
        return sketches;
    }

    private void addBatch(int[] order, int first, int count) {
        Finder[] finderOf = new Finder[count];
        int[] starts = new int[count];
        int[] ends = new int[count];
        finders.made().forEach(finder -> finder.size = 0);
        run.forEachRange(count, 1, (worker, from, to) -> {
            Finder finder = finders.get(worker);
            for (int i = from; i < to; i++) {
                finderOf[i] = finder;
                starts[i] = finder.size;
                finder.searchFrom(order[first + i]);
                ends[i] = finder.size;
            }
        });
        int parts = run.workers();
        run.forEach(parts, (worker, part) -> {
            long low = (long) nodes * part / parts;
            long high = nodes * (part + 1L) / parts;
            for (int i = 0; i < count; i++) {
                Finder finder = finderOf[i];
                for (int at = starts[i]; at < ends[i]; at++) {
                    run.checkAt(at);
                    int node = finder.found[at];
                    if (node >= low && node < high) {
                        insert(node, finder.distances[at], first + i + 1);
                    }
                }
            }
        });
    }

    private void insert(int node, long distance, int position) {
        long before = kthDistance[node];
        if (distance >= before) {
            return;
        }
        int base = node * k;
        int at = 0;
        for (int child = 1; child < k; child = 2 * at + 1) {
            if (child + 1 < k && closest[base + child + 1] > closest[base + child]) {
                child++;
            }
            if (closest[base + child] <= distance) {
                break;
            }
            closest[base + at] = closest[base + child];
            at = child;
        }
        closest[base + at] = distance;
        if (closest[base] < before) {
            kthDistance[node] = closest[base];
            int step = stepCounts[node]++;
            if (step == stepKeys[node].length) {
                stepKeys[node] = run.grow(stepKeys[node], step + LEAST_GROWTH);
                stepPositions[node] = run.grow(stepPositions[node], step + LEAST_GROWTH);
            }
            stepKeys[node][step] = closest[base];
            stepPositions[node][step] = position;
        }
    }

    private void readOut(int node, RankSketches sketches, Job owner) {
        int base = node * k;
        Arrays.sort(closest, base, base + k);
        int exactSteps = 0;
        for (int i = 1; i < k; i++) {
            exactSteps += closest[base + i - 1] < closest[base + i] ? 1 : 0;
        }
        int steps = exactSteps + stepCounts[node];
        owner.reserve((long) steps * RankSketches.BYTES_PER_STEP);
        long[] keys = new long[steps];
        float[] ranks = new float[steps];
        int at = 0;
        for (int rank = 1; rank < k; rank++) {
            if (closest[base + rank - 1] < closest[base + rank]) {
                keys[at] = closest[base + rank - 1];
                ranks[at++] = rank;
            }
        }
        for (int step = stepCounts[node] - 1; step >= 0; step--) {
            keys[at] = stepKeys[node][step];
            ranks[at++] = (float) Math.max(k, (k - 1.0) * nodes / (stepPositions[node][step] - 1));
        }
        sketches.set(node, keys, ranks);
        run.release((long) stepKeys[node].length * Long.BYTES + (long) stepPositions[node].length * Integer.BYTES);
        stepKeys[node] = NO_KEYS;
        stepPositions[node] = NO_POSITIONS;
    }

    /** One worker's search, and what it has found in this batch. */
    private final class Finder {
        private final ForwardSearch search;
        private final ForwardSearch.Bounds bounds = node -> kthDistance[node];
        private int[] found = run.ints(nodes);
        private long[] distances = run.longs(nodes);
        private int size;

        Finder(Instances instances, Metric metric) {
            search = new BestFirstSearch(instances, Direction.FORWARD, metric, run);
        }

        void searchFrom(int source) {
            search.start(instance, source, bounds);
            while (search.next()) {
                found = run.grow(found, size + 1);
                distances = run.grow(distances, size + 1);
                found[size] = search.node();
                distances[size++] = search.key();
            }
        }
    }
}

package io.influence.greedy.sample;

import io.influence.graph.Graph;
import io.influence.greedy.coverage.BitCoverage;
import io.influence.greedy.coverage.Coverage;
import io.influence.greedy.search.ReverseSearch;
import io.influence.model.Block;
import io.influence.model.Instances;
import io.influence.runtime.Job;
import io.influence.runtime.PerWorker;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * SKIM's samples where every utility is 1 and only the best seed counts. An item then gains 1 or 0 at an element, so
 * samples need no segments and no paused searches: elements are taken in rank order, each with one whole reverse
 * search, and an estimate is a count times τ.
 *
 * <p>Each worker counts in its own array and an item's count is the sum, so the order of the searches cannot matter.
 * Where a round of sampling ends depends on the counts alone.
 */
public final class UniformSamples implements Samples {
    /** A count, and the queue of a search. */
    public static final int BYTES_PER_NODE_AND_WORKER = 2 * Integer.BYTES;

    private static final double LEAST_GROWTH = 1.2;
    private static final int NODES_WORTH_A_THREAD = 4096;
    private static final int NODES_PER_TASK = 256;

    private final Graph graph;
    private final Instances instances;
    private final int sketchSize;
    private final Job run;
    private final ElementOrder order;
    private final BitCoverage coverage;
    private final SampleStore store;
    private final PerWorker<Sampler> samplers;

    /** The elements before this position in the order are sampled. */
    private long cursor;

    private double threshold = Double.MAX_VALUE;

    /** The samplers' arrays, each made before any is read. */
    private final int[][] tallies;

    public UniformSamples(Instances instances, int sketchSize, Job run) {
        this.graph = instances.graph();
        this.instances = instances;
        this.sketchSize = sketchSize;
        this.run = run;
        this.order = new ElementOrder(instances);
        this.coverage = new BitCoverage(instances, run, this::withdraw);
        this.store = new SampleStore(graph.nodeCount(), graph.arcCount(), instances.count(), run);
        this.samplers = new PerWorker<>(run, Sampler::new);
        this.tallies = new int[run.workers()][];
        Arrays.setAll(tallies, worker -> samplers.get(worker).tally);
    }

    @Override
    public Coverage coverage() {
        return coverage;
    }

    @Override
    public double estimate(int item) {
        int count = 0;
        for (int[] tally : tallies) {
            count += tally[item];
        }
        return count * threshold;
    }

    /** A count can be high only if some worker's part of it is, and one part is quick to scan. */
    @Override
    public void forEachItemFrom(double estimate, IntConsumer action) {
        int leastPart = Math.max(1, (int) (estimate / threshold / tallies.length));
        run.forEachRange(
                tallies.length, graph.nodeCount() < NODES_WORTH_A_THREAD ? tallies.length : 1, (worker, from, to) -> {
                    for (int owner = from; owner < to; owner++) {
                        samplers.get(owner).listFrom(leastPart);
                    }
                });
        for (int owner = 0; owner < tallies.length; owner++) {
            Sampler sampler = samplers.get(owner);
            for (int i = 0; i < sampler.listed; i++) {
                int item = sampler.items[i];
                if (firstWorkerWith(leastPart, item) == owner) {
                    action.accept(item);
                }
            }
        }
    }

    private int firstWorkerWith(int leastPart, int item) {
        int worker = 0;
        while (tallies[worker][item] < leastPart) {
            worker++;
        }
        return worker;
    }

    @Override
    public double trustedEstimate() {
        boolean exact = cursor == order.end();
        return exact ? 1 : sketchSize * threshold;
    }

    @Override
    public boolean deepen(double bestEstimate) {
        if (cursor == order.end()) {
            return false;
        }
        long from = cursor;
        cursor = Math.min(order.end(), (long) Math.ceil(nextCursor(bestEstimate)));
        threshold = (double) order.end() / cursor;
        run.forEachRange(
                graph.nodeCount(),
                NODES_PER_TASK,
                (worker, first, end) -> samplers.get(worker).sample(first, end, from, cursor));
        return true;
    }

    private double nextCursor(double bestEstimate) {
        if (cursor == 0) {
            // No item can have k samples before k elements are drawn.
            return (double) sketchSize * ElementOrder.ROUND / graph.nodeCount();
        }
        double growth = bestEstimate == UNKNOWN ? 1 : trustedEstimate() / bestEstimate;
        return cursor * Math.min(LOOK_AHEAD, growth) * LEAST_GROWTH;
    }

    /** A new seed covers these elements, so no item gains there any more. */
    private void withdraw(int worker, int block, int node, int lanes) {
        for (int left = lanes & order.lanesBefore(cursor, order.hash(node), block); left != 0; left &= left - 1) {
            samplers.get(worker).withdraw(block * Block.LANES + Integer.numberOfTrailingZeros(left), node);
        }
    }

    @Override
    public double threshold() {
        return threshold;
    }

    @Override
    public long size() {
        return samplers.made().stream().mapToLong(sampler -> sampler.pairs).sum();
    }

    @Override
    public double shareReached() {
        return 1 / threshold;
    }

    /** No item that reaches an uncovered element is covered, so reverse searches need not look at the coverage. */
    private final class Sampler {
        private final int[] tally = run.ints(graph.nodeCount());
        private final ReverseSearch search = new ReverseSearch(instances, run);
        private final int[] items = search.items();
        private int listed;
        private long pairs;

        void sample(int firstNode, int endNode, long from, long to) {
            for (int node = firstNode; node < endNode; node++) {
                long hash = order.hash(node);
                int endRound = ElementOrder.roundsBefore(to, hash);
                for (int round = ElementOrder.roundsBefore(from, hash); round < endRound; round++) {
                    sample(order.instance(hash, round), node);
                }
            }
        }

        private void sample(int instance, int node) {
            if (!coverage.isCovered(instance, node)) {
                int size = search.search(instance, node);
                count(size, 1);
                store.offer(instance, node, items, size);
            }
        }

        void withdraw(int instance, int node) {
            int size = store.remove(instance, node, items);
            count(size > 0 ? size : search.search(instance, node), -1);
        }

        private void count(int size, int change) {
            for (int i = 0; i < size; i++) {
                tally[items[i]] += change;
            }
            pairs += (long) change * size;
        }

        /** Lists in {@link #items} those whose count here is at least this. */
        void listFrom(int least) {
            int count = 0;
            for (int item = 0; item < tally.length; item++) {
                if (tally[item] >= least) {
                    items[count++] = item;
                }
            }
            listed = count;
        }
    }
}

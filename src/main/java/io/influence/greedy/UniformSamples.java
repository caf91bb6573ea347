package io.influence.greedy;

import io.influence.graph.Direction;
import io.influence.graph.Graph;
import io.influence.model.ArcFilter;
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
final class UniformSamples implements Samples {
    /** A mark and a count side by side, and a queue. */
    static final int BYTES_PER_NODE_AND_WORKER = 3 * Integer.BYTES;

    private static final double LEAST_GROWTH = 1.2;
    private static final int NODES_WORTH_A_THREAD = 4096;

    private static final int NODES_PER_TASK = 256;

    private final Graph graph;
    private final Instances instances;
    private final ArcFilter filter;
    private final int[] sources;
    private final int sketchSize;
    private final Job job;
    private final ElementOrder order;
    private final BitCoverage coverage;
    private final SampleStore store;
    private final PerWorker<Sampler> samplers;

    /** The elements before this position in the order are sampled. */
    private long cursor;

    private double threshold = Double.MAX_VALUE;

    /** The samplers' arrays, each made before any is read. */
    private final int[][] tallies;

    UniformSamples(Instances instances, int sketchSize, Job job) {
        this.graph = instances.graph();
        this.instances = instances;
        this.filter = instances.arcs(Direction.REVERSE).filter();
        this.sources = graph.in().neighbors();
        this.sketchSize = sketchSize;
        this.job = job;
        this.order = new ElementOrder(instances);
        this.coverage = new BitCoverage(instances, job, this::withdraw);
        this.store = new SampleStore(graph.nodeCount(), graph.arcCount(), instances.count(), job);
        this.samplers = new PerWorker<>(job, Sampler::new);
        this.tallies = new int[job.workers()][];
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
            count += tally[2 * item + 1];
        }
        return count * threshold;
    }

    /** A count can be high only if some worker's part of it is, and one part is quick to scan. */
    @Override
    public void forEachItemFrom(double estimate, IntConsumer action) {
        int leastPart = Math.max(1, (int) (estimate / threshold / tallies.length));
        job.forEachRange(
                tallies.length, graph.nodeCount() < NODES_WORTH_A_THREAD ? tallies.length : 1, (worker, from, to) -> {
                    for (int owner = from; owner < to; owner++) {
                        samplers.get(owner).listFrom(leastPart);
                    }
                });
        for (int owner = 0; owner < tallies.length; owner++) {
            Sampler sampler = samplers.get(owner);
            for (int i = 0; i < sampler.listed; i++) {
                int item = sampler.queue[i];
                if (firstWorkerWith(leastPart, item) == owner) {
                    action.accept(item);
                }
            }
        }
    }

    private int firstWorkerWith(int leastPart, int item) {
        int worker = 0;
        while (tallies[worker][2 * item + 1] < leastPart) {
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
        job.forEachRange(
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
        long hash = order.hash(node);
        int sampledRounds = ElementOrder.roundsBefore(cursor, hash);
        for (int left = sampledRounds == 0 ? 0 : lanes; left != 0; left &= left - 1) {
            int instance = block * Block.LANES + Integer.numberOfTrailingZeros(left);
            if (order.round(hash, instance) < sampledRounds) {
                samplers.get(worker).withdraw(instance, node);
            }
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

    private final class Sampler {
        /** At 2v, the last search that found node v; at 2v + 1, its count. One cache miss serves both. */
        private final int[] tally = job.ints(2 * graph.nodeCount());

        private final int[] queue = job.ints(graph.nodeCount());
        private final int[] keptArcs = job.ints(graph.in().maxDegree());
        private final Prefetcher prefetcher = new Prefetcher(instances.arcs(Direction.REVERSE));
        private int searches;
        private int visits;
        private int listed;
        private long pairs;

        /** Lists in the queue the items whose count here is at least this. */
        void listFrom(int least) {
            int count = 0;
            for (int at = 1; at < tally.length; at += 2) {
                if (tally[at] >= least) {
                    queue[count++] = at / 2;
                }
            }
            listed = count;
        }

        void sample(int firstNode, int endNode, long from, long to) {
            for (int node = firstNode; node < endNode; node++) {
                long hash = order.hash(node);
                int endRound = ElementOrder.roundsBefore(to, hash);
                for (int round = ElementOrder.roundsBefore(from, hash); round < endRound; round++) {
                    int instance = order.instance(hash, round);
                    if (!coverage.isCovered(instance, node)) {
                        store.offer(instance, node, queue, search(instance, node, 1));
                    }
                }
            }
        }

        void withdraw(int instance, int node) {
            int[] items = store.remove(instance, node);
            if (items == null) {
                search(instance, node, -1);
                return;
            }
            job.check();
            for (int item : items) {
                tally[2 * item + 1]--;
            }
            pairs -= items.length;
        }

        /**
         * Changes the count of every item that reaches the element, and leaves them in the queue. None of them is
         * covered if the element is not, so the search need not look.
         */
        private int search(int instance, int root, int change) {
            int mark = nextMark();
            int code = instances.code(instance);
            tally[2 * root] = mark;
            queue[0] = root;
            int size = 1;
            for (int head = 0, fetched = 1; head < size; head++) {
                if (head == fetched) {
                    fetched = prefetcher.fetch(queue, head, size);
                }
                job.checkAt(visits++);
                int item = queue[head];
                tally[2 * item + 1] += change;
                int kept = filter.keep(item, code, keptArcs);
                for (int i = 0; i < kept; i++) {
                    int source = sources[keptArcs[i]];
                    if (tally[2 * source] != mark) {
                        tally[2 * source] = mark;
                        queue[size++] = source;
                    }
                }
            }
            pairs += (long) change * size;
            return size;
        }

        private int nextMark() {
            if (searches == Integer.MAX_VALUE) {
                for (int at = 0; at < tally.length; at += 2) {
                    tally[at] = 0;
                }
                searches = 0;
            }
            return ++searches;
        }
    }
}

package io.influence.greedy;

import io.influence.graph.Direction;
import io.influence.model.ArcFilter;
import io.influence.model.Instances;
import io.influence.runtime.Job;
import io.influence.runtime.PerWorker;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * Coverage where every element is worth 1, once: a bit for each. A search marks what it finds in those same bits and
 * leaves a {@link Trail}, so adding a probed item needs no second search and abandoning it clears the trail's bits.
 * Workers share the instances.
 */
final class BitCoverage implements Coverage {
    /** Below this many visits, waking another thread costs more than it saves. */
    private static final int VISITS_PER_TASK = 512;

    private final Instances instances;
    private final ArcFilter filter;
    private final int[] neighbors;
    private final Job job;
    private final long[][] covered;
    private final Trail.Visitor onCovered;
    private final PerWorker<Searcher> searchers;
    private final Trail[] trails;
    private final Trail.Visitor uncover;

    /** The best guess at the next probe's size. */
    private long lastGain = Long.MAX_VALUE;

    /** Calls {@code onCovered} for each element that a new seed covers, on one thread at a time for each instance. */
    BitCoverage(Instances instances, Job job, Trail.Visitor onCovered) {
        this.instances = instances;
        this.filter = instances.arcs(Direction.FORWARD).filter();
        this.neighbors = instances.graph().out().neighbors();
        this.job = job;
        this.onCovered = onCovered;
        int nodes = instances.graph().nodeCount();
        job.reserve(bitBytes(nodes, instances.count()));
        this.covered = new long[instances.count()][];
        job.forEachRange(covered.length, Math.max(1, (1 << 22) / Math.max(1, nodes)), (worker, from, to) -> {
            for (int instance = from; instance < to; instance++) {
                covered[instance] = new long[words(nodes)];
            }
        });
        this.searchers = new PerWorker<>(job, Searcher::new);
        this.trails = new Trail[job.workers()];
        for (int worker = 0; worker < trails.length; worker++) {
            trails[worker] = new Trail(nodes, job);
        }
        this.uncover = (worker, instance, node) -> covered[instance][node >>> 6] &= ~(1L << node);
    }

    private static int words(long nodes) {
        return (int) ((nodes + Long.SIZE - 1) / Long.SIZE);
    }

    static long bitBytes(long nodes, long instances) {
        return instances * ((long) words(nodes) * Long.BYTES + Job.ARRAY_HEADER_BYTES + Job.REFERENCE_BYTES);
    }

    boolean isCovered(int instance, int node) {
        return (covered[instance][node >>> 6] >>> node & 1) != 0;
    }

    @Override
    public double probe(int item) {
        job.forEachRange(covered.length, instancesPerTask(1), (worker, from, to) -> {
            Searcher searcher = searchers.get(worker);
            for (int instance = from; instance < to; instance++) {
                if (!isCovered(instance, item)) {
                    trails[worker].add(instance, searcher.queue, searcher.cover(instance, item));
                }
            }
        });
        lastGain = 0;
        for (Trail trail : trails) {
            lastGain += trail.elements();
        }
        return (double) lastGain;
    }

    private int instancesPerTask(int items) {
        return (int) Math.min(covered.length, (double) VISITS_PER_TASK * covered.length / (lastGain + 1.0) / items);
    }

    @Override
    public void commit() {
        drainTrails(onCovered);
    }

    @Override
    public void abandon() {
        drainTrails(uncover);
    }

    private void drainTrails(Trail.Visitor visitor) {
        job.forEachRange(trails.length, lastGain < 2 * VISITS_PER_TASK ? trails.length : 1, (worker, from, to) -> {
            for (int trail = from; trail < to; trail++) {
                trails[trail].drain(worker, visitor);
            }
        });
    }

    @Override
    public double[] gains(int[] items) {
        AtomicLongArray totals = new AtomicLongArray(items.length);
        job.forEachRange(covered.length, instancesPerTask(items.length), (worker, from, to) -> {
            Searcher searcher = searchers.get(worker);
            for (int i = 0; i < items.length; i++) {
                long total = 0;
                for (int instance = from; instance < to; instance++) {
                    int found = isCovered(instance, items[i]) ? 0 : searcher.cover(instance, items[i]);
                    for (int at = 0; at < found; at++) {
                        uncover.visit(worker, instance, searcher.queue[at]);
                    }
                    total += found;
                }
                totals.addAndGet(i, total);
            }
        });
        double[] gains = new double[items.length];
        for (int i = 0; i < gains.length; i++) {
            gains[i] = (double) totals.get(i);
        }
        return gains;
    }

    private final class Searcher {
        /** One longer than any search, since the slot after the last node is written before it is known to count. */
        private final int[] queue = job.ints(instances.graph().nodeCount() + 1);

        private final int[] keptArcs = job.ints(instances.graph().out().maxDegree());
        private int visits;

        /** Covers all that the uncovered item reaches, leaves the new nodes in the queue, and returns their number. */
        int cover(int instance, int item) {
            long[] bits = covered[instance];
            int code = instances.code(instance);
            bits[item >>> 6] |= 1L << item;
            queue[0] = item;
            int size = 1;
            for (int head = 0; head < size; head++) {
                job.checkAt(visits++);
                int kept = filter.keep(queue[head], code, keptArcs);
                for (int i = 0; i < kept; i++) {
                    int node = neighbors[keptArcs[i]];
                    long word = bits[node >>> 6];
                    bits[node >>> 6] = word | 1L << node;
                    queue[size] = node;
                    size += (int) (~word >>> node) & 1;
                }
            }
            return size;
        }
    }
}

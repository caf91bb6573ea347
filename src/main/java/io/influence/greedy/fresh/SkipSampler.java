package io.influence.greedy.fresh;

import io.influence.graph.Adjacency;
import io.influence.greedy.objective.Objective;
import io.influence.model.Chance;
import io.influence.model.WeightDistribution;
import io.influence.runtime.Bytes;
import io.influence.runtime.Hash;
import io.influence.runtime.Job;
import io.influence.runtime.Limits;
import io.influence.runtime.Pacer;
import io.influence.runtime.math.QuantileTable;
import io.influence.runtime.tuning.Speed;
import java.util.Arrays;

/**
 * Samples under reachability where all arcs into a node have the same chance. No sample is searched twice, so no arc needs a coin of
 * its own: the search draws how many arcs to skip before the next kept one, and a hub costs no more than a leaf. It runs 64 searches in
 * step, one in each lane, so that the processor waits for their memory together.
 */
final class SkipSampler implements Sampler {
    private static final int ARCS_PER_VISIT = 8;

    private static final QuantileTable EXPONENTIAL = new QuantileTable(WeightDistribution.EXPONENTIAL::factor);

    private final int[] offsets;
    private final int[] sources;
    private final boolean[] isSeed;
    private final SampleSource.Sink sink;
    private final Pacer pacer;
    private final Job run;

    /** By degree, the last for all higher ones: the mean gap between kept arcs, for an exponential draw that is rounded down. */
    private final double[] gaps;

    /** By node, the lanes that have found it. */
    private final long[] found;

    private final long[] randoms = new long[Long.SIZE];
    private final int[] places = new int[Long.SIZE];
    private final int[] seedsMet = new int[Long.SIZE];
    private final int[] firsts = new int[Speed.NODES_AT_ONCE];
    private final int[] ends = new int[Speed.NODES_AT_ONCE];
    private final int[] starts = new int[Long.SIZE + 1];

    /** What the lanes have found, in order. Just past its end lie the arcs that are about to be crossed. */
    private int[] queue;

    private int[] queueLanes;
    private int[] byLane;
    private int size;
    private int lanes;

    private long cost;

    SkipSampler(Objective objective, boolean[] isSeed, SampleSource.Sink sink, Job run) {
        Adjacency in = objective.instances().graph().in();
        this.offsets = in.offsets();
        this.sources = in.neighbors();
        this.isSeed = isSeed;
        this.sink = sink;
        this.pacer = new Pacer(run);
        this.run = run;
        Chance chance = objective.model().instances().chance();
        this.gaps = run.doubles(chance instanceof Chance.Uniform ? 1 : in.maxDegree() + 1);
        Arrays.setAll(
                gaps,
                degree -> -1
                        / Math.log1p(
                                chance instanceof Chance.Uniform uniform
                                        ? -uniform.probability()
                                        : -1.0 / Math.max(1, degree)));
        this.found = run.longs(isSeed.length);
        this.queue = run.ints(Long.SIZE);
        this.queueLanes = run.ints(Long.SIZE);
        this.byLane = run.ints(0);
    }

    /** Besides its share of the samples' entries. */
    static long mostBytes(long nodes) {
        return nodes * 2 * Long.BYTES + Bytes.whileGrowing(nodes * 3 * Integer.BYTES);
    }

    @Override
    public void draw(int node, int itsPlaces, long random) {
        places[lanes] = itsPlaces;
        seedsMet[lanes] = isSeed[node] ? 1 : 0;
        randoms[lanes] = random;
        found[node] |= 1L << lanes;
        queue[size] = node;
        queueLanes[size++] = lanes++;
        if (lanes == Long.SIZE) {
            search();
        }
    }

    @Override
    public long finish() {
        search();
        long all = cost;
        cost = 0;
        return all;
    }

    private void search() {
        for (int head = 0; head < size; ) {
            int count = Math.min(Speed.NODES_AT_ONCE, size - head);
            cross(chooseArcs(head, count));
            pacer.expanded(count * ARCS_PER_VISIT);
            head += count;
        }
        cost += (long) ARCS_PER_VISIT * size;
        handOver();
    }

    /** Returns where the chosen arcs end. */
    private int chooseArcs(int head, int count) {
        for (int i = 0; i < count; i++) {
            firsts[i] = offsets[queue[head + i]];
            ends[i] = offsets[queue[head + i] + 1];
        }
        int end = size;
        for (int i = 0; i < count; i++) {
            int lane = queueLanes[head + i];
            int degree = seedsMet[lane] < places[lane] ? ends[i] - firsts[i] : 0;
            if (degree > queue.length - end) {
                makeRoom((long) end + degree);
            }
            double gap = gaps[Math.min(degree, gaps.length - 1)];
            long random = randoms[lane] + ((long) queue[head + i] << Integer.SIZE);
            for (long place = 0; place < degree; place++) {
                place += (long) Math.min(degree, gap * EXPONENTIAL.at(Hash.of(random, place) >>> 32));
                if (place < degree) {
                    queue[end] = firsts[i] + (int) place;
                    queueLanes[end++] = lane;
                }
            }
        }
        return end;
    }

    private void makeRoom(long wanted) {
        int length =
                Limits.require(wanted, Limits.ARCS, "nodes in a batch of samples", "Give `monteCarloSimulations`.");
        queue = run.grow(queue, length);
        queueLanes = run.grow(queueLanes, length);
    }

    /** Each loop does one thing without a branch, so that the processor has many reads under way at once. */
    private void cross(int end) {
        for (int at = size; at < end; at++) {
            queue[at] = sources[queue[at]];
        }
        int kept = size;
        for (int at = size; at < end; at++) {
            int node = queue[at];
            int lane = queueLanes[at];
            long before = found[node];
            found[node] = before | 1L << lane;
            int isNew = (int) (~before >>> lane & 1);
            if (isSeed[node]) {
                seedsMet[lane] += isNew;
            }
            queue[kept] = node;
            queueLanes[kept] = lane;
            kept += isNew;
        }
        size = kept;
    }

    /** Sorts the finds by lane. */
    private void handOver() {
        byLane = run.grow(byLane, size);
        Arrays.fill(starts, 0);
        for (int at = 0; at < size; at++) {
            starts[queueLanes[at]]++;
            found[queue[at]] = 0;
        }
        for (int lane = 0; lane < Long.SIZE; lane++) {
            starts[lane + 1] += starts[lane];
        }
        for (int at = 0; at < size; at++) {
            byLane[--starts[queueLanes[at]]] = queue[at];
        }
        for (int lane = 0; lane < lanes; lane++) {
            int filled = Math.min(seedsMet[lane], places[lane]);
            sink.accept(byLane, starts[lane], starts[lane + 1], filled, places[lane] - filled);
        }
        size = 0;
        lanes = 0;
    }
}

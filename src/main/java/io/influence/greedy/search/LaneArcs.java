package io.influence.greedy.search;

import io.influence.graph.Direction;
import io.influence.graph.Graph;
import io.influence.model.ArcFilter;
import io.influence.model.Block;
import io.influence.model.Instances;
import io.influence.model.lanes.ArcCoins;
import io.influence.runtime.Job;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The arcs that a {@link LaneSearch} walks: one direction, and an instance in each lane. It turns nodes into {@link Steps}. */
final class LaneArcs {

    final Steps steps;
    final int[] codes = new int[Long.SIZE];

    @Nullable
    ArcCoins coins;

    int[] offsets;
    int[] neighbors;
    boolean stratified;

    private final Instances instances;
    private final int[] keptArcs;
    private ArcFilter filter;

    /** Keeps the compiler from dropping the reads that only fill the cache. */
    @SuppressWarnings("UnusedVariable")
    private int sink;

    LaneArcs(Instances instances, Job run) {
        Graph graph = instances.graph();
        int maxDegree = Math.max(graph.out().maxDegree(), graph.in().maxDegree());
        this.instances = instances;

        this.steps = new Steps(maxDegree, run);
        this.keptArcs = run.ints(maxDegree);
        this.filter = instances.arcs(Direction.FORWARD).filter();
        this.offsets = graph.out().offsets();
        this.neighbors = graph.out().neighbors();
    }

    /** The lanes are this many instances in a row. */
    void useBlock(Direction direction, int firstInstance, int count) {
        turn(direction, instances.isStratified());
        for (int lane = 0; lane < count; lane++) {
            boolean follows = stratified && lane % Block.LANES > 0;
            codes[lane] = follows ? instances.laneCode(codes[lane - 1], 1) : instances.code(firstInstance + lane);
        }
    }

    void useInstances(Direction direction, int[] laneCodes) {
        turn(direction, false);
        System.arraycopy(laneCodes, 0, codes, 0, laneCodes.length);
    }

    private void turn(Direction direction, boolean inStrata) {
        Instances.Arcs arcs = instances.arcs(direction);
        filter = arcs.filter();
        coins = filter instanceof ArcCoins.CoinSource source ? source.coins() : null;
        offsets = arcs.adjacency().offsets();
        neighbors = arcs.adjacency().neighbors();
        stratified = inStrata;
    }

    /**
     * Adds to the steps the arcs that each node keeps in its lanes, and returns how many arcs it read.
     *
     * @param takeSteps is run whenever a batch is full
     */
    long gather(int[] nodes, long[] inLanes, int count, Runnable takeSteps) {
        ArcCoins tossed = coins;
        long read = 0;
        if (tossed == null) {
            for (int i = 0; i < count; i++) {
                read += gatherByFilter(nodes[i], inLanes[i], takeSteps);
            }
            return read;
        }
        prefetch(tossed, nodes, count);
        for (int i = 0; i < count; i++) {
            int first = offsets[nodes[i]];
            int end = offsets[nodes[i] + 1];
            long left = inLanes[i];
            if ((left & (left - 1)) == 0) {
                steps.toss(tossed, first, end, codes[Long.numberOfTrailingZeros(left)], left);
                steps.ifFull(takeSteps);
                read += end - first;
            } else {
                read += tossInSeveral(tossed, first, end, left, takeSteps);
            }
        }
        return read;
    }

    /**
     * Reads both ends of each node's coins, only to bring them into the cache. No branch depends on what it reads, so the processor
     * waits for the memory of many nodes at once, where tossing would wait for each in turn.
     */
    private void prefetch(ArcCoins tossed, int[] nodes, int count) {
        int[] salts = tossed.salts();
        int[] own = Objects.requireNonNullElse(tossed.ownThresholds(), salts);
        int last = salts.length - 1;
        int sum = 0;
        for (int i = 0; i < count && last >= 0; i++) {
            int first = Math.min(offsets[nodes[i]], last);
            int end = Math.min(offsets[nodes[i] + 1], last);
            sum += salts[first] + own[first] + salts[end] + own[end];
        }
        sink += sum;
    }

    private long tossInSeveral(ArcCoins tossed, int first, int end, long inLanes, Runnable takeSteps) {
        long left = inLanes;
        long passes = 0;
        for (int shift = 0; stratified && shift < Long.SIZE; shift += Block.LANES) {
            int half = (int) (left >>> shift);
            if (Steps.tossesTogether(half)) {
                steps.tossTogether(tossed, first, end, codes[shift], half, shift);
                steps.ifFull(takeSteps);
                left &= ~(0xFFFF_FFFFL << shift);
                passes += 2;
            }
        }
        for (; left != 0; left &= left - 1, passes++) {
            steps.toss(tossed, first, end, codes[Long.numberOfTrailingZeros(left)], left & -left);
            steps.ifFull(takeSteps);
        }
        return passes * (end - first);
    }

    private long gatherByFilter(int node, long inLanes, Runnable takeSteps) {
        int degree = offsets[node + 1] - offsets[node];
        if (filter.keepsAll()) {
            steps.addAll(offsets[node], offsets[node + 1], inLanes);
            steps.ifFull(takeSteps);
            return degree;
        }
        long read = 0;
        for (long left = inLanes; left != 0; left &= left - 1) {
            int kept = filter.keep(node, codes[Long.numberOfTrailingZeros(left)], keptArcs);
            steps.addListed(keptArcs, kept, left & -left);
            steps.ifFull(takeSteps);
            read += filter.readsOnlyKeptArcs() ? kept + 1 : degree;
        }
        return read;
    }
}

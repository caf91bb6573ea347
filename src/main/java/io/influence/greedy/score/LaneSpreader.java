package io.influence.greedy.score;

import io.influence.graph.Direction;
import io.influence.greedy.coverage.SeedCounts;
import io.influence.greedy.objective.Objective;
import io.influence.greedy.search.LaneSearch;
import io.influence.greedy.search.Lanes;
import io.influence.greedy.search.Trail;
import io.influence.greedy.search.Walls;
import io.influence.runtime.Job;
import io.influence.runtime.tuning.Tuned;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;

/** Under reachability, spreads a seed set through up to 64 instances at a time, for one thread. */
public final class LaneSpreader {
    /** Receives the lanes in which one more seed reaches a node, before {@code counts} has that seed. */
    interface LaneReceiver {
        void accept(int node, long lanes, SeedCounts counts);
    }

    private final Objective objective;

    private final Lanes lanes;
    private final LaneSearch search;
    private final Trail trail;
    private final SeedCounts counts;
    private final Walls walls;
    private final double[] gains = new double[Long.SIZE];
    private final Job run;

    /** The nodes whose counts must be cleared after the spread. */
    private int[] reached;

    private int reachedCount;
    private long cost;

    public LaneSpreader(Objective objective, LaneSearch search, Job run) {
        this.objective = objective;

        this.lanes = new Lanes(objective.instances().count());
        this.search = search;
        this.trail = new Trail(objective.nodeCount(), run);
        this.counts = new SeedCounts(objective.nodes(), SeedCounts.worths(objective.aggregation()), run);
        this.walls = Walls.of(counts.full());
        this.reached = run.ints(0);
        this.run = run;
    }

    /** Spreads all seeds through one block of the objective's instances. */
    void spread(IntList seeds, int block, LaneReceiver receiver) {
        spread(
                seeds,
                lanes.all(block),
                () -> search.begin(Direction.FORWARD, block, currentWalls(), trail),
                receiver,
                /* staysCounted= */ objective.aggregation().depth() > 1);
        clear();
    }

    /**
     * Spreads these seeds in the 64 instances with these codes, on top of those that have stayed since the last {@link #clear}.
     * Returns each lane's gain, in an array that holds until the next call.
     */
    public double[] gains(IntList sources, int[] codes, boolean stays) {
        Arrays.fill(gains, 0);
        cost += Long.SIZE * Tuned.ARCS_PER_VISIT / 2;
        LaneReceiver adder = (node, inLanes, before) -> {
            before.addGains(node, inLanes, gains);
            cost += objective.costOfReaching(node, inLanes);
        };
        spread(sources, -1L, () -> search.begin(Direction.FORWARD, codes, currentWalls(), trail), adder, stays);
        return gains;
    }

    /** Of all {@link #gains} so far, in arcs. */
    public long cost() {
        return cost;
    }

    private Walls currentWalls() {
        return reachedCount == 0 ? Walls.NONE : walls;
    }

    /** Where only the best seed counts, all start in one search. Otherwise each has its own, which stops at full nodes. */
    private void spread(IntList sources, long inLanes, Runnable begin, LaneReceiver receiver, boolean staysCounted) {
        int together = objective.aggregation().depth() == 1 ? sources.size() : 1;
        for (int first = 0; first < sources.size(); first += together) {
            run.checkAt(first);

            begin.run();
            for (int i = first; i < first + together; i++) {
                search.start(sources.getInt(i), inLanes);
            }
            search.finish();
            for (int at = 0; at < trail.size(); at++) {
                receiver.accept(trail.node(at), trail.lanes(at), counts);
            }
            if (staysCounted) {
                countTrail();
            }
        }
    }

    private void countTrail() {
        reached = run.grow(reached, Math.min(objective.nodeCount(), reachedCount + trail.size()));
        for (int at = 0; at < trail.size(); at++) {
            if (counts.isUnreached(trail.node(at))) {
                reached[reachedCount++] = trail.node(at);
            }
            counts.add(trail.node(at), trail.lanes(at));
        }
    }

    /** Forgets the seeds that have stayed. */
    public void clear() {
        for (; reachedCount > 0; reachedCount--) {
            counts.clear(reached[reachedCount - 1]);
        }
    }
}

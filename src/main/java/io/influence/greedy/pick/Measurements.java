package io.influence.greedy.pick;

import io.influence.greedy.coverage.Coverage;
import io.influence.greedy.objective.Objective;
import io.influence.runtime.Hash;
import io.influence.runtime.Job;
import io.influence.runtime.Progress.Phase;
import it.unimi.dsi.fastutil.ints.IntList;

/**
 * What each candidate gained when it was last measured. Gains only fall as seeds are added, so an old measurement stays an upper
 * bound for good.
 */
final class Measurements {
    static final int BYTES_PER_NODE = Double.BYTES + Integer.BYTES;

    private final Coverage coverage;
    private final double leastCost;
    private final Job run;
    private final double[] gains;

    /** The turn in which each item was last measured; 0 for never. A turn ends with each new seed. */
    private final int[] turns;

    private int turn = 1;
    private int measuredInFirstTurn;
    private double cost;
    private boolean scattersTies;

    Measurements(Objective objective, Coverage coverage, Job run) {
        this.coverage = coverage;
        this.leastCost = (double) objective.instances().count() * objective.arcsPerVisit();
        this.run = run;

        this.gains = run.doubles(objective.nodeCount());
        this.turns = run.ints(gains.length);
    }

    Coverage coverage() {
        return coverage;
    }

    /** Whether the item was measured since the last seed was added. */
    boolean isExact(int item) {
        return turns[item] == turn;
    }

    /** Infinite if it never was measured. */
    double lastGain(int item) {
        return turns[item] == 0 ? Double.POSITIVE_INFINITY : gains[item];
    }

    /** Measures those that are not exact, and returns what that cost. */
    double measure(IntList items) {
        int[] unknown = items.intStream().filter(item -> !isExact(item)).toArray();
        if (unknown.length == 0) {
            return 0;
        }
        long before = coverage.cost();
        double[] measured = coverage.gains(unknown);
        double spent = (double) (coverage.cost() - before);
        for (int i = 0; i < unknown.length; i++) {
            record(unknown[i], measured[i], spent / unknown.length);
        }
        measuredInFirstTurn += turn == 1 ? unknown.length : 0;
        return spent;
    }

    private void record(int item, double gain, double itsCost) {
        assert gain >= 0 && gain <= lastGain(item) * (1 + 1e-9) : "a gain rose, so old measurements are no bounds";
        gains[item] = gain;
        turns[item] = turn;
        cost = cost == 0 ? itsCost : (cost + itsCost) / 2;
    }

    /** For a picker that measures every candidate before its first seed. */
    void reportProgress() {
        if (turn == 1) {
            run.report(Phase.MEASURING_CANDIDATES, measuredInFirstTurn, gains.length);
        }
    }

    /** What measuring one item has lately cost. */
    double cost() {
        return cost == 0 ? leastCost : cost;
    }

    /** Makes the item a seed, and returns its gain. */
    double add(int item) {
        double gain = coverage.add(item);
        turn++;
        scattersTies = scattersTies || coverage.isChurning();
        return gain;
    }

    /**
     * Of equal items the lower goes first. On a chain numbered along its arcs, each seed would then take over all the nodes
     * behind it from the one before, in quadratic time. Once that shows, a fixed random order decides.
     */
    boolean scattersTies() {
        return scattersTies;
    }

    long tieRank(int item) {
        return scattersTies ? Hash.of(0, item) : item;
    }
}

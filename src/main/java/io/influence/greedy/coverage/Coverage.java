package io.influence.greedy.coverage;

import io.influence.greedy.objective.Objective;
import io.influence.runtime.Job;
import io.influence.runtime.math.Shuffle;
import io.influence.runtime.math.Sums;
import it.unimi.dsi.fastutil.ints.IntList;

/** What the seeds so far give every element, and the exact gain of another. Gains are totals over all instances. */
public interface Coverage {
    /** One that nothing listens to, with no seeds yet. */
    static Coverage of(Objective objective, Job run) {
        return objective.oracle().isFlat()
                ? new LaneCoverage(objective, LaneCoverage.LaneListener.NONE, run)
                : new DigestCoverage(objective, DigestCoverage.KeyListener.NONE, run);
    }

    default double gain(int item) {
        return gains(new int[] {item})[0];
    }

    /** Makes the item a seed, and returns its gain. */
    double add(int item);

    /** The gains of many different items at once, which gives the workers and the searches more to share. */
    double[] gains(int[] items);

    /** What all measuring so far has cost, in arcs. It is reckoned from what the items reach, however that was found. */
    long cost();

    /** Whether the seeds so far have taken the same elements from each other more often than a random order would. */
    boolean isChurning();

    /**
     * Adds the seeds and returns their gain. It takes them in a random order: in a list that runs down a chain, each would
     * improve on all the nodes behind it, while in a random one a node improves only a logarithmic number of times.
     */
    default double addAll(IntList seeds) {
        Sums total = new Sums(1);
        for (int seed : Shuffle.of(seeds.toIntArray(), 0)) {
            total.add(0, add(seed));
        }
        return total.take(0);
    }
}

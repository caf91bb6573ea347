package io.influence.greedy;

import io.influence.runtime.math.Mean;
import java.util.Arrays;
import java.util.OptionalDouble;

/** What a set of seeds reaches, instance by instance. */
public final class Outcomes {
    private final Evaluation evaluation;
    private final double[] sorted;
    private final double ceiling;

    /** Takes over the array of each instance's influence. */
    Outcomes(double[] totals, boolean random, double ceiling) {
        Mean mean = Mean.of(totals);
        double error = random ? mean.standardError() : 0;
        this.evaluation =
                new Evaluation(mean.value(), Double.isNaN(error) ? OptionalDouble.empty() : OptionalDouble.of(error));
        this.sorted = totals;
        this.ceiling = ceiling;
        Arrays.sort(sorted);
    }

    public Evaluation evaluation() {
        return evaluation;
    }

    /** The mean influence over the most that all nodes could gain. */
    public double share() {
        return Evaluation.share(evaluation.influence(), ceiling);
    }

    /** The least influence that this many percent of the instances do not pass. It is always that of some instance. */
    public double percentile(int percent) {
        return sorted[(int) Math.max(0, ((long) percent * sorted.length + 99) / 100 - 1)];
    }
}

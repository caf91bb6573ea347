package io.influence.greedy;

import io.influence.greedy.objective.Objective;
import io.influence.greedy.score.Estimate;
import io.influence.greedy.score.Evaluator;
import io.influence.model.Utility;
import java.util.Arrays;
import java.util.OptionalDouble;

/** What a set of seeds reaches, instance by instance. */
public final class Outcomes {
    private final Evaluation evaluation;
    private final double[] sorted;
    private final double ceiling;
    private final OptionalDouble meanDistance;
    private final OptionalDouble maxDistance;
    private final OptionalDouble unreached;

    /** Takes over the array of each instance's influence. */
    Outcomes(Estimate estimate) {
        Objective objective = estimate.objective();
        Evaluator measured = estimate.measured();
        this.sorted = measured.totals();
        this.evaluation = new Evaluation(estimate.influence(), unlessNaN(estimate.standardError()));
        this.ceiling = objective.ceiling();
        Arrays.sort(sorted);
        boolean byDistance = objective.model().utility() instanceof Utility.Distance
                && objective.aggregation().depth() == 1;
        this.meanDistance = unlessNaN(byDistance ? measured.meanDistance() : Double.NaN);
        this.maxDistance = unlessNaN(byDistance ? measured.maxDistance() : Double.NaN);
        // Every decay starts at 1, so the ceiling is the weight of all nodes.
        this.unreached = unlessNaN(byDistance ? Math.max(0, 1 - measured.reachedWeight() / ceiling) : Double.NaN);
    }

    static OptionalDouble unlessNaN(double value) {
        return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
    }

    /** Under distance with max: to the nearest seed, over the nodes within the horizon of one, by their weights. */
    public OptionalDouble meanDistance() {
        return meanDistance;
    }

    /** The longest of the distances of {@link #meanDistance}. Over several instances, the mean of each one's longest. */
    public OptionalDouble maxDistance() {
        return maxDistance;
    }

    /** Under distance with max: the share of the nodes' weight that is within the horizon of no seed. */
    public OptionalDouble unreached() {
        return unreached;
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

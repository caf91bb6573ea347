package io.influence.greedy.score;

import io.influence.greedy.objective.Objective;
import io.influence.runtime.Job;
import io.influence.runtime.math.Mean;
import io.influence.runtime.tuning.Budgets;
import it.unimi.dsi.fastutil.ints.IntList;

/**
 * A seed set's influence on some instances, and how far that may be from the truth.
 *
 * @param objective the model on those instances
 * @param standardError NaN for one random instance
 */
public record Estimate(Objective objective, Evaluator measured, double standardError) {
    /** Each instance's influence is kept, for the percentiles, so this many take 8 MB. */
    public static final int MOST_INSTANCES = 1 << 20;

    /** A round aims this much past the instances that seem needed, so that it is usually the last. */
    private static final double MARGIN = 1.25;

    /** On the objective's instances. Their influences stay charged to the run. */
    public static Estimate of(Objective drawn, IntList seeds, Job run) {
        Objective objective = drawn.toHorizon();
        Evaluator measured = new Evaluator(objective, seeds, run);
        return new Estimate(objective, measured, Uncertainty.standardError(objective, seeds, measured, run));
    }

    /** On the objective's instances, and on as many more as bring the error down to 1%, if the allowance of work covers them. */
    public static Estimate precise(Objective drawn, IntList seeds, Job run) {
        Estimate estimate = of(drawn, seeds, run);
        while (drawn.instances().isRandom()) {
            int count = estimate.objective.instances().count();
            double shortfall = Math.pow(estimate.standardError / (Budgets.PRECISE_ERROR * estimate.influence()), 2);
            double affordable = Math.min(MOST_INSTANCES, drawn.patience(run) / estimate.measured.costOfInstance());
            if (estimate.standardError == 0 || shortfall <= 1 || affordable < MARGIN * count) {
                break;
            }
            // An unknown error, from one instance, counts as too large.
            double wanted = MARGIN * count * (Double.isNaN(shortfall) ? Long.SIZE : Math.min(Long.SIZE, shortfall));
            estimate = of(drawn.first((int) Math.min(affordable, wanted), run), seeds, run);
        }
        return estimate;
    }

    public double influence() {
        return Mean.of(measured.totals()).value();
    }
}

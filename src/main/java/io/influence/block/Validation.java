package io.influence.block;

import io.influence.block.cascade.CascadeSampler;
import io.influence.block.cascade.SimulatingJudge;
import io.influence.block.problem.BlockProblem;
import io.influence.block.problem.Goal;
import io.influence.block.problem.Judge;
import io.influence.model.Instances.Purpose;
import io.influence.runtime.Job;
import io.influence.runtime.Progress;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;

/**
 * A plan's figures, on cascades that choosing never saw. The variance between those cascades misses what none of them showed, so two rules
 * raise an error. It is at least the influence behind any one route that is too rare to have been seen. And where all cascades agree, it is 0
 * only if the best and the worst of luck agree too.
 */
record Validation(BlockProblem problem, CascadeSampler sampler, Job run) {
    /** What none of n cascades shows has a chance below 3 / n, at 95%. */
    private static final double UNSEEN = 3;

    Judge.PlanProfile profile(IntList plan) {
        SimulatingJudge.Measured measured;
        try (Job scratch = run.scope()) {
            SimulatingJudge simulation = new SimulatingJudge(sampler, Purpose.VALIDATION, problem.goal(), scratch);
            run.report(Progress.Phase.EVALUATING, 0, 0);
            measured = simulation.measure(plan);
            if (simulation.isExact()) {
                return measured.profile();
            }
        }
        Judge.PlanProfile profile = measured.profile();
        int count = measured.cascades();
        double[] errors = profile.errors();
        double rare = sampler.rarePrize(
                plan,
                UNSEEN / count,
                Arrays.stream(errors).filter(error -> error > 0).min().orElse(Double.MAX_VALUE));
        double[] ranges = Arrays.stream(errors).anyMatch(error -> error == 0) ? ranges(plan) : new double[0];
        for (int length = 0; length < errors.length; length++) {
            // Twice the error covers what may be unseen.
            errors[length] = errors[length] == 0 ? UNSEEN / 2 * ranges[length] / count : Math.max(errors[length], rare);
        }
        return profile;
    }

    /** For each prefix, how far apart two cascades can be. */
    private double[] ranges(IntList plan) {
        double[] ranges = new double[plan.size() + 1];
        try (Job scratch = run.scope()) {
            double[] most = sampler.worstCase(scratch).profile(plan).influence();
            // Under immunity, fewer arcs can make a larger outbreak, so the certain arcs give no lower bound.
            double[] least = problem.origin().ways() > 1
                            || problem.graph().timing().start().immune()
                    ? new double[ranges.length]
                    : sampler.bestCase(scratch).profile(plan).influence();
            Arrays.setAll(ranges, at -> Goal.leaving(least[at]).isMetBy(most[at]) ? 0 : most[at] - least[at]);
        }
        return ranges;
    }
}

package io.influence.greedy.pick;

import io.influence.greedy.limit.Problem;
import io.influence.greedy.objective.Objective;
import io.influence.model.Block;
import io.influence.runtime.Job;
import io.influence.runtime.tuning.Threshold;
import io.influence.runtime.tuning.Tuned;
import org.jspecify.annotations.Nullable;

/**
 * Says which loop may run in an adaptive call, and on how many instances. The {@link FreshLoop} runs if a {@link Pilot} finds that
 * it is not much dearer than the {@link SkimLoop} on enough instances, or that instances would favour lucky candidates. The pilot
 * ignores the limit, except under a budget over differing costs, so the plan does not depend on how many seeds are wanted.
 *
 * @param instances how many the skim loop keeps, if it runs
 * @param fresh what is asked of the fresh loop; null if it is not to run
 */
public record Plan(int instances, @Nullable Demand fresh) {
    /** The plan of a call that is not adaptive. */
    public static Plan skimLoopOn(int instances) {
        return new Plan(instances, null);
    }

    /** The objective has the most instances that may be kept. It must be random, and need not be prepared. */
    public static Plan of(Objective objective, Problem problem, int sketchSize, Job run) {
        int most = objective.instances().count();
        if (objective.totalTopWorth() == 0 || problem.candidates().isEmpty()) {
            return skimLoopOn(most);
        }
        try (Job scratch = run.scope()) {
            Pilot pilot = new Pilot(objective, problem, scratch);
            boolean isSmall = objective.pass() < run.threshold(Threshold.SMALL_GRAPH);
            int instances = isSmall || problem.needsBudgeting() ? most : instancesFor(pilot, objective);
            // The fresh loop may always take a quarter of what is cheap, since it is the safer one.
            double affordable = run.threshold(Threshold.CHEAP_ARCS) / 4.0
                    + Tuned.FRESH_PREFERENCE * instances * pilot.instanceCost();
            // A prize is a large gain that no pick has taken. A candidate that wins it in a few instances by luck looks
            // strong.
            Demand demand = pilot.largestPrize() > Tuned.LARGE_PRIZE * pilot.meanGain()
                    ? Demand.againstLuck(sketchSize, affordable + objective.patience(run))
                    : Demand.usual(sketchSize, isSmall, affordable);
            return new Plan(instances, pilot.hasPicked() && demand.affords(pilot.costOf(demand)) ? demand : null);
        }
    }

    /** Luck in the instances misleads only about what is still to be gained, so few will do where the first seeds take nearly all. */
    static int instancesFor(Pilot pilot, Objective objective) {
        int most = objective.instances().count();
        double wanted =
                Math.max(fewestInstances(most), most * Tuned.INSTANCES_MARGIN * pilot.lastGain() / pilot.meanGain());
        int instances = most;
        while (instances >= 2 * wanted) {
            instances /= 2;
        }
        return instances;
    }

    /** A plan keeps at least one block of instances, since those of a block even out each other's luck. */
    public static int fewestInstances(int most) {
        return Math.min(most, Block.LANES);
    }
}

package io.influence.block;

import io.influence.block.cascade.CascadeSample;
import io.influence.block.cascade.CascadeSampler;
import io.influence.block.problem.Goal;
import io.influence.block.problem.Items;
import io.influence.block.problem.Judge;
import io.influence.block.search.GiveBack;
import io.influence.block.search.Plans;
import io.influence.model.Instances.Purpose;
import io.influence.runtime.Job;
import io.influence.runtime.tuning.Blocking;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.List;

/**
 * Fits a plan that was chosen without immunity to outbreaks with it. Immunity never makes an outbreak larger, so the plan meets its
 * target still, but often removes far more than it then needs to.
 */
record ImmunePlans(Goal goal, Items items, CascadeSampler sampler, Job run) {
    IntList trimmed(IntList plan) {
        try (Job scratch = run.scope()) {
            CascadeSample sample = sampler.draw(Purpose.SELECTION, scratch).underImmunity();
            // A sample cannot show that a rare route is idle, so only a target above 0 is a reason to give one back.
            if (!sample.isExhaustive() && goal.maxInfluence() <= 0) {
                return plan;
            }
            GiveBack giveBack = new GiveBack(sample, items, run);
            IntList needed =
                    goal.hasTarget() ? giveBack.toFit(plan, goal, Blocking.GIVE_BACK_WORK) : giveBack.withoutIdle(plan);
            if (sample.isExhaustive()) {
                return giveBack.mostUsefulFirst(Plans.best(List.of(needed, plan), goal, sample, items));
            }

            // What is needed may fit the sample's quirks, so other cascades say how much of the rest must stay too.
            IntSet neededFirst = new IntLinkedOpenHashSet(giveBack.mostUsefulFirst(needed));
            neededFirst.addAll(giveBack.mostUsefulFirst(plan));
            CascadeSample judge = sampler.draw(Purpose.COMPARISON, scratch).underImmunity();
            List<IntList> plans = List.of(enoughOf(new IntArrayList(neededFirst), judge), enoughOf(plan, judge));
            return giveBack.mostUsefulFirst(Plans.best(plans, goal, judge, items));
        }
    }

    /** The shortest start of the plan that meets the target, or else all of it. A longer one may leave more, so all are tried. */
    private IntList enoughOf(IntList plan, Judge judge) {
        Judge.PlanProfile profile = judge.profile(plan).withMargin();
        int length = 0;
        while (length < plan.size() && !goal.isMetBy(profile.influence()[length])) {
            length++;
        }
        return new IntArrayList(plan.subList(0, length));
    }
}

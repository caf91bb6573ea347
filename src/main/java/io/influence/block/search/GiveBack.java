package io.influence.block.search;

import io.influence.block.problem.Goal;
import io.influence.block.problem.Items;
import io.influence.block.problem.Judge;
import io.influence.runtime.Job;
import io.influence.runtime.tuning.Blocking;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Reverse greedy: from a plan that removes too much, it gives back what does the least harm for its cost. */
public final class GiveBack {
    /** A round gives back only half of what is too much, since each item that returns changes the others' harms. */
    private static final int PARTS = 2;

    /** Once the work is spent, this many more rounds give back all that they can. A fourth would find next to nothing. */
    private static final int LAST_ROUNDS = 3;

    private final Judge judge;
    private final Items items;
    private final Job run;

    public GiveBack(Judge judge, Items items, Job run) {
        this.judge = judge;
        this.items = items;
        this.run = run;
    }

    /** The part of the plan that is within the budget, and no larger than the target needs. */
    public IntList toFit(IntList start, Goal goal, long work) {
        long limit = judge.work() + work;
        IntList plan = start;
        while (!goal.affords(items.cost(plan))) {
            double[] harms = judge.harms(plan).each();
            IntList before = plan;
            plan = sorted(plan, place -> harmPerCost(harms[place], before.getInt(place)));
            int fitting = 0;
            double cost = items.cost(plan.getInt(0));
            while (fitting < plan.size() - 1 && goal.affords(cost)) {
                cost += items.cost(plan.getInt(++fitting));
            }
            plan = shortened(plan, fitting, judge.work() > limit);
        }
        return goal.hasTarget() ? toTarget(plan, goal, limit) : plan;
    }

    /** The plan without what prevents nothing. */
    public IntList withoutIdle(IntList plan) {
        return toTarget(plan, Goal.leaving(judge.harms(plan).remaining()), judge.work() + Blocking.GIVE_BACK_WORK);
    }

    /** The plan in falling order of what each item prevents that the others do not. */
    public IntList mostUsefulFirst(IntList plan) {
        double[] harms = judge.harms(plan).each();
        return sorted(plan, place -> harms[place]);
    }

    private IntList toTarget(IntList start, Goal goal, long limit) {
        IntList plan = start;
        for (int late = 0; late < LAST_ROUNDS; late += judge.work() > limit ? 1 : 0) {
            Judge.Harms judged = judge.harms(plan);
            double remaining = judged.remaining();
            Goal held = Goal.leaving(Math.max(goal.maxInfluence(), remaining));
            double[] harms = judged.each();
            if (Arrays.stream(harms).noneMatch(harm -> held.isMetBy(remaining + harm))) {
                break;
            }
            IntList before = plan;
            plan = sorted(
                    plan,
                    place -> held.isMetBy(remaining + harms[place])
                            ? Math.min(Double.MAX_VALUE, harmPerCost(harms[place], before.getInt(place)))
                            : Double.POSITIVE_INFINITY);
            int needed = judge.profile(plan).shortestMeeting(held);
            if (needed == plan.size()) {
                break;
            }
            plan = shortened(plan, needed, judge.work() > limit || held.maxInfluence() == remaining);
        }
        return plan;
    }

    private double harmPerCost(double harm, int item) {
        return harm == Judge.UNTOUCHED ? harm : items.perCost(harm, item);
    }

    private static IntList shortened(IntList plan, int goalSize, boolean atOnce) {
        plan.size(atOnce ? goalSize : plan.size() - Math.max(1, (plan.size() - goalSize) / PARTS));
        return plan;
    }

    /** The highest value first, and of equals the lower item. */
    private IntList sorted(IntList plan, IntToDoubleFunction valueAt) {
        try (Job scratch = run.scope()) {
            return sorted(plan, valueAt, scratch.doubles(plan.size()), scratch.ints(plan.size()));
        }
    }

    private IntList sorted(IntList plan, IntToDoubleFunction valueAt, double[] values, int[] order) {
        Arrays.setAll(values, valueAt);
        Arrays.setAll(order, at -> at);
        IntArrays.quickSort(order, (left, right) -> {
            run.checkAt(left);
            int byValue = Double.compare(values[right], values[left]);
            return byValue != 0 ? byValue : Integer.compare(plan.getInt(left), plan.getInt(right));
        });
        Arrays.setAll(order, at -> plan.getInt(order[at]));
        return IntArrayList.wrap(order);
    }
}

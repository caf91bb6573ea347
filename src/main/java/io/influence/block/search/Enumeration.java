package io.influence.block.search;

import io.influence.block.problem.BlockProblem;
import io.influence.block.problem.Goal;
import io.influence.block.problem.Items;
import io.influence.block.problem.Judge;
import io.influence.runtime.tuning.Blocking;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The best of all plans, where they are few enough to try. */
public final class Enumeration {
    /** Asking a judge about a plan takes as long as reading this many arcs, however small the problem is. */
    private static final int WORK_PER_PLAN = 1000;

    /** Listing the plans takes a pass over them for each item, so it is not begun with more items than this. */
    private static final int MOST_ITEMS = 256;

    private Enumeration() {}

    /**
     * Empty if there are too many plans.
     *
     * @param known a plan within the budget. If it meets the target, no dearer one is tried
     * @param among the items that can matter
     * @param size what the judge reads for one plan
     */
    public static Optional<IntList> best(
            BlockProblem problem, Items items, IntList known, IntList among, Judge judge, long size) {
        Goal goal = problem.goal();
        long most = Blocking.EXACT_WORK * problem.effort() / (size + WORK_PER_PLAN);
        if (among.size() > Math.min(most, MOST_ITEMS)) {
            return Optional.empty();
        }
        Goal limit = goal.isMetBy(judge.remaining(known)) ? Goal.within(items.cost(known)) : goal;
        List<IntList> plans = new ArrayList<>(List.of(IntList.of()));
        for (int item : among) {
            for (int at = 0, end = plans.size(); at < end; at++) {
                if (limit.affords(items.cost(plans.get(at)) + items.cost(item))) {
                    IntList longer = new IntArrayList(plans.get(at));
                    longer.add(item);
                    plans.add(longer);
                }
            }
            if (plans.size() > most) {
                return Optional.empty();
            }
        }
        plans.add(0, known);
        return Optional.of(Plans.best(plans, goal, judge, items));
    }
}

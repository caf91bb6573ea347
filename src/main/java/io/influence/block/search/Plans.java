package io.influence.block.search;

import io.influence.block.problem.Goal;
import io.influence.block.problem.Items;
import io.influence.block.problem.Judge;
import io.influence.graph.Graph;
import io.influence.runtime.Job;
import io.influence.runtime.math.KeyHeap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;

/** Choosing between plans, and the plan by degree that every other must beat. */
public final class Plans {
    private Plans() {}

    public static Goal.PlanValue value(IntList plan, Judge judge, Items items) {
        return new Goal.PlanValue(items.cost(plan), judge.remaining(plan));
    }

    /** The first of the best. */
    public static IntList best(List<IntList> plans, Goal goal, Judge judge, Items items) {
        IntList best = plans.get(0);
        Goal.PlanValue bestValue = value(best, judge, items);
        for (IntList plan : plans.stream().distinct().skip(1).toList()) {
            Goal.PlanValue value = value(plan, judge, items);
            if (goal.prefers(value, bestValue)) {
                best = plan;
                bestValue = value;
            }
        }
        return best;
    }

    /**
     * Of the items among, those with the most arcs out that fit the budget, and no more than the target needs. A link has the degree
     * of the node that it enters.
     */
    public static IntList byDegree(Graph graph, Goal goal, Items items, IntList among, Judge judge, Job run) {
        IntList plan;
        try (Job scratch = run.scope()) {
            KeyHeap heap = new KeyHeap(scratch);
            // Without costs the budget is a count, so the heap need only hold the best so far, with the worst on top.
            double room = items.haveCosts() ? Goal.NO_BUDGET : goal.budget() + 1;
            int[] size = {0};
            among.forEach((int item) -> {
                run.checkAt(item);
                long key = ((long) graph.out().degree(items.head(item)) << Integer.SIZE) - item;
                if (size[0] < room) {
                    size[0]++;
                    heap.push(key, item);
                } else if (key > heap.topKey()) {
                    heap.pop();
                    heap.push(key, item);
                }
            });
            int[] order = scratch.ints(size[0]);
            for (int at = order.length - 1; at >= 0; at--) {
                run.checkAt(at);
                order[at] = heap.topNode();
                heap.pop();
            }
            plan = items.affordable(IntArrayList.wrap(order), goal);
        }
        return goal.hasTarget() ? judge.enoughOf(plan, goal) : plan;
    }
}

package io.influence.block.search;

import io.influence.block.cascade.RemovalGains;
import io.influence.block.problem.Goal;
import io.influence.block.problem.Items;
import io.influence.block.problem.Marks;
import io.influence.runtime.Job;
import io.influence.runtime.Progress;
import io.influence.runtime.math.KeyHeap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;

/**
 * Adds to a plan the item that prevents the most for its cost, again and again. Gains can rise as well as fall, so it works in
 * <em>rounds</em>, each of which measures them all anew. While the work allows, a round has one pick. After that it has several, and
 * {@link GiveBack} later returns those that turn out to do the same job.
 */
final class GreedyRemoval {
    /** However little work is left, a round ends once the picks have grown this many times. So a long plan costs few rounds. */
    private static final int GROWTH = 4;

    /** A round may use up all items with a gain, and so give others one. Beyond the work allowed, only this many such rounds follow. */
    private static final int LAST_ROUNDS = 4;

    private final RemovalGains gains;
    private final Items items;
    private final Job run;

    /** The work that one extension may spend on rounds of one pick. */
    private final long allowed;

    private final KeyHeap heap;

    private long scanned;

    GreedyRemoval(RemovalGains gains, Items items, long allowed, Job run) {
        this.allowed = allowed;
        this.gains = gains;
        this.items = items;
        this.run = run;
        this.heap = new KeyHeap(run);
    }

    /**
     * How to extend a plan.
     *
     * @param extra how many more items to pick after those that the goal asks for
     * @param barred items that are not to be picked
     */
    record Extension(Goal goal, boolean byCost, int extra, IntSet barred) {
        static Extension of(Goal goal) {
            return new Extension(goal, /* byCost= */ true, /* extra= */ 0, IntSet.of());
        }
    }

    long work() {
        return gains.work() + scanned;
    }

    IntList extend(IntList start, Extension extension) {
        IntList plan = new IntArrayList(start);
        fill(plan, extension.goal(), Integer.MAX_VALUE, extension);
        fill(plan, Goal.within(Goal.NO_BUDGET), plan.size() + extension.extra(), extension);
        return plan;
    }

    /** Adds items until the plan meets the goal, has spent its budget, or has the largest size. */
    private void fill(IntList plan, Goal goal, int largest, Extension extension) {
        long before = 0;
        int given = plan.size();
        double cost = items.cost(plan);
        int late = 0;
        while (late <= LAST_ROUNDS && plan.size() < largest && hasRoom(goal, cost)) {
            if (goal.isMetBy(gains.measure(plan))) {
                return;
            }
            queue(extension);
            int first = plan.size();
            // The first measuring is needed anyway, so it does not count.
            before = first == given ? work() : before;
            long spent = work() - before;
            long most = first == given ? GROWTH : (long) GROWTH * Math.max(GROWTH, first - given);
            cost = pick(plan, goal, cost, Math.min(largest, given + most), spent);
            if (plan.size() == first) {
                return;
            }
            late += heap.isEmpty() && spent >= allowed ? 1 : 0;
            run.report(Progress.Phase.BLOCKING, plan.size(), 0);
        }
    }

    /** Makes one round's picks, and returns what the plan then costs. The round ends as soon as more work is due than is spent. */
    private double pick(IntList plan, Goal goal, double costBefore, long largest, long spent) {
        double cost = costBefore;
        while (!heap.isEmpty() && plan.size() < largest && hasRoom(goal, cost)) {
            int item = heap.topNode();
            heap.pop();
            run.checkAt(item);
            if (goal.affords(cost + items.cost(item))) {
                plan.add(item);
                cost += items.cost(item);
                if (spent < allowed * share(goal, cost)) {
                    break;
                }
            }
        }
        return cost;
    }

    private boolean hasRoom(Goal goal, double cost) {
        return items.haveCosts() || goal.affords(cost + 1);
    }

    /** Fills the heap with the items that have a gain, the best on top. */
    private void queue(Extension extension) {
        heap.clear();
        Marks useful = gains.useful();
        for (int at = 0; at < useful.size(); at++) {
            run.checkAt(at);
            int item = useful.get(at);
            if (!extension.barred().contains(item)) {
                heap.push(
                        KeyHeap.falling(extension.byCost() ? items.perCost(gains.gain(item), item) : gains.gain(item)),
                        item);
            }
        }
        scanned += useful.size();
    }

    /** The part of the work that is due by now. Rounds of even length do better than spending all on the first picks. */
    private static double share(Goal goal, double cost) {
        return goal.hasTarget() || cost >= goal.budget() || goal.budget() == Goal.NO_BUDGET ? 1 : cost / goal.budget();
    }
}

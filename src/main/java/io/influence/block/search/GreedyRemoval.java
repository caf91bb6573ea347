package io.influence.block.search;

import io.influence.block.cascade.RemovalGains;
import io.influence.block.problem.Goal;
import io.influence.block.problem.Items;
import io.influence.runtime.Job;
import io.influence.runtime.Progress;
import io.influence.runtime.math.KeyHeap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;

/**
 * Adds to a plan the item that prevents the most for its cost, again and again. Gains can rise as well as fall, so the dominator
 * trees are built anew after each pick while the work allows. After that it picks several items on the same gains, and
 * {@link GiveBack} later returns those that turn out to do the same job.
 */
final class GreedyRemoval {
    /** Once the work is spent, trees are still rebuilt whenever the picks have grown this many times, so a long plan costs few rebuilds. */
    private static final int GROWTH = 4;

    /** Stale trees can hide gains. So when none shows, they are rebuilt up to this often, even beyond the work allowed. */
    private static final int LAST_LOOKS = 4;

    private final RemovalGains gains;
    private final Items items;
    private final Job run;

    /** The work that one extension may spend on rebuilding. */
    private final long allowed;

    private final KeyHeap heap;

    /** By item, the merit of its newest entry in the heap; 0 without one. */
    private final double[] queued;

    private IntList plan = new IntArrayList();
    private boolean byCost;
    private long scanned;

    GreedyRemoval(RemovalGains gains, Items items, long allowed, Job run) {
        this.allowed = allowed;
        this.gains = gains;
        this.items = items;
        this.run = run;
        this.heap = new KeyHeap(run);
        this.queued = run.doubles(items.count());
    }

    /**
     * How to extend a plan.
     *
     * @param extra how many more items to pick after those that the goal asks for
     * @param barred items that are not to be picked
     */
    record Extension(Goal goal, boolean byCost, int extra, IntSet barred) {
        static Extension of(Goal goal) {
            return new Extension(goal, true, 0, IntSet.of());
        }
    }

    long work() {
        return gains.work() + scanned;
    }

    IntList extend(IntList start, Extension extension) {

        byCost = extension.byCost();
        moveTo(start);
        fill(extension, Integer.MAX_VALUE);
        if (extension.extra() > 0) {
            fill(new Extension(Goal.within(Goal.NO_BUDGET), byCost, 0, extension.barred()), extension.extra());
        }
        return new IntArrayList(plan);
    }

    private void moveTo(IntList start) {
        IntSet staying = new IntOpenHashSet(start);
        plan.forEach((int item) -> gains.setRemoved(item, staying.contains(item)));
        start.forEach((int item) -> gains.setRemoved(item, true));
        plan = new IntArrayList(start);
        gains.refresh();
    }

    private void fill(Extension extension, int most) {
        long before = work();
        Goal goal = extension.goal();
        double cost = items.cost(plan);
        queueAll();
        int picks = 0;
        int nextRefresh = GROWTH;
        int looks = 0;
        while (picks < most && !goal.isMetBy(gains.influence()) && (items.haveCosts() || goal.affords(cost + 1))) {
            int item = best(extension, cost);
            if (item == Items.NONE) {
                if (!gains.isStale() || looks++ == LAST_LOOKS) {
                    return;
                }
                gains.refresh();
            } else {
                plan.add(item);
                cost += items.cost(item);
                gains.setRemoved(item, true);
                run.report(Progress.Phase.BLOCKING, plan.size(), 0);
                if (++picks >= nextRefresh || work() - before < allowed * share(goal, cost)) {
                    nextRefresh = (int) Math.min(Integer.MAX_VALUE, (long) GROWTH * Math.max(GROWTH, picks));
                    gains.refresh();
                }
            }
            gains.drainChanged(this::queue);
        }
    }

    /** The part of the work that is due by now. Rebuilding at even steps does better than spending all on the first picks. */
    private static double share(Goal goal, double cost) {
        return goal.hasTarget() || cost >= goal.budget() || goal.budget() == Goal.NO_BUDGET ? 1 : cost / goal.budget();
    }

    private void queueAll() {
        heap.clear();
        gains.drainChanged(item -> {});
        for (int item = 0; item < items.count(); item++) {
            run.checkAt(item);
            queued[item] = 0;
            queue(item);
        }
        scanned += items.count();
    }

    private void queue(int item) {
        double merit = merit(item);
        if (merit > queued[item]) {
            queued[item] = merit;
            heap.push(KeyHeap.falling(merit), item);
        }
    }

    private double merit(int item) {
        return byCost ? items.perCost(gains.gain(item), item) : gains.gain(item);
    }

    private int best(Extension extension, double spent) {
        for (int popped = 0; !heap.isEmpty(); popped++) {
            run.checkAt(popped);
            int item = heap.topNode();
            long key = heap.topKey();
            heap.pop();
            if (key == KeyHeap.falling(queued[item])
                    && extension.goal().affords(spent + items.cost(item))
                    && !extension.barred().contains(item)) {
                boolean current = merit(item) >= queued[item];
                queued[item] = 0;
                if (current) {
                    return item;
                }
                queue(item);
            }
        }
        return Items.NONE;
    }
}

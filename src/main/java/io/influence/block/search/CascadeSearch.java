package io.influence.block.search;

import io.influence.block.cascade.Gains;
import io.influence.block.cascade.Sample;
import io.influence.block.problem.Goal;
import io.influence.block.problem.Items;
import io.influence.block.problem.Problem;
import io.influence.runtime.Hash;
import io.influence.runtime.Job;
import io.influence.runtime.Progress;
import io.influence.runtime.math.Shuffle;
import io.influence.runtime.tuning.Blocking;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Plans from kept cascades. Greedy is blind where two routes back each other up, so it also starts from full cuts that
 * {@link GiveBack} shrinks. The best of those is improved by swaps.
 */
public final class CascadeSearch {
    private static final int MOST_SWAPPED = 4;
    private static final int REFILLS = 3;

    private final Problem problem;
    private final Items items;
    private final Sample sample;
    private final Greedy greedy;
    private final GiveBack giveBack;
    private final Job run;

    public CascadeSearch(Problem problem, Items items, Sample sample, Job run) {
        this.problem = problem;
        this.items = items;
        this.sample = sample;
        this.run = run;
        this.greedy = new Greedy(
                new Gains(sample, items.count(), problem.isDated(), run), items, Blocking.GREEDY_WORK * times(), run);
        this.giveBack = new GiveBack(sample, items, run);
    }

    /** Plans within the budget. Each may have fitted the sample's quirks, so other cascades must choose among them. */
    public List<IntList> plans(Optional<IntList> cheapestCut) {
        Goal goal = problem.goal();
        List<IntList> plans = new ArrayList<>();
        plans.add(settle(greedy.extend(IntList.of(), Greedy.Order.of(goal)), goal));
        if (items.haveCosts()) {
            // Gain over cost can spend the budget on crumbs, and then not afford the one item that matters.
            plans.add(settle(greedy.extend(IntList.of(), new Greedy.Order(goal, false, 0, IntSet.of())), goal));
        }
        // With a few of the possible sources, the first items are just those.
        if (problem.origin().known() || sample.count() >= problem.origin().ways()) {
            plans.add(settle(sample.firstItems(), goal));
        }
        cheapestCut.ifPresent(cut -> plans.add(settle(cut, goal)));
        // A round of swaps takes a dozen passes or more.
        long spare = Blocking.SWAP_WORK * times() * times() - 12 * sample.size();
        if (spare > 0) {
            plans.add(swap(Plans.best(plans, goal, sample, items), work() + spare));
        }
        return plans;
    }

    /** Shrinks or extends the plan until it suits the goal. */
    public IntList settle(IntList plan, Goal goal) {
        IntList settled = giveBack.toFit(plan, goal, Blocking.GIVE_BACK_WORK * times());
        // A pick can make earlier ones idle, which frees some of the budget again.
        for (int round = 0; round < REFILLS; round++) {
            IntList needed = giveBack.withoutIdle(settled);
            boolean full = !items.haveCosts() && !goal.affords(needed.size() + 1.0);
            settled = full ? needed : greedy.extend(needed, Greedy.Order.of(goal));
            if (settled.size() == needed.size()) {
                break;
            }
        }
        return settled;
    }

    /** Iterated local search: bars a few items, picks a few too many, and gives back the least harmful. */
    private IntList swap(IntList start, long limit) {
        Goal goal = problem.goal();

        IntList best = start;
        Goal.Outcome bestOutcome = Plans.outcome(best, sample, items);
        int rounds = Blocking.SWAP_ROUNDS * times();
        for (int round = 0; round < rounds && work() < limit && !best.isEmpty(); round++) {
            run.report(Progress.Phase.REFINING, round, rounds);
            long seed = Hash.of(problem.model().seed(), round);
            int[] shuffled = Shuffle.of(best.toIntArray(), seed);
            int barred = Math.min(shuffled.length, round % MOST_SWAPPED);
            IntList kept = new IntArrayList(shuffled, barred, shuffled.length - barred);
            int extra = 1 + Hash.below(Hash.of(seed, -1), MOST_SWAPPED + best.size() / MOST_SWAPPED);
            Greedy.Order order = new Greedy.Order(goal, true, extra, new IntOpenHashSet(shuffled, 0, barred));
            IntList plan = settle(greedy.extend(kept, order), goal);
            Goal.Outcome outcome = Plans.outcome(plan, sample, items);
            if (!goal.prefers(bestOutcome, outcome)) {
                best = plan;
                bestOutcome = outcome;
            }
        }
        return best;
    }

    private int times() {
        return problem.refine() ? Blocking.REFINE_TIMES : 1;
    }

    private long work() {
        return greedy.work() + sample.work();
    }
}

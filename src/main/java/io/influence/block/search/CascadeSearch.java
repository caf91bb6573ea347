package io.influence.block.search;

import io.influence.block.cascade.CascadeSample;
import io.influence.block.cascade.RemovalGains;
import io.influence.block.problem.BlockProblem;
import io.influence.block.problem.Goal;
import io.influence.block.problem.Items;
import io.influence.block.problem.Judge;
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
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Plans from kept cascades. Greedy is blind where two routes back each other up, so it also starts from full cuts that
 * {@link GiveBack} shrinks. The best of those is improved by swaps.
 */
public final class CascadeSearch {
    /** A swap bars fewer items than this, and adds at least up to this many too many. Larger swaps mostly rebuild the same plan. */
    private static final int MOST_SWAPPED = 4;

    /** Swapping ends after this many rounds in a row that met no new plan: three for each number of barred items. */
    private static final int STALE_ROUNDS = 3 * MOST_SWAPPED;

    /** A round of swaps takes at least this many passes over the sample. */
    private static final int PASSES_PER_SWAP = 12;

    /** Budget that idle items free is spent again at most this often. Later rounds free next to nothing. */
    private static final int REFILLS = 3;

    /** A plan that meets its target only on its own cascades is extended at most this often, by a growing step. */
    private static final int CORRECTIONS = 4;

    private final BlockProblem problem;
    private final Items items;
    private final CascadeSample sample;
    private final GreedyRemoval greedy;
    private final GiveBack giveBack;
    private final Job run;

    public CascadeSearch(BlockProblem problem, Items items, CascadeSample sample, Job run) {
        this.problem = problem;
        this.items = items;
        this.sample = sample;
        this.run = run;
        // An unknown source has a larger sample, and so needs more work for as many rounds. On a large graph that takes
        // too long.
        int times =
                problem.origin().known() || problem.size() >= Blocking.LARGE_GRAPH ? 1 : Blocking.UNKNOWN_SOURCE_TIMES;
        this.greedy = new GreedyRemoval(
                new RemovalGains(sample, items.count(), problem.isDated(), run),
                items,
                Blocking.GREEDY_WORK * problem.effort() * times,
                run);
        this.giveBack = new GiveBack(sample, items, run);
    }

    /** Plans within the budget. Each may have fitted the sample's quirks, so the judge must choose among them. */
    public List<IntList> plans(Optional<IntList> cheapestCut, Judge judge) {
        Goal goal = problem.goal();
        List<IntList> plans = new ArrayList<>();
        plans.add(settle(greedy.extend(IntList.of(), GreedyRemoval.Extension.of(goal)), goal));
        if (items.haveCosts()) {
            // Gain over cost can spend the budget on crumbs, and then not afford the one item that matters.
            plans.add(settle(
                    greedy.extend(
                            IntList.of(),
                            new GreedyRemoval.Extension(goal, /* byCost= */ false, /* extra= */ 0, IntSet.of())),
                    goal));
        }
        // If the sample has only some of the possible sources, its first items are just those, and stop no other.
        if (problem.origin().known() || sample.count() >= problem.origin().ways()) {
            plans.add(settle(sample.firstItems(), goal));
        }
        cheapestCut.ifPresent(cut -> plans.add(settle(cut, goal)));
        IntList best = Plans.best(plans, goal, sample, items);
        long spare = Blocking.SWAP_WORK * problem.effort() * problem.effort() - PASSES_PER_SWAP * sample.size();
        if (spare > 0) {
            plans.add(Enumeration.best(problem, items, best, sample.items(), sample, sample.size())
                    .orElseGet(() -> swap(best, work() + spare)));
        }
        if (goal.hasTarget() && !sample.isExhaustive()) {
            plans.add(corrected(spare > 0 ? plans.get(plans.size() - 1) : best, judge));
        }
        return plans;
    }

    /** Extends the plan until the judge agrees that it meets the target, and then drops what a last step added too much. */
    private IntList corrected(IntList start, Judge judge) {
        Goal goal = problem.goal();
        IntList plan = start;
        for (int round = 1; round <= CORRECTIONS && !goal.isMetBy(judge.remaining(plan)); round++) {
            double lower = sample.remaining(plan) - round * (judge.remaining(plan) - goal.maxInfluence());
            plan = settle(plan, new Goal(goal.budget(), Math.max(0, lower)));
        }
        return judge.enoughOf(giveBack.mostUsefulFirst(plan), goal);
    }

    /** Shrinks or extends the plan until it suits the goal. */
    private IntList settle(IntList plan, Goal goal) {
        IntList settled = giveBack.toFit(plan, goal, Blocking.GIVE_BACK_WORK * problem.effort());
        // A pick can make earlier ones idle, which frees some of the budget again.
        for (int round = 0; round < REFILLS; round++) {
            IntList needed = giveBack.withoutIdle(settled);
            boolean full = !items.haveCosts() && !goal.affords(needed.size() + 1.0);
            settled = full ? needed : greedy.extend(needed, GreedyRemoval.Extension.of(goal));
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
        Goal.PlanValue bestValue = Plans.value(best, sample, items);
        int rounds = Blocking.SWAP_ROUNDS * problem.effort();
        Set<IntSet> seen = new HashSet<>();
        for (int round = 0, stale = 0;
                round < rounds && stale < STALE_ROUNDS && work() < limit && !best.isEmpty();
                round++) {
            run.report(Progress.Phase.REFINING, round, rounds);
            long seed = Hash.of(problem.model().seed(), round);
            int[] shuffled = Shuffle.of(best.toIntArray(), seed);
            int barred = Math.min(shuffled.length, round % MOST_SWAPPED);
            IntList kept = new IntArrayList(shuffled, barred, shuffled.length - barred);
            int extra = 1 + Hash.below(Hash.of(seed, -1), MOST_SWAPPED + best.size() / MOST_SWAPPED);
            GreedyRemoval.Extension extension = new GreedyRemoval.Extension(
                    goal, /* byCost= */ true, extra, new IntOpenHashSet(shuffled, 0, barred));
            IntList tried = greedy.extend(kept, extension);
            stale = seen.add(new IntOpenHashSet(tried)) ? 0 : stale + 1;
            IntList plan = settle(tried, goal);
            Goal.PlanValue value = Plans.value(plan, sample, items);
            if (!goal.prefers(bestValue, value)) {
                best = plan;
                bestValue = value;
            }
        }
        return best;
    }

    private long work() {
        return greedy.work() + sample.work();
    }
}

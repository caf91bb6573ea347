package io.influence.block;

import io.influence.block.cascade.CascadeSample;
import io.influence.block.cascade.CascadeSampler;
import io.influence.block.cascade.SimulatingJudge;
import io.influence.block.cut.CheapestCut;
import io.influence.block.pieces.Pieces;
import io.influence.block.problem.BlockProblem;
import io.influence.block.problem.Goal;
import io.influence.block.problem.Items;
import io.influence.block.problem.Judge;
import io.influence.block.search.CascadeSearch;
import io.influence.block.search.GiveBack;
import io.influence.block.search.Plans;
import io.influence.model.Instances;
import io.influence.model.Instances.Purpose;
import io.influence.runtime.Job;
import io.influence.runtime.math.Lazy;
import io.influence.runtime.tuning.Blocking;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Makes a plan. If nothing may remain and a cheapest cut achieves that, the cut is the plan. Otherwise it takes four steps.
 *
 * <ol>
 *   <li>It gets a {@link Judge}: an exact one if there is one, or else one with cascades of its own, so that a plan cannot win by
 *       fitting the luck of those it was made on.
 *   <li>Several methods propose plans: {@link Pieces} against an unknown source, {@link CascadeSearch}, the cut, and removing by degree.
 *   <li>The judge picks the best, and what that does not need is given back.
 *   <li>Its items are put in the order of their use.
 * </ol>
 */
final class Planner {
    /** With so few items, a search on cascades costs little and may try every plan, so it always runs. */
    private static final int FEW_ITEMS = 64;

    private final BlockProblem problem;
    private final Goal goal;
    private final Items items;
    private final CascadeSampler sampler;
    private final Job run;

    /** The cascades that plans are made on. */
    private final Lazy<CascadeSample> workingSample;

    /**
     * A plan, in the order of its rows.
     *
     * @param exactJudge null if the figures must be measured on new cascades
     */
    record Decision(IntList plan, @Nullable Judge exactJudge) {}

    /** All that it holds is charged to the run. */
    Planner(BlockProblem problem, Items items, CascadeSampler sampler, Job run) {
        this.problem = problem;
        this.goal = problem.goal();
        this.items = items;
        this.sampler = sampler;
        this.run = run;
        this.workingSample = new Lazy<>(() -> sampler.draw(Purpose.SELECTION, run));
    }

    Decision choose() {
        // Where nothing may remain there is always a cut, since the search for it then has no limit on its work.
        Optional<IntList> cut = cheapestCut();
        if (goal.maxInfluence() == 0 && (problem.origin().known() || canLeaveNothing())) {
            boolean cutIsBest = cutModelsTheSpread() && goal.affords(items.cost(cut.orElseThrow()));
            if (cutIsBest || goal.budget() == Goal.NO_BUDGET) {
                return leavingNothing(cut, cutIsBest);
            }
        }
        Pieces pieces = Pieces.ifSuited(problem, items, run);
        Judge exact = exactJudge(pieces);
        Judge judge = exact != null ? exact : new SimulatingJudge(sampler, Purpose.COMPARISON, goal, run);
        IntList plan = best(cut, pieces, workingSample, judge);
        // Components show every source, so they order the rows better than a sample of some.
        return new Decision(ordered(plan, pieces != null && pieces.matchOutbreaks() ? pieces.judge() : judge), exact);
    }

    /** Where nothing at all may remain, a route counts however rare it is, and so does every possible source. */
    private Decision leavingNothing(Optional<IntList> cut, boolean cutIsBest) {
        boolean known = problem.origin().known();
        CascadeSample worst = known && !problem.isRandom() ? workingSample.get() : sampler.worstCase(run);
        IntList plan = cutIsBest ? cut.orElseThrow() : best(cut, null, new Lazy<>(() -> worst), worst);
        Pieces pieces = problem.keepsAllArcs() ? Pieces.ifSuited(problem, items, run) : null;
        return new Decision(ordered(plan, worst), exactJudge(pieces));
    }

    /** Null under chance, and where the outbreaks are neither components nor few enough to keep them all. */
    private @Nullable Judge exactJudge(@Nullable Pieces pieces) {
        if (problem.isRandom()) {
            return null;
        }
        if (pieces != null && pieces.matchOutbreaks()) {
            return pieces.judge();
        }
        return workingSample.get().isExhaustive() ? workingSample.get() : null;
    }

    private IntList ordered(IntList plan, Judge judge) {
        return new GiveBack(judge, items, run).mostUsefulFirst(plan);
    }

    /** The best of the proposals, without what it does not need. */
    private IntList best(Optional<IntList> cut, @Nullable Pieces pieces, Lazy<CascadeSample> sample, Judge judge) {
        IntList best = Plans.best(proposals(cut, pieces, sample, judge), goal, judge, items);
        if (!(judge instanceof SimulatingJudge)) {
            return new GiveBack(judge, items, run).withoutIdle(best);
        }
        if (Arrays.stream(judge.harms(best).each()).allMatch(harm -> harm > 0)) {
            return best;
        }
        // An item that is idle in one sample may matter in another, so a shorter plan must hold up in both.
        return Plans.best(List.of(new GiveBack(sample.get(), items, run).withoutIdle(best), best), goal, judge, items);
    }

    /** Plans within the budget, from each method that may win. Of equally good ones the first is taken. */
    private List<IntList> proposals(
            Optional<IntList> cut, @Nullable Pieces pieces, Lazy<CascadeSample> sample, Judge judge) {
        IntList byDegree = Plans.byDegree(problem.graph(), goal, items, items.all(), judge, run);
        List<IntList> plans = new ArrayList<>();
        boolean piecesSuffice = false;
        if (pieces != null && pieces.mayBeat(byDegree)) {
            plans.addAll(pieces.plans(judge));
            piecesSuffice =
                    items.count() > FEW_ITEMS && pieces.needNoCascadeSearch(Plans.best(plans, goal, judge, items));
        }
        if (!piecesSuffice) {
            try (Job scratch = run.scope()) {
                plans.addAll(new CascadeSearch(problem, items, sample.get(), scratch).plans(cut, judge));
            }
            if (problem.origin().nodes().size() < problem.graph().nodeCount()) {
                plans.add(Plans.byDegree(
                        problem.graph(), goal, items, sample.get().firstItems(), judge, run));
            }
        }
        cut.filter(plan -> goal.affords(items.cost(plan))).ifPresent(plans::add);
        plans.add(byDegree);
        return plans;
    }

    /**
     * It is needed if nothing may remain. It is worth some work as a proposal under a target, or where only some nodes count. Otherwise it
     * would just be the first items on each way, which the search on cascades tries anyway.
     */
    private Optional<IntList> cheapestCut() {
        boolean needed = goal.maxInfluence() == 0;
        boolean useful = goal.hasTarget() || problem.graph().nodes().weighted();
        if (!needed && !(useful && problem.size() < Blocking.LARGE_GRAPH)) {
            return Optional.empty();
        }
        Lazy<Optional<IntList>> cut =
                new Lazy<>(() -> CheapestCut.of(problem, items, needed ? Long.MAX_VALUE : Blocking.EXACT_WORK, run));
        if (problem.origin().known() && problem.keepsAllArcs()) {
            // The sample is then one cascade. Neither that nor a flow can be shared out, so the two run side by side.
            run.forEach(2, (worker, task) -> (task == 0 ? cut : workingSample).get());
        }
        return cut.get();
    }

    /** The cut ignores times, and which given instance an arc is in. Where either matters, a cheaper plan may stop the spread. */
    private boolean cutModelsTheSpread() {
        return !problem.isDated() && (problem.isRandom() || Instances.count(problem.graph(), problem.model()) == 1);
    }

    /**
     * Whether removing all items would leave nothing. Only then can the possible sources be treated as if all started at once. Otherwise
     * a node that is lost to one of them may still be worth saving from another.
     */
    private boolean canLeaveNothing() {
        try (Job scratch = run.scope()) {
            CascadeSample worst = sampler.worstCase(scratch);
            return worst.remaining(worst.firstItems()) == 0;
        }
    }
}

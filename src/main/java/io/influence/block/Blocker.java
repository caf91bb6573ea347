package io.influence.block;

import io.influence.block.cascade.Sample;
import io.influence.block.cascade.Sampler;
import io.influence.block.cut.CheapestCut;
import io.influence.block.problem.Goal;
import io.influence.block.problem.Items;
import io.influence.block.problem.Judge;
import io.influence.block.problem.Problem;
import io.influence.block.search.CascadeSearch;
import io.influence.block.search.Components;
import io.influence.block.search.CriticalNodes;
import io.influence.block.search.GiveBack;
import io.influence.block.search.Plans;
import io.influence.model.Instances;
import io.influence.model.Instances.Purpose;
import io.influence.runtime.InfluenceException;
import io.influence.runtime.Job;
import io.influence.runtime.math.Lazy;
import io.influence.runtime.tuning.Blocking;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Chooses what to remove so that the least is reached. Plans are made on one sample of cascades, a second picks the best of them and
 * of those by degree, and a third gives the figures. Where a judge is exact, it does all three.
 */
public final class Blocker {
    /** How often a plan is extended because it met its target only on the cascades that it was made for. */
    private static final int CORRECTIONS = 4;

    /** A target is aimed at with this many standard errors to spare, so that the figures usually meet it too. */
    private static final double SPARE_ERRORS = 3;

    /** But at no less than this share of it, however large the errors are. */
    private static final double LEAST_AIM = 0.8;

    /** Errors need sums of squares, which must stay finite. */
    private static final double LARGEST_TOTAL = 1e140;

    /** Plans are plain lists. A start may hold every item, and is copied as it shrinks. */
    private static final int PLAN_BYTES_PER_ITEM = 2 * Integer.BYTES;

    private final Problem problem;
    private final Goal goal;
    private final Items items;
    private final Sampler sampler;
    private final Job run;

    private Blocker(Problem problem, Job run) {
        this.problem = problem;
        this.goal = problem.goal();
        this.run = run;
        this.items = new Items(problem, run);
        this.sampler = new Sampler(problem, items, run);
        run.reserveArray(items.count(), PLAN_BYTES_PER_ITEM);
        requireModerate(problem.totalWeight(), "nodeWeightProperty");
        requireModerate(
                IntStream.range(0, items.count()).mapToDouble(items::cost).sum(), "costProperty");
    }

    private static void requireModerate(double total, String key) {
        if (total > LARGEST_TOTAL) {
            throw new InfluenceException("The values of `" + key + "` add up to more than " + LARGEST_TOTAL
                    + ", which is too much to compute with. Scale them down.");
        }
    }

    /** What every call holds besides the graph. Cascades come on top, and are charged as they are drawn. */
    public static long leastBytes(long nodes) {
        return nodes * Integer.BYTES;
    }

    /** The same result at any concurrency. Only the rows stay charged. */
    public static Result solve(Problem problem, Job run) {
        try (Job scratch = run.scope()) {
            return new Blocker(problem, scratch).solve(new Figures(problem, run));
        }
    }

    private Result solve(Figures figures) {
        IntList plan;
        try (Job choosing = run.scope()) {
            Lazy<Sample> usual = new Lazy<>(() -> sampler.draw(Purpose.SELECTION, choosing));
            Optional<IntList> cut = cheapestCutBeside(usual);
            boolean fullStop = goal.maxInfluence() == 0 && (problem.origin().known() || canLeaveNothing());
            boolean exact = fullStop && cutIsCheapest() && goal.affords(items.cost(cut.orElseThrow()));
            if (Components.suit(problem)) {
                Components components = new Components(problem, items, run);
                GiveBack giveBack = new GiveBack(components, items, run);
                plan = giveBack.mostUsefulFirst(
                        exact ? cut.orElseThrow() : giveBack.withoutIdle(onComponents(components, cut)));
                return figures.of(items, plan, components.profile(plan), this::least);
            }
            // Where nothing at all may remain, a route counts however rare it is.
            boolean worstCase = (problem.isRandom() || !problem.origin().known())
                    && (exact || (fullStop && goal.budget() == Goal.NO_BUDGET));
            Sample sample = worstCase ? sampler.extreme(true, choosing) : usual.get();
            plan = exact
                    ? new GiveBack(sample, items, run).mostUsefulFirst(cut.orElseThrow())
                    : onCascades(sample, cut, choosing);
            if (problem.graph().timing().start().immune()) {
                plan = new ImmunePlans(goal, items, sampler, run).trimmed(plan);
            } else if (sample.isExhaustive() && !worstCase) {
                return figures.of(items, plan, sample.profile(plan), this::least);
            }
        }
        return figures.of(items, plan, new Validation(problem, items, sampler, run).profile(plan), this::least);
    }

    private double least() {
        try (Job scratch = run.scope()) {
            return sampler.draw(Purpose.VALIDATION, scratch)
                    .underImmunity()
                    .remaining(IntArrayList.toList(IntStream.range(0, items.count())));
        }
    }

    /** Neither a flow nor a lone cascade can be shared out, so if the sample is one, the two run side by side. */
    private Optional<IntList> cheapestCutBeside(Lazy<Sample> sample) {
        Lazy<Optional<IntList>> cut = new Lazy<>(this::cheapestCut);
        if (problem.origin().known() && problem.keepsAllArcs()) {
            run.forEach(2, (worker, task) -> (task == 0 ? cut : sample).get());
        }
        return cut.get();
    }

    /** The cut ignores times, and which given instance an arc is in. */
    private boolean cutIsCheapest() {
        return !problem.isDated() && (problem.isRandom() || Instances.count(problem.graph(), problem.model()) == 1);
    }

    /** If not, possible sources cannot be treated as one: a node that is lost to one of them can still be saved from another. */
    private boolean canLeaveNothing() {
        try (Job scratch = run.scope()) {
            Sample worst = sampler.extreme(true, scratch);
            return worst.remaining(worst.firstItems()) == 0;
        }
    }

    /** Where all nodes count, the cut is just the first items on each way, which the search tries anyway. */
    private Optional<IntList> cheapestCut() {
        if (goal.maxInfluence() == 0) {
            return CheapestCut.of(problem, items, Long.MAX_VALUE, run);
        }
        boolean useful = goal.hasTarget() || problem.graph().nodes().weighted();
        return useful && problem.size() < Blocking.CUT_WORK / Blocking.CUT_PASSES
                ? CheapestCut.of(problem, items, Blocking.CUT_WORK, run)
                : Optional.empty();
    }

    private IntList onComponents(Components components, Optional<IntList> cut) {
        IntList byDegree =
                Plans.byDegree(problem.graph(), goal, items, IntStream.range(0, items.count()), components, run);
        List<IntList> plans = new ArrayList<>(List.of(byDegree));
        try (Job scratch = run.scope()) {
            if (problem.size() < Blocking.LARGE_GRAPH || !components.leavesGiant(byDegree)) {
                plans.add(new CriticalNodes(problem, items, components, scratch).plan());
            }
        }
        // If the giant component cannot be broken, it is best to chip off what hangs on single nodes, which dominators
        // find.
        if (components.leavesGiant(Plans.best(plans, goal, components, items))) {
            try (Job scratch = run.scope()) {
                Sample sample = sampler.draw(Purpose.SELECTION, scratch);
                plans.addAll(new CascadeSearch(problem, items, sample, scratch).plans(cut));
            }
        }
        cut.filter(plan -> goal.affords(items.cost(plan))).ifPresent(plans::add);
        return Plans.best(plans, goal, components, items);
    }

    private IntList onCascades(Sample sample, Optional<IntList> cut, Job owner) {
        Sample judge = sample.isExhaustive() ? sample : sampler.draw(Purpose.COMPARISON, owner);
        List<IntList> plans;
        Goal aim = goal;
        try (Job scratch = run.scope()) {
            CascadeSearch search = new CascadeSearch(problem, items, sample, scratch);
            plans = new ArrayList<>(search.plans(cut));
            if (goal.hasTarget() && !sample.isExhaustive()) {
                IntList plan = plans.get(plans.size() - 1);
                double spare = SPARE_ERRORS * judge.profile(plan).errors()[plan.size()];
                aim = new Goal(goal.budget(), Math.max(LEAST_AIM * goal.maxInfluence(), goal.maxInfluence() - spare));
                plans.add(corrected(plan, aim, search, sample, judge));
            }
        }
        cut.filter(plan -> goal.affords(items.cost(plan))).ifPresent(plans::add);
        plans.add(Plans.byDegree(problem.graph(), aim, items, IntStream.range(0, items.count()), judge, run));
        plans.add(
                Plans.byDegree(problem.graph(), aim, items, sample.firstItems().intStream(), judge, run));
        IntList best = Plans.best(plans, aim, judge, items);
        GiveBack giveBack = new GiveBack(judge, items, run);
        return giveBack.mostUsefulFirst(
                sample.isExhaustive() ? giveBack.withoutIdle(best) : trimmed(best, aim, sample, judge));
    }

    /**
     * What prevents nothing in some cascades may still do so in others: with an unknown source, keeping only what they need would
     * stop just their sources. So a shorter plan must hold up on the judge's cascades, or else only what no spread can get to is dropped.
     */
    private IntList trimmed(IntList plan, Goal aim, Sample sample, Sample judge) {
        if (Arrays.stream(judge.harms(plan).each()).allMatch(harm -> harm > 0)) {
            return plan;
        }
        IntList shorter = new GiveBack(sample, items, run).withoutIdle(plan);
        if (!aim.prefers(Plans.outcome(plan, judge, items), Plans.outcome(shorter, judge, items))) {
            return shorter;
        }
        try (Job scratch = run.scope()) {
            double[] harms = sampler.extreme(true, scratch).harms(plan).each();
            return IntArrayList.toList(IntStream.range(0, plan.size())
                    .filter(place -> harms[place] != Judge.UNTOUCHED)
                    .map(plan::getInt));
        }
    }

    private IntList corrected(IntList start, Goal aim, CascadeSearch search, Sample sample, Sample judge) {
        IntList plan = start;
        for (int round = 1; round <= CORRECTIONS; round++) {
            double excess = judge.remaining(plan) - aim.maxInfluence();
            if (excess <= 0) {
                break;
            }
            double lower = sample.remaining(plan) - round * excess;
            plan = search.settle(plan, new Goal(goal.budget(), Math.max(0, lower)));
        }
        // A correction can overshoot.
        plan = new GiveBack(sample, items, run).mostUsefulFirst(plan);
        plan.size(judge.profile(plan).shortestMeeting(aim));
        return plan;
    }
}

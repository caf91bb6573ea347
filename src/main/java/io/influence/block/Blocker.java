package io.influence.block;

import io.influence.block.cascade.CascadeSampler;
import io.influence.block.problem.BlockProblem;
import io.influence.block.problem.Items;
import io.influence.model.Instances.Purpose;
import io.influence.runtime.InfluenceException;
import io.influence.runtime.Job;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.stream.IntStream;

/**
 * Chooses what to remove so that the least is reached. The {@link Planner} makes the plan, {@link ImmunePlans} trims it under immunity, and
 * unless the planner's judge is exact, {@link Validation} measures it on cascades that choosing never saw.
 */
public final class Blocker {
    /** Errors need sums of squares, which must stay finite. */
    private static final double LARGEST_TOTAL = 1e140;

    /** A plan is a plain list, which is charged in advance: it may start with every item, and is copied as it shrinks. */
    private static final int PLAN_BYTES_PER_ITEM = 2 * Integer.BYTES;

    private final BlockProblem problem;
    private final Items items;
    private final CascadeSampler sampler;
    private final Job run;

    private Blocker(BlockProblem problem, Job run) {
        this.problem = problem;
        this.run = run;
        this.items = new Items(problem, run);
        this.sampler = new CascadeSampler(problem, items, run);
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

    /** The same result at any concurrency. Only the rows stay charged. */
    public static BlockResult solve(BlockProblem problem, Job run) {
        try (Job scratch = run.scope()) {
            return new Blocker(problem, scratch).solve(new PlanFigures(problem, run));
        }
    }

    private BlockResult solve(PlanFigures figures) {
        IntList plan;
        try (Job choosing = run.scope()) {
            Planner.Decision choice = new Planner(problem, items, sampler, choosing).choose();
            plan = choice.plan();
            if (choice.exactJudge() != null && !problem.graph().timing().start().immune()) {
                return figures.of(items, plan, choice.exactJudge().profile(plan), this::least);
            }
        }
        if (problem.graph().timing().start().immune()) {
            plan = new ImmunePlans(problem.goal(), items, sampler, run).trimmed(plan);
        }
        return figures.of(items, plan, new Validation(problem, sampler, run).profile(plan), this::least);
    }

    /** What remains once all items are removed. */
    private double least() {
        try (Job scratch = run.scope()) {
            return sampler.draw(Purpose.VALIDATION, items.all(), scratch)
                    .underImmunity()
                    .remaining(IntList.of());
        }
    }
}

package io.influence.block.cascade;

import io.influence.block.problem.Goal;
import io.influence.block.problem.Judge;
import io.influence.model.Instances.Purpose;
import io.influence.runtime.Job;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Judges plans on cascades that they were not made for. Where outbreaks are huge, a sample has few of them, and says little about a plan
 * that makes them small. So for such a plan it draws again with the plan's first items gone, which gives many small cascades.
 */
public final class SimulatingJudge implements Judge {
    /** It draws again from the first item after which at most this many times the influence of interest remains. */
    private static final int NEAR = 2;

    /** It does so only if that makes outbreaks this many times smaller, and so about halves the error. */
    private static final int SMALLER = 4;

    /** A sample of few cascades can misjudge where outbreaks become small, so it may draw again this often. */
    private static final int MOST_DRAWS = 3;

    private final CascadeSampler sampler;
    private final Purpose purpose;
    private final Goal goal;
    private final CascadeSample whole;
    private final UnaryOperator<CascadeSample> view;
    private final Job run;

    /** The same few plans are asked about again and again. */
    private final Map<IntList, Double> remainders = new HashMap<>();

    /** A profile, and the number of cascades that its end was measured on. */
    public record Measured(PlanProfile profile, int cascades) {}

    /** Its cascades are charged to the owner. Only those for the figures are judged under immunity. */
    public SimulatingJudge(CascadeSampler sampler, Purpose purpose, Goal goal, Job owner) {
        this.sampler = sampler;
        this.purpose = purpose;
        this.goal = goal;
        this.view = purpose == Purpose.VALIDATION ? CascadeSample::underImmunity : UnaryOperator.identity();
        this.whole = view.apply(sampler.draw(purpose, owner));
        this.run = owner;
    }

    public boolean isExact() {
        return whole.isExhaustive();
    }

    public Measured measure(IntList plan) {
        return deepen(plan, 0, whole, MOST_DRAWS);
    }

    /** The sample was drawn without the plan's first items, as many as {@code gone}. The profile is true from there on. */
    private Measured deepen(IntList plan, int gone, CascadeSample sample, int draws) {
        PlanProfile profile = sample.profile(plan);
        double[] influence = profile.influence();
        double near = NEAR * Math.max(goal.maxInfluence(), profile.remaining());
        if (draws == 0 || !sample.isThin() || influence[gone] <= SMALLER * near) {
            return new Measured(profile, sample.count());
        }
        int first = gone;
        while (influence[first] > near) {
            first++;
        }
        Measured deeper;
        try (Job scratch = run.scope()) {
            deeper = deepen(plan, first, view.apply(sampler.draw(purpose, plan.subList(0, first), scratch)), draws - 1);
        }
        // What the earlier items prevent is added to the better figure, so that the two parts join without a step.
        PlanProfile joined = deeper.profile();
        for (int length = gone; length < first; length++) {
            joined.influence()[length] = joined.influence()[first] + (influence[length] - influence[first]);
            joined.errors()[length] =
                    Math.hypot(profile.errors()[length], Math.hypot(profile.errors()[first], joined.errors()[first]));
        }
        return deeper;
    }

    /** With a target, each influence has a margin added, so that a plan that meets the target here usually meets it in its figures too. */
    @Override
    public PlanProfile profile(IntList plan) {
        return withMargin(measure(plan).profile());
    }

    private PlanProfile withMargin(PlanProfile profile) {
        return goal.hasTarget() ? profile.withMargin() : profile;
    }

    @Override
    public double remaining(IntList plan) {
        return remainders.computeIfAbsent(new IntArrayList(plan), this::measureRemaining);
    }

    private double measureRemaining(IntList plan) {
        PlanProfile profile = whole.profile(plan);
        if (!whole.isThin() || profile.influence()[0] <= SMALLER * NEAR * profile.remaining()) {
            return withMargin(profile).remaining();
        }
        try (Job scratch = run.scope()) {
            return withMargin(view.apply(sampler.draw(purpose, plan, scratch)).profile(IntList.of()))
                    .remaining();
        }
    }

    @Override
    public Harms harms(IntList plan) {
        return whole.harms(plan);
    }

    @Override
    public long work() {
        return whole.work();
    }
}

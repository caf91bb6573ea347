package io.influence.greedy;

import io.influence.greedy.audit.AuditedPicker;
import io.influence.greedy.limit.Problem;
import io.influence.greedy.objective.Objective;
import io.influence.greedy.pick.Pick;
import io.influence.greedy.pick.Picker;
import io.influence.runtime.Job;
import io.influence.runtime.Progress.Phase;
import java.math.BigDecimal;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Seeds in greedy order, each computed when it is asked for. Closing releases the memory behind it. */
public final class Ranking implements AutoCloseable {
    /** A limit that stands for the full ranking. */
    public static final int ALL = Integer.MAX_VALUE;

    /** A figure is this many standard errors too high in one run of twenty. */
    private static final double ONE_IN_TWENTY = 1.645;

    private static final double NEAR_TARGET = 0.98;

    private final Picker picker;
    private final Problem problem;
    private final int instances;
    private final double ceiling;
    private final boolean random;
    private final Job run;

    private double total;
    private BigDecimal totalCost = BigDecimal.ZERO;
    private int count;

    Ranking(Picker picker, Problem problem, Objective objective, Job run) {
        this.picker = picker;
        this.total = picker.baseGain();
        this.problem = problem;
        this.instances = objective.instances().count();
        this.ceiling = objective.ceiling();
        this.random = objective.instances().isRandom();
        this.run = run;
        reportProgress();
    }

    private void reportProgress() {
        run.report(Phase.SELECTING, count, problem.limit() == ALL ? 0 : problem.limit());
    }

    /** The next seed; null at the limit or the target, or once no allowed candidate adds anything. */
    public @Nullable Seed next() {
        run.check();
        Pick pick = picker.next();
        if (pick == null) {
            return null;
        }
        count++;
        reportProgress();
        total += pick.gain();
        totalCost = problem.constraints().costs() == null
                ? BigDecimal.valueOf(count)
                : problem.constraints().plusCost(totalCost, pick.node());
        return new Seed(count, pick.node(), pick.gain() / instances, pick.estimatedGain() / instances, influence());
    }

    /** The influence of the existing seeds and those returned so far. */
    public double influence() {
        return total / instances;
    }

    /** Of {@link #influence}. It is 0 if nothing is random, and empty if the seeds were measured on the instances that chose them. */
    public OptionalDouble standardError() {
        if (picker instanceof AuditedPicker audited) {
            return OptionalDouble.of(audited.standardError());
        }
        return random ? OptionalDouble.empty() : OptionalDouble.of(0);
    }

    /** {@link #influence} over the most that all nodes could gain. */
    public double share() {
        return Evaluation.share(influence(), ceiling);
    }

    /** How many seeds were returned so far. */
    public int seedCount() {
        return count;
    }

    /** Of the seeds returned so far. */
    public double totalCost() {
        return totalCost.doubleValue();
    }

    /** Whether the target was reached, but by a figure so rough that the true influence may well be 2% short of it. */
    public boolean barelyReachedTarget() {
        return problem.constraints().hasTarget()
                && !isShortOfTarget()
                && influence() - ONE_IN_TWENTY * standardError().orElse(0)
                        < NEAR_TARGET * problem.constraints().target(ceiling);
    }

    /** Whether there is a target, and {@link #influence} is still below it. */
    public boolean isShortOfTarget() {
        return problem.constraints().hasTarget()
                && total < problem.constraints().target(ceiling) * instances;
    }

    @Override
    public void close() {
        run.close();
    }
}

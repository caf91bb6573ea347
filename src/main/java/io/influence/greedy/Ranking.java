package io.influence.greedy;

import io.influence.greedy.limit.Problem;
import io.influence.greedy.objective.Objective;
import io.influence.greedy.pick.Picker;
import io.influence.runtime.Job;
import io.influence.runtime.Progress.Phase;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Seeds in greedy order, each computed when it is asked for. Closing releases the memory behind it. */
public final class Ranking implements AutoCloseable {
    /** A limit that stands for the full ranking. */
    public static final int ALL = Integer.MAX_VALUE;

    private final Picker picker;
    private final Problem problem;
    private final int instances;
    private final double ceiling;
    private final Job run;

    private double total;
    private BigDecimal totalCost = BigDecimal.ZERO;
    private int count;

    Ranking(Picker picker, double existingTotal, Problem problem, Objective objective, Job run) {
        this.picker = picker;
        this.total = existingTotal;
        this.problem = problem;
        this.instances = objective.instances().count();
        this.ceiling = objective.ceiling();
        this.run = run;
        reportProgress();
    }

    private void reportProgress() {
        run.report(Phase.SELECTING, count, problem.limit() == ALL ? 0 : problem.limit());
    }

    /** The next seed; null at the limit or the target, or once no allowed candidate adds anything. */
    public @Nullable Seed next() {
        run.check();
        Picker.Pick pick = picker.next();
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

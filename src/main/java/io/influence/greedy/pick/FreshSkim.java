package io.influence.greedy.pick;

import io.influence.greedy.coverage.Coverage;
import io.influence.greedy.fresh.FreshSamples;
import io.influence.greedy.limit.Ledger;
import io.influence.greedy.limit.Problem;
import io.influence.greedy.objective.Objective;
import io.influence.runtime.Job;
import io.influence.runtime.tuning.Tuned;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * SKIM whose samples each come from an instance of their own. They alone choose the seeds, and each seed is then measured on the few
 * instances of the objective. So the gains are exact there, as always, but they chose nothing, and need not fall from row to row.
 *
 * <p>Once the gains are too small for samples to show, measurements choose the rest.
 */
final class FreshSkim implements Picker {
    private final Objective objective;

    private final Function<IntList, Picker> byMeasuring;
    private final Job scope;
    private final Ledger ledger;
    private final double baseGain;
    private final double target;

    /** Null once measurements have taken over. */
    private @Nullable Stage stage;

    private Picker rest = () -> null;
    private double influence;

    private record Stage(FreshSamples samples, SampledContest contest, Coverage coverage) {}

    /** @param byMeasuring goes on after the given seeds */
    FreshSkim(Objective objective, Problem problem, int sketchSize, Function<IntList, Picker> byMeasuring, Job run) {
        this.objective = objective;

        this.byMeasuring = byMeasuring;
        this.scope = run.scope();
        this.ledger = new Ledger(problem);
        this.target = problem.constraints().target(objective.ceiling())
                * objective.instances().count();
        FreshSamples samples = new FreshSamples(objective, problem.existingSeeds(), scope);
        Coverage coverage = Coverage.of(objective, false, scope);
        this.stage = new Stage(
                samples,
                new SampledContest(objective, samples, ledger, Rule.bySamples(Tuned.FRESH_SAMPLES * sketchSize), scope),
                coverage);
        this.baseGain = coverage.addAll(problem.existingSeeds());
        this.influence = baseGain;
    }

    @Override
    public @Nullable Pick next() {
        if (stage == null) {
            return rest.next();
        }
        if (influence >= target || ledger.isClosed()) {
            return null;
        }
        FreshSamples samples = stage.samples();
        int item =
                stage.contest().settle(samples.gainOfNewSeeds(), ledger.seeds().size(), scope);
        if (item == Ledger.NOBODY || samples.count(item) < Tuned.FEW_SAMPLES) {
            stage = null;
            scope.close();
            rest = byMeasuring.apply(ledger.seeds());
            return rest.next();
        }
        double estimate = samples.add(item) * objective.instances().count();
        double gain = stage.coverage().add(item);
        ledger.add(item);
        influence += gain;

        return new Pick(item, gain, estimate);
    }

    double baseGain() {
        return baseGain;
    }
}

package io.influence.greedy.audit;

import io.influence.greedy.objective.Objective;
import io.influence.greedy.score.Spreader;
import io.influence.model.Block;
import io.influence.runtime.Job;

/** Runs one worker's {@link ForwardTrials}. */
interface TrialRunner {
    /** Runs the trial with this number, or the 64 that start with it. Returns the cost in arcs. */
    long run(long trial, GainSums into);

    /** The instances of one block of selection depend on each other, so each draw takes the first of a block far beyond them. */
    static int instanceOf(long draw) {
        return (int) (Integer.MAX_VALUE / Block.LANES - draw) * Block.LANES;
    }

    /** For any utility, one instance at a time. */
    static TrialRunner alone(Objective objective, Batch batch, Job run) {
        Spreader spreader = new Spreader(objective, batch.seeds().subList(0, batch.first()), run);
        return (trial, into) -> {
            long costBefore = spreader.cost();
            into.addEarlier(spreader.start(instanceOf(trial)));
            double total = 0;
            for (int row = 0; row < batch.rows(); row++) {
                double gain = spreader.add(instanceOf(trial), batch.seed(row));
                into.add(row, gain, total);
                total += gain;
            }
            spreader.clear();
            return spreader.cost() - costBefore;
        };
    }
}

package io.influence.greedy.score;

import io.influence.greedy.objective.Objective;
import io.influence.runtime.Job;
import io.influence.runtime.PerWorker;
import io.influence.runtime.Progress.Phase;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.concurrent.atomic.AtomicInteger;

/** Measures a seed set on every instance of an objective. It costs one pruned search for each seed and instance. */
public final class Evaluator {
    private Evaluator() {}

    /** The seeds' influence in each instance. */
    public static double[] totals(Objective objective, IntList seeds, Job run) {
        double[] totals = run.doubles(objective.instances().count());
        if (seeds.isEmpty()) {
            return totals;
        }
        PerWorker<Spreader> spreaders = new PerWorker<>(run, () -> new Spreader(objective, run));
        AtomicInteger done = new AtomicInteger();
        run.forEachRange(totals.length, 1, (worker, from, to) -> {
            for (int instance = from; instance < to; instance++) {
                run.check();
                run.report(Phase.EVALUATING, done.getAndIncrement(), totals.length);
                double[] total = new double[1];
                objective.oracle().prepare(instance);
                spreaders.get(worker).spread(instance, seeds, (node, value) -> total[0] += value);
                objective.oracle().discard(instance);
                totals[instance] = total[0];
            }
        });
        return totals;
    }
}

package io.influence.greedy;

import io.influence.runtime.Job;
import io.influence.runtime.PerWorker;
import io.influence.runtime.Progress.Phase;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicInteger;

/** Measures a seed set on every instance of an objective. */
final class Evaluator {
    private Evaluator() {}

    static Evaluation evaluate(Objective objective, IntList seeds, Job job) {
        double[] totals = job.doubles(objective.instances().count());
        if (!seeds.isEmpty()) {
            measure(objective, seeds, totals, job);
        }
        double mean = Arrays.stream(totals).sum() / totals.length;
        if (!objective.instances().isRandom()) {
            return new Evaluation(mean, OptionalDouble.of(0));
        }
        if (totals.length == 1) {
            return new Evaluation(mean, OptionalDouble.empty());
        }
        double squares = Arrays.stream(totals)
                .map(total -> (total - mean) * (total - mean))
                .sum();
        return new Evaluation(mean, OptionalDouble.of(Math.sqrt(squares / (totals.length - 1) / totals.length)));
    }

    private static void measure(Objective objective, IntList seeds, double[] totals, Job job) {
        PerWorker<Spreader> spreaders = new PerWorker<>(job, () -> new Spreader(objective, job));
        AtomicInteger done = new AtomicInteger();
        job.forEachRange(totals.length, 1, (worker, from, to) -> {
            for (int instance = from; instance < to; instance++) {
                job.check();
                job.report(Phase.EVALUATING, done.getAndIncrement(), totals.length);
                double[] total = new double[1];
                objective.oracle().prepare(instance);
                spreaders.get(worker).spread(instance, seeds, (node, value) -> total[0] += value);
                objective.oracle().discard(instance);
                totals[instance] = total[0];
            }
        });
    }
}

package io.influence.greedy.score;

import io.influence.greedy.coverage.LaneTotals;
import io.influence.greedy.objective.Objective;
import io.influence.greedy.search.LaneSearch;
import io.influence.greedy.search.Lanes;
import io.influence.runtime.Job;
import io.influence.runtime.PerWorker;
import io.influence.runtime.Progress.Phase;
import io.influence.runtime.math.Sums;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.concurrent.atomic.AtomicInteger;

/** Measures a seed set on every instance of an objective. It costs about one search for each instance. */
public final class Evaluator {
    private Evaluator() {}

    /** The seeds' influence in each instance. */
    public static double[] totals(Objective objective, IntList seeds, Job run) {
        double[] totals = run.doubles(objective.instances().count());
        if (!seeds.isEmpty()) {
            try (Job scratch = run.scope()) {
                if (objective.oracle().isFlat()) {
                    inLanes(objective, seeds, totals, scratch);
                } else {
                    oneByOne(objective, seeds, totals, scratch);
                }
            }
        }
        return totals;
    }

    private static void inLanes(Objective objective, IntList seeds, double[] totals, Job run) {
        Lanes lanes = new Lanes(totals.length);
        PerWorker<LaneSpreader> spreaders = new PerWorker<>(
                run, () -> new LaneSpreader(objective, seeds, new LaneSearch(objective.instances(), run), run));
        PerWorker<LaneTotals> sums = new PerWorker<>(run, LaneTotals::new);
        AtomicInteger done = new AtomicInteger();
        run.forEach(lanes.blocks(), (worker, block) -> {
            run.report(Phase.EVALUATING, done.getAndIncrement(), lanes.blocks());
            LaneTotals own = sums.get(worker);
            spreaders.get(worker).spread(block, (node, reached, counts) -> counts.addGains(node, reached, own));
            own.drainInto(totals, lanes.firstInstance(block), lanes.all(block));
        });
    }

    private static void oneByOne(Objective objective, IntList seeds, double[] totals, Job run) {
        PerWorker<Spreader> spreaders = new PerWorker<>(run, () -> new Spreader(objective, seeds, run));
        AtomicInteger done = new AtomicInteger();
        run.forEachRange(totals.length, 1, (worker, from, to) -> {
            Sums total = new Sums(1);
            for (int instance = from; instance < to; instance++) {
                run.check();
                run.report(Phase.EVALUATING, done.getAndIncrement(), totals.length);
                objective.oracle().prepare(instance);
                spreaders.get(worker).spread(instance, (node, value, key) -> total.add(0, value));
                objective.oracle().discard(instance);
                totals[instance] = total.take(0);
            }
        });
    }
}

package io.influence.greedy.refine;

import io.influence.greedy.limit.Merit;
import io.influence.greedy.limit.Problem;
import io.influence.greedy.objective.Objective;
import io.influence.greedy.pick.Pick;
import io.influence.greedy.pick.Picker;
import io.influence.greedy.pick.Selector;
import io.influence.runtime.Hash;
import io.influence.runtime.Job;
import io.influence.runtime.math.Shuffle;
import io.influence.runtime.tuning.Budgets;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntComparator;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Local search for a problem too large for a matrix. It takes seeds out and has the picker fill the set again, so it
 * needs no more memory than selection does. First the seeds leave in turn, those that would be missed least first; once
 * that stops helping, as many times at random. Its allowance is a multiple of what selection cost.
 */
final class Repicking {

    private final Objective objective;
    private final Selector selector;
    private final Problem problem;
    private final Job run;
    private IntList best;
    private Merit bestMerit;
    private double costLeft;

    Repicking(
            Objective objective,
            Selector selector,
            Problem problem,
            IntList start,
            Merit merit,
            double selectionCost,
            Job run) {
        this.objective = objective;
        this.selector = selector;
        this.problem = problem;
        this.run = run;
        this.best = start;
        this.bestMerit = merit;
        this.costLeft = Budgets.REPICKING_SELECTIONS * selectionCost;
    }

    IntList improve() {
        long randomSeed = objective.instances().seed(Refiner.STREAM);
        int move = 0;
        for (boolean helped = true; helped && costLeft > 0; ) {
            helped = takeTurn();
            for (int i = 0; !helped && i < best.size() / movedAtOnce() && best.size() > 1; i++, move++) {
                int[] order = Shuffle.of(best.toIntArray(), Hash.of(randomSeed, move));
                helped = tryWithout(IntList.of(order).subList(0, Math.min(order.length, (2 + i % 3) * movedAtOnce())));
            }
        }
        return best;
    }

    /** A large set gives up several seeds at a time, so that one turn through it fits the allowance. */
    private int movedAtOnce() {
        return 1 + (best.size() - 1) / Budgets.REPICKING_SELECTIONS;
    }

    private boolean takeTurn() {
        IntToDoubleFunction loss = Losses.of(objective, problem.with(best), run);
        IntList order = new IntArrayList(best);
        order.sort(
                (IntComparator) (left, right) -> Double.compare(loss.applyAsDouble(left), loss.applyAsDouble(right)));
        boolean helped = false;
        int step = movedAtOnce();
        for (int from = 0; from < order.size(); from += step) {
            helped |= tryWithout(order.subList(from, Math.min(order.size(), from + step)));
        }
        return helped;
    }

    private boolean tryWithout(IntList leaving) {
        if (costLeft <= 0) {
            return false;
        }
        IntList seeds = new IntArrayList(best);
        seeds.removeAll(new IntOpenHashSet(leaving));
        try (Job scope = run.scope();
                Picker picker = selector.resume(problem, seeds)) {
            List<Pick> picks = picker.drain(scope);
            costLeft -= picker.cost();
            seeds.addAll(Pick.nodes(picks));
            double cost = problem.constraints().totalCost(seeds).doubleValue();
            Merit merit = new Merit(picker.baseGain() + Pick.gain(picks), cost, bestMerit.target());
            boolean better = merit.beats(bestMerit);
            best = better ? seeds : best;
            bestMerit = better ? merit : bestMerit;
            return better;
        }
    }
}

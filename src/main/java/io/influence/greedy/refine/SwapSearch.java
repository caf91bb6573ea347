package io.influence.greedy.refine;

import io.influence.greedy.limit.Constraints;
import io.influence.greedy.limit.Ledger;
import io.influence.greedy.limit.Merit;
import io.influence.greedy.limit.Problem;
import io.influence.greedy.objective.Objective;
import io.influence.runtime.Hash;
import io.influence.runtime.Job;
import io.influence.runtime.math.Shuffle;
import io.influence.runtime.tuning.Budgets;
import io.influence.runtime.tuning.Threshold;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;

/**
 * Local search on the whole matrix of a small problem. It swaps a seed for a candidate while that helps. Then it replaces
 * a few seeds at random and descends again, over and over, and keeps the best set. Its allowance is a fixed number of
 * passes over the matrix.
 */
final class SwapSearch {

    private final Constraints constraints;
    private final int[] candidates;
    private final SwapTable table;
    private final Ledger ledger;

    private final double target;
    private final long allowance;
    private final long randomSeed;
    private final Job run;
    private long draws;

    SwapSearch(Objective objective, Problem problem, Columns columns, double target, Job run) {
        this.constraints = problem.constraints();
        this.randomSeed = objective.instances().seed(Refiner.STREAM);
        this.candidates = Shuffle.of(problem.candidates().stream().toArray(), randomSeed);
        this.table = new SwapTable(columns, objective.aggregation(), run);
        this.ledger = new Ledger(problem);
        this.target = target;
        this.allowance = Threshold.CHEAP_ARCS.usual() + Budgets.SWAP_PASSES * columns.entries();
        this.run = run;
        problem.existingSeeds().forEach(table::add);
    }

    IntList improve(IntList start) {
        start.forEach(this::add);
        IntList best = start;
        Merit bestMerit = merit();
        for (int fruitless = 0; fruitless < Budgets.MOST_FRUITLESS && mayGoOn(); fruitless++) {
            descend();
            if (!bestMerit.beats(merit())) {
                // An equal set is taken as the next start, which lets the search wander over a plateau.
                fruitless = merit().beats(bestMerit) ? -1 : fruitless;
                best = fruitless < 0 ? new IntArrayList(ledger.seeds()) : best;
                bestMerit = fruitless < 0 ? merit() : bestMerit;
            } else {
                returnTo(best);
            }
            perturb();
        }
        return best;
    }

    private boolean mayGoOn() {
        run.check();
        return table.work() < allowance;
    }

    private Merit merit() {
        return new Merit(table.value(), ledger.cost(), target);
    }

    private void descend() {
        fillOrThin();
        int next = random(candidates.length);
        Merit now = merit();
        for (int unchanged = 0; unchanged < candidates.length && mayGoOn(); unchanged++) {
            int item = candidates[next];
            next = (next + 1) % candidates.length;
            if (!ledger.holds(item) && swapIn(item, now)) {
                unchanged = 0;
                fillOrThin();
                now = merit();
            }
        }
    }

    private boolean swapIn(int item, Merit now) {
        IntList seeds = ledger.seeds();
        double gain = table.appraise(item, seeds);
        Merit best = now;
        int leaving = Ledger.NOBODY;
        for (int i = 0; i < seeds.size(); i++) {
            int seed = seeds.getInt(i);
            double change = gain + table.bonus(seed) - table.loss(seed);
            if (change > 0 || now.reachesTarget()) {
                Merit after = now.changedBy(change, constraints.cost(item) - constraints.cost(seed));
                if (after.beats(best) && ledger.allows(item, seed)) {
                    best = after;
                    leaving = seed;
                }
            }
        }
        if (leaving != Ledger.NOBODY) {
            remove(leaving);
            add(item);
        }
        return leaving != Ledger.NOBODY;
    }

    /** Adds seeds by gain over cost while there is room and need; then drops those that the target can do without. */
    private void fillOrThin() {
        for (int item = bestAddition(); item != Ledger.NOBODY; item = bestAddition()) {
            add(item);
        }
        while (merit().reachesTarget()) {
            int needless = Refiner.mostNeedless(ledger.seeds(), table::loss, merit(), constraints);
            if (needless == Ledger.NOBODY) {
                return;
            }
            remove(needless);
        }
    }

    private int bestAddition() {
        int best = Ledger.NOBODY;
        double bestRatio = 0;
        boolean needed = !merit().reachesTarget() && mayGoOn();
        for (int i = 0; needed && i < candidates.length; i++) {
            int item = candidates[i];
            if (ledger.allows(item)) {
                double ratio = table.appraise(item, IntList.of()) / constraints.cost(item);
                best = ratio > bestRatio ? item : best;
                bestRatio = ratio > bestRatio ? ratio : bestRatio;
            }
        }
        return best;
    }

    private void perturb() {
        int count = Math.min(ledger.seeds().size(), 2 + random(Budgets.MOST_REPLACED - 1));
        for (int i = 0; i < count; i++) {
            remove(ledger.seeds().getInt(random(ledger.seeds().size())));
        }
        // Under a budget or a target, random seeds would use up the room that better ones need.
        int added = constraints.hasBudget() || constraints.hasTarget() ? 1 + random(2) : count;
        for (int tries = 0; added > 0 && tries < 8 * Budgets.MOST_REPLACED; tries++) {
            int item = candidates[random(candidates.length)];
            if (ledger.allows(item)) {
                add(item);
                added--;
            }
        }
    }

    private void returnTo(IntList seeds) {
        IntSet wanted = new IntOpenHashSet(seeds);
        new IntArrayList(ledger.seeds())
                .intStream()
                .filter(seed -> !wanted.contains(seed))
                .forEach(this::remove);
        seeds.intStream().filter(seed -> !ledger.holds(seed)).forEach(this::add);
    }

    private void add(int item) {
        table.add(item);
        ledger.add(item);
    }

    private void remove(int item) {
        table.remove(item);
        ledger.remove(item);
    }

    private int random(int bound) {
        return Hash.below(Hash.of(randomSeed, - ++draws), bound);
    }
}

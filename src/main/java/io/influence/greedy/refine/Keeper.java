package io.influence.greedy.refine;

import io.influence.greedy.coverage.Coverage;
import io.influence.greedy.limit.Constraints;
import io.influence.greedy.limit.Ledger;
import io.influence.greedy.limit.Problem;
import io.influence.greedy.objective.Objective;
import io.influence.runtime.Job;
import io.influence.runtime.math.Bisection;
import it.unimi.dsi.fastutil.ints.IntList;

/**
 * Leaves as much of a stored ranking in place as a tolerance allows, so that ranks change only for a reason.
 *
 * <p>It fills the places in order. Each keeps its stored seed if the ranking so far then stays within the tolerance of the
 * fresh ranking at the same cost; otherwise it takes the first fresh seed that is not used yet. So the top of the ranking
 * stays right too, and not only its total. It costs a few searches for each place.
 */
public final class Keeper {
    /** In the stored ranking: a place that no node of the graph holds. */
    public static final int VACANT = -1;

    /** Fresh seeds may fail to win back what was given up early. Then less is given up, this many times. */
    private static final int ATTEMPTS = 3;

    private final Objective judge;
    private final Problem problem;
    private final IntList fresh;
    private final Job run;

    /** The cost and the total gain of each prefix of the fresh ranking, from the empty one. */
    private final double[] freshCosts;

    private final double[] freshValues;

    /** @param judge the model on instances that selection never uses, prepared */
    public Keeper(Objective judge, Problem problem, IntList fresh, Job run) {
        this.judge = judge;
        this.problem = problem;
        this.fresh = fresh;
        this.run = run;
        this.freshCosts = run.doubles(fresh.size() + 1);
        this.freshValues = run.doubles(fresh.size() + 1);
        try (Job scratch = run.scope()) {
            Coverage coverage = Coverage.of(judge, scratch);
            Ledger ledger = new Ledger(problem);
            freshValues[0] = coverage.addAll(problem.existingSeeds());
            for (int place = 0; place < fresh.size(); place++) {
                ledger.add(fresh.getInt(place));
                freshCosts[place + 1] = ledger.cost();
                freshValues[place + 1] = freshValues[place] + coverage.add(fresh.getInt(place));
            }
        }
    }

    /** The ranking to store: at worst the fresh one. */
    public IntList keep(IntList stored, double share) {
        double whole = freshValues[fresh.size()];
        double tolerance = (share + 1e-12) * whole;
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            try (Job scratch = run.scope()) {
                Merge merge = new Merge(Coverage.of(judge, scratch));
                merge.fill(stored, tolerance / (1 << attempt), mostCost(problem, fresh, share / (1 << attempt)));
                if (merge.value >= whole - tolerance) {
                    return merge.ledger.seeds();
                }
            }
        }
        return fresh;
    }

    /** A target asks for the least cost, so there the share bounds the cost as well. */
    public static double mostCost(Problem problem, IntList fresh, double share) {
        Constraints constraints = problem.constraints();
        return constraints.hasTarget()
                ? (1 + share + 1e-12) * constraints.totalCost(fresh).doubleValue()
                : Constraints.UNLIMITED;
    }

    private double freshValueAt(double cost) {
        return freshValues[
                Bisection.first(1, freshCosts.length, prefix -> freshCosts[prefix] > cost * (1 + 1e-12)) - 1];
    }

    private final class Merge {
        private final Coverage coverage;
        private final Ledger ledger = new Ledger(problem);

        private double value;
        private int nextFresh;

        Merge(Coverage coverage) {
            this.coverage = coverage;
            this.value = coverage.addAll(problem.existingSeeds());
        }

        void fill(IntList stored, double tolerance, double mostCost) {
            Constraints constraints = problem.constraints();
            int places = constraints.hasBudget() || constraints.hasTarget() ? problem.limit() : fresh.size();
            for (int place = 0; place < places; place++) {
                run.check();
                int old = place < stored.size() ? stored.getInt(place) : VACANT;
                int seed = old != VACANT && mayStay(old, tolerance, mostCost) ? old : nextFresh();
                if (seed == VACANT) {
                    return;
                }
                value += coverage.add(seed);
                ledger.add(seed);
            }
        }

        private boolean mayStay(int item, double tolerance, double mostCost) {
            double cost = ledger.cost() + problem.constraints().cost(item);
            double gain = ledger.allows(item) && cost <= mostCost ? coverage.gain(item) : 0;
            return gain > 0 && value + gain >= freshValueAt(cost) - tolerance;
        }

        private int nextFresh() {
            while (nextFresh < fresh.size() && !ledger.allows(fresh.getInt(nextFresh))) {
                nextFresh++;
            }
            return nextFresh < fresh.size() ? fresh.getInt(nextFresh) : VACANT;
        }
    }
}

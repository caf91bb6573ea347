package io.influence.greedy.pick;

import io.influence.greedy.objective.Objective;
import io.influence.greedy.sample.Samples;
import io.influence.runtime.Job;
import io.influence.runtime.tuning.Budgets;
import io.influence.runtime.tuning.Threshold;
import io.influence.runtime.tuning.Tuned;

/**
 * How hard the paper's loop tries to find the very best seed. A <em>doubt</em> is the share of the leader's gain by which the
 * strongest rival could still beat it. A large doubt is always settled, and a small one while that is cheap for what is at stake.
 * Nothing here depends on how many seeds are wanted, so a shorter run stays a prefix of a longer one.
 *
 * @param samples the best estimate should rest on this many before anything is measured: the paper's k
 * @param zScore an estimate may be this many standard errors low
 * @param tolerance a doubt above this is large
 * @param arcsPerDoubt the arcs that settling a small doubt would be worth if it were as large as the whole influence
 * @param free the arcs that the first pick may spend on small doubts besides; the r-th pick has 1 / r of them
 * @param alike a rival within this share of the leader counts as a tie
 */
record PickEffort(double samples, double zScore, double tolerance, double arcsPerDoubt, double free, double alike) {
    static PickEffort of(Method method, Objective objective, Job run) {
        if (!(method instanceof Method.Sampling sampling)) {
            double epsilon = ((Method.Greedy) method).epsilon();
            return paying(/* samples= */ 0, /* zScore= */ 0, epsilon / (1 - epsilon), /* free= */ 0);
        }
        int k = sampling.sketchSize();
        // The paper accepts a leader with 1 - 1 / sqrt(k) of an estimate that rests on k samples. A rival's bound lies
        // two standard errors above its own estimate, so that leaves a doubt of about 3 / sqrt(k).
        double tolerance = Samples.mostGains(k, Tuned.Z_SCORE) / Math.max(0.5, k - Math.sqrt(k)) - 1;
        if (!sampling.verifies()) {
            return paying(k, Tuned.Z_SCORE, tolerance, /* free= */ 0);
        }
        double arcsPerDoubt = Tuned.PRICE_PASSES * objective.pass();
        if (objective.instances().isRandom()) {
            // Random instances have an error of their own, so a doubt within them is worth less.
            long cheap = run.threshold(Threshold.CHEAP_ARCS);
            // Behind a giant component, many small gains make up the difference. With less free work, DBLP loses 0.8%.
            double free = objective.oracle().isFlat() ? 2.0 * cheap : Tuned.FREE_ARCS;
            return new PickEffort(
                    k, Tuned.Z_SCORE, tolerance, arcsPerDoubt + cheap, free, /* alike= */ Budgets.PRECISE_ERROR);
        }
        return objective.nodeCount() <= run.threshold(Threshold.EXACT_GREEDY_NODES)
                ? paying(k, Tuned.EXACT_Z_SCORE, tolerance, Tuned.EXACT_FREE_ARCS)
                : new PickEffort(
                        k,
                        Tuned.Z_SCORE,
                        tolerance,
                        arcsPerDoubt + run.threshold(Threshold.PRECISE_ARCS),
                        Tuned.FREE_ARCS,
                        Tuned.ALIKE);
    }

    /** One that spends on small doubts only what is free, whatever is at stake. */
    private static PickEffort paying(double samples, double zScore, double tolerance, double free) {
        return new PickEffort(samples, zScore, tolerance, /* arcsPerDoubt= */ 0, free, /* alike= */ 0);
    }

    /** The same, for bounds that need no number of samples. They are tighter, and so is the tolerance: two standard errors of k samples. */
    PickEffort forBounds() {
        return new PickEffort(
                /* samples= */ 0, zScore, Math.min(tolerance, 2 / Math.sqrt(samples)), arcsPerDoubt, free, alike);
    }

    /**
     * The arcs that a pick may spend on a small doubt of this size.
     *
     * @param stake the leader's share of the influence so far, its own gain included
     * @param rank how many seeds those are
     */
    double allowance(double doubt, double stake, int rank) {
        return free / rank + arcsPerDoubt * stake * doubt;
    }
}

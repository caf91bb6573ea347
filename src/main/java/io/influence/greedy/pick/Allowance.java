package io.influence.greedy.pick;

import io.influence.greedy.objective.Objective;
import io.influence.runtime.Job;
import io.influence.runtime.tuning.Threshold;
import java.util.function.IntToDoubleFunction;

/**
 * How much work may go into making sure of picks, beyond what plain SKIM does. It counts arcs and not time, so that the
 * rows are the same on any machine. It is a grant for each pick, which shrinks as the picks go on, plus a share of the
 * plain work so far. That keeps the whole near-linear. It never depends on how many seeds are wanted, so a shorter run
 * stays a prefix.
 */
final class Allowance {

    private static final int SMALL_RANDOM_GRAPH = 2_000;

    /**
     * @param grant by the pick's number, from 1
     * @param errors see {@link #errors}
     */
    private record Terms(IntToDoubleFunction grant, double share, double errors) {}

    private static final Terms NONE = new Terms(pick -> 0, 0, 3);
    private static final Terms EXACT = new Terms(pick -> 4e9 / pick, 0.2, 6);
    private static final Terms FIXED = new Terms(pick -> 2e8 / pick / pick, 0.2, 3);

    /** Random instances leave an error of their own, so there it does not pay to be as sure. */
    private static final Terms RANDOM = new Terms(pick -> 2e7 / pick, 0.1, 2);

    private final Terms terms;
    private double granted;
    private int pick;
    private long spent;

    private Allowance(Terms terms) {
        this.terms = terms;
        nextPick();
    }

    static Allowance none() {
        return new Allowance(NONE);
    }

    static Allowance of(Objective objective, Job run) {
        int nodes = objective.nodeCount();
        if (!objective.instances().isRandom()) {
            return new Allowance(nodes <= run.threshold(Threshold.EXACT_GREEDY_NODES) ? EXACT : FIXED);
        }
        boolean cheap = objective.oracle().isFlat() || nodes <= SMALL_RANDOM_GRAPH;
        return new Allowance(
                cheap
                        ? RANDOM
                        : spreadOut((double) nodes * objective.instances().count()));
    }

    /**
     * Where each instance needs a search of its own, the first picks are dear to check and seldom close. The first
     * dozens of picks then get equal grants, which leaves most for the cheap and close ones.
     */
    private static Terms spreadOut(double elements) {
        return new Terms(pick -> 0.3 * elements * Math.min(1, 64.0 / pick), 0, RANDOM.errors());
    }

    /** Whether even the closest rivals are to be told apart. */
    boolean wantsExactness() {
        return terms.equals(EXACT);
    }

    /** A candidate is a rival if it would win were its estimate this many standard errors low. */
    double errors() {
        return terms.errors();
    }

    /** What would be left after one more measurement. The evidence's work includes what was {@link #spend spent}. */
    double left(Evidence evidence) {
        return granted + terms.share() * (evidence.work() - spent) - spent - evidence.measuringCost();
    }

    void spend(long work) {
        spent += work;
    }

    void nextPick() {
        granted += terms.grant().applyAsDouble(++pick);
    }
}

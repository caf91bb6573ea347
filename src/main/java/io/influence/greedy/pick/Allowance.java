package io.influence.greedy.pick;

import io.influence.model.Instances;

/**
 * How much work may go into making sure of picks, beyond what plain SKIM does. It counts arcs and not time, so that the
 * rows are the same on any machine. It is a grant that shrinks from pick to pick, plus a share of the plain work so far,
 * which keeps the whole near-linear. It never depends on how many seeds are wanted: a shorter run stays a prefix.
 */
final class Allowance {
    /** With nothing random and up to this many nodes, the grant is enough for exact greedy. */
    private static final int SMALL_GRAPH = 8_000;

    private static final double SMALL_GRANT = 4e9;
    private static final double FIXED_GRANT = 2e8;
    private static final double RANDOM_GRANT = 2e7;
    private static final double SHARE = 0.2;
    private static final double RANDOM_SHARE = 0.1;

    private final double grant;
    private final double share;
    private final double errors;

    /** The r-th pick adds the grant over r to this power. */
    private final int fading;

    private double granted;
    private int picks;
    private long spent;

    private Allowance(double grant, int fading, double share, double errors) {
        this.fading = fading;
        this.grant = grant;
        this.share = share;
        this.errors = errors;
        this.granted = grant;
    }

    static Allowance none() {
        return new Allowance(0, 1, 0, 3);
    }

    /** Random instances leave an error of their own, so there it does not pay to be as sure. */
    static Allowance of(Instances instances) {
        if (instances.isRandom()) {
            return new Allowance(RANDOM_GRANT, 1, RANDOM_SHARE, 2);
        }
        return instances.graph().nodeCount() <= SMALL_GRAPH
                ? new Allowance(SMALL_GRANT, 1, SHARE, 6)
                : new Allowance(FIXED_GRANT, 2, SHARE, 3);
    }

    /** A candidate is a rival if it would win were its estimate this many standard errors low. */
    double errors() {
        return errors;
    }

    /** @param work all the work so far, of which what was {@link #spend spent} is a part */
    double left(long work) {
        return granted + share * (work - spent) - spent;
    }

    void spend(long work) {
        spent += work;
    }

    void nextPick() {
        picks++;
        granted += grant / Math.pow(picks + 1, fading);
    }
}

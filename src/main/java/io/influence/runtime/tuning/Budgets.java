package io.influence.runtime.tuning;

/**
 * How much work figures, the certificate, refining and scores get. These change how tight a result is, and never whether it holds.
 */
public final class Budgets {

    /** A figure counts as precise once its standard error is this share of it. People report no more than two digits. */
    public static final double PRECISE_ERROR = 0.01;

    /**
     * An audit aims for this standard error in the influence of ten seeds or more, which is then within 3% of the truth in 99 runs
     * of 100.
     */
    public static final double TOTAL_ERROR = 0.012;

    /** An audit aims for this standard error in the influence of fewer than ten seeds. Few decisions rest on those rows alone. */
    public static final double EARLY_ROW_ERROR = 0.05;

    /**
     * An audit aims for this standard error in a single gain, as a share of that gain. Half of it would take four times the
     * trials.
     */
    public static final double GAIN_ERROR = 0.1;

    /**
     * Auditing a batch of seeds, or drawing for the certificate, may cost this many passes over the graph. That is a few sweeps of
     * a giant component in 64 instances.
     */
    public static final double MEASURING_PASSES = 250;

    /** Looking for rare events may cost this many passes over a tiny graph, so that a call on ten nodes still answers at once. */
    public static final double PATIENT_PASSES = 20_000;

    /**
     * The error of a cheap spread is judged on up to this many times its instances, which show events that are as many times
     * rarer.
     */
    public static final int TIMES_MORE_INSTANCES = 64;

    /**
     * The certificate draws until the seeds reach this many elements each. With fewer, its bound would mostly measure which items
     * were lucky.
     */
    public static final int CERTIFIED_SUM_PER_SEED = 200;

    /**
     * The certificate stops listing an element's items after this many seeds more than count there. Items that so many seeds beat
     * hardly move its bound.
     */
    public static final int CERTIFICATE_EXTRA_SEEDS = 2;

    /**
     * The certificate's bound is improved for at least this many steps, however large the graph, since the first steps gain the
     * most.
     */
    public static final int LEAST_DUAL_STEPS = 25;

    /**
     * The certificate's bound is improved for at most this many steps, which bring it within 0.002 of the true share on the
     * p-median problems.
     */
    public static final int MOST_DUAL_STEPS = 400;

    /**
     * After its least steps, the certificate's bound is improved only until this many entries are read, which takes about half a
     * second.
     */
    public static final double DUAL_ENTRIES = 1e8;

    /**
     * The certificate halves its stride after this many steps without a better bound, since it must then be stepping over the best
     * one.
     */
    public static final int DUAL_PATIENCE = 4;

    /** Refining by swaps may read the utility matrix this many times. That solves 19 of 20 p-median problems. */
    public static final int SWAP_PASSES = 1_200;

    /**
     * To leave a local optimum, refining replaces up to this many seeds at random. Many more would be a new start, and waste the
     * set that it has.
     */
    public static final int MOST_REPLACED = 9;

    /** Refining by swaps ends after this many descents without a better set. A tiny problem is searched through by then. */
    public static final int MOST_FRUITLESS = 400;

    /** Refining a problem that is too large for a matrix may cost this many selections, which pays for one turn through its seeds. */
    public static final int REPICKING_SELECTIONS = 30;

    /**
     * Under reachability, a sketch for scores holds at least this many elements in each instance. Epinions is then within 5% of
     * exact scores.
     */
    public static final int LEAST_SCORE_SKETCH = 32;

    /**
     * Under other utilities, a sketch for scores holds at least this many elements in each instance. They are fewer, since each
     * costs a logarithm more.
     */
    public static final int LEAST_KEYED_SCORE_SKETCH = 8;

    private Budgets() {}
}

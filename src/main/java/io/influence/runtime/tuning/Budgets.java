package io.influence.runtime.tuning;

/** How much work the certificate, refining and scores get. They change how tight a result is, and never whether it holds. */
public final class Budgets {
    /** The certificate draws until the seeds' sum is this. By Chernoff's bounds the slack is then 3.3% on each side. */
    public static final int CERTIFIED_SUM = 10_000;

    /** With fewer draws for each seed, the bound would mostly measure which items were lucky. */
    public static final int CERTIFIED_SUM_PER_SEED = 200;

    /** The passes over the graph that its draws may cost, on top of {@link Threshold#CERTIFICATE_ARCS}. */
    public static final int CERTIFICATE_PASSES = 250;

    /** An element's list of items is cut after this many seeds more than count. */
    public static final int CERTIFICATE_EXTRA_SEEDS = 2;

    /** The dual bound takes at least this many steps. */
    public static final int LEAST_DUAL_STEPS = 25;

    /** And at most this many, which bring it within 0.002 of the true share on the p-median problems. */
    public static final int MOST_DUAL_STEPS = 400;

    /** Between the two, it stops once it has read this many entries. */
    public static final double DUAL_ENTRIES = 1e8;

    /** Its stride is halved after this many steps without a better bound. */
    public static final int DUAL_PATIENCE = 4;

    /** Swapping may read the utility matrix this often. That solves 19 of 20 p-median problems. */
    public static final int SWAP_PASSES = 1_200;

    /** It gets this many entries besides, enough for the optimum of every tiny problem in the tests. */
    public static final long LEAST_SWAP_ENTRIES = 2_000_000;

    /** And at most this many, which is some seconds. */
    public static final long MOST_SWAP_ENTRIES = 2_000_000_000;

    /** The most seeds that it replaces at random before it descends again. */
    public static final int MOST_REPLACED = 9;

    /** It ends after this many descents without a better set: a tiny problem is searched through by then. */
    public static final int MOST_FRUITLESS = 400;

    /** Without a matrix, refining may cost this many selections. */
    public static final int REPICKING_SELECTIONS = 30;

    /** A large set gives up several seeds at a time, so that one turn through it has at most this many moves. */
    public static final int MOVES_PER_TURN = 25;

    /** Once no seed in turn helps, it tries this many random ones. */
    public static final int RANDOM_MOVES = 8;

    /** However many the instances, a sketch for scores holds this many elements. Epinions is then within 5% of exact scores. */
    public static final int LEAST_SCORE_SKETCH = 32;

    /** The same off the fast path, where each costs a logarithm more. */
    public static final int LEAST_KEYED_SCORE_SKETCH = 8;

    /** The error of a cheap spread is taken from up to this many times its instances. */
    public static final int TIMES_MORE_INSTANCES = 64;

    /** The standard error, as a share of the influence, that evaluating aims for, and an audit on a small graph. */
    public static final double PRECISE_ERROR = 0.01;

    /** The same for an audit of ten seeds or more. The figure is then within 3% of the truth in 99 runs of 100. */
    public static final double TOTAL_ERROR = 0.012;

    /** The rows of a ranking that come before the tenth seed. Few decisions rest on them alone, so they may be rougher. */
    public static final int EARLY_ROWS = 9;

    /** The standard error that an audit aims for in those rows, as a share of their influence. */
    public static final double EARLY_ROW_ERROR = 0.05;

    /** The standard error of a single gain that an audit aims for, as a share of that gain. Pooling then lowers it further. */
    public static final double GAIN_ERROR = 0.1;

    /** Rare events may cost this many passes over a tiny graph. From about ten thousand nodes and arcs on, {@link Threshold#PRECISE_ARCS} is less. */
    public static final double PATIENT_PASSES = 20_000;

    /** The passes over the graph that auditing one batch of seeds may cost: about three sweeps of a giant component in 64 instances each. */
    public static final double AUDIT_PASSES = 200;

    private Budgets() {}
}

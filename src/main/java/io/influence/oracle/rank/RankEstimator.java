package io.influence.oracle.rank;

/**
 * How a {@link RankSketchBuilder} turns the falls of a node's k-th distance into counts. Say that it falls to d once p of
 * the n sources are done. Both ways keep the relative standard error below 1 / sqrt(size - 2).
 */
public enum RankEstimator {
    /**
     * k of p sources lie within d, so about (k - 1) n / (p - 1) of all nodes do. It copes with tied distances. And it never
     * falls as the set of nodes within d grows, from one node to the next, which a search up to a horizon relies on.
     */
    BOTTOM_K,

    /**
     * Cohen's historic inverse probability: each source that the fall pushed out stands for n / p nodes, and these are
     * added up from the nearest. That halves the variance, so half as many sources will do.
     */
    HIP;

    /** The chance that an instance's rank below the size is an estimate after all, at one node. */
    private static final double INEXACT_CHANCE = 1e-12;

    /** How many sources a node holds at first, if it ends with this many. */
    int heldAtFirst(int held) {
        return this == HIP ? Math.min(held, held / 2 + 1) : held;
    }

    /**
     * The share of the sources from which on a node holds them all, so that its nearest are exact. That fails only if half
     * of those came earlier, which has a chance below (4 x share) ^ (held / 2).
     */
    double widensAt(int held) {
        return this == HIP ? Math.pow(INEXACT_CHANCE, 2.0 / held) / 4 : 0;
    }

    /** What a fall in the batch of the sources from {@code first} to {@code end} says: a count, or each source's weight. */
    float worth(int nodes, int k, int first, int end) {
        double middle = (Math.max(k, first + 1) + end) / 2.0;
        return (float) (this == HIP ? (double) nodes / end : Math.max(k, (k - 1.0) * nodes / Math.max(1, middle - 1)));
    }
}

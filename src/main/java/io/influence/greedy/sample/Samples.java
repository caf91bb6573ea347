package io.influence.greedy.sample;

import io.influence.greedy.coverage.Coverage;
import java.util.function.IntConsumer;

/**
 * For every item, a sample of the elements where it would gain, at a threshold τ that only falls: element j, of random
 * rank r in (0, 1], is in item i's sample when i's weighted marginal utility there is at least r τ. The samples follow
 * their {@link #coverage} as seeds are added. Gains are totals over all instances.
 */
public interface Samples {
    /** For {@link #deepen}: seeds were added or candidates measured since the estimates were last read. */
    double UNKNOWN = -1;

    /** Sampling grows by at most this factor at a time, so estimates further below the trusted need not be read. */
    double LOOK_AHEAD = 2;

    Coverage coverage();

    /** The unbiased estimate of the item's marginal gain. */
    double estimate(int item);

    /** Visits, once each and in any order, at least the items that have this estimate. */
    void forEachItemFrom(double estimate, IntConsumer action);

    /** Estimates from here up rest on enough samples to be trusted. Positive. */
    double trustedEstimate();

    /**
     * Lowers τ, or returns false if there is nothing left to find.
     *
     * @param bestEstimate the highest among the candidates, which tells how far to go; or {@link #UNKNOWN}
     */
    boolean deepen(double bestEstimate);

    double threshold();

    /** The number of (item, element) pairs in all samples. */
    long size();

    /** The share of the elements that sampling has reached. */
    double shareReached();
}

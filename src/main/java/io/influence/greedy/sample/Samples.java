package io.influence.greedy.sample;

import io.influence.greedy.coverage.Coverage;
import java.util.function.IntConsumer;

/**
 * Estimates of every item's gain, from a random sample of the elements.
 *
 * <p>Each element draws a <em>ticket</em> in (0, 1]. There is one threshold τ, which only falls. An element is in an
 * item's sample when the item's gain there is at least ticket x τ. So a gain of τ or more is always sampled, and counts
 * in full; a smaller gain g is sampled with chance g / τ, and then counts as τ. Either way the estimate is unbiased, and
 * one that rests on k small gains is off by about 1 / sqrt(k). The samples follow their {@link #coverage} as seeds are
 * added. Gains are totals over all instances.
 */
public interface Samples {
    /** For {@link #deepen}: seeds were added or candidates measured since the estimates were last read. */
    double UNKNOWN = -1;

    /** Sampling grows by about this factor at a time at most, so estimates further below the trusted need not be read. */
    double LOOK_AHEAD = 2;

    /** The lowest τ. Smaller gains are too near the smallest double to be added up, and count as none. */
    double LOWEST_THRESHOLD = 0x1p-960;

    Coverage coverage();

    /** The part of the item's estimate that is counted in full, and so has no error. */
    double certainGain(int item);

    /** How many of the item's gains count as τ each. */
    int smallGains(int item);

    default double estimate(int item) {
        return certainGain(item) + smallGains(item) * threshold();
    }

    /** A gain that the item's true one is below, unless its estimate is more than this many standard errors low. */
    default double upperBound(int item, double errors) {
        double root = Math.sqrt(smallGains(item) + errors * errors / 4) + errors / 2;
        return isComplete() ? estimate(item) : certainGain(item) + root * root * threshold();
    }

    /** Items whose estimate is below the result have an {@link #upperBound} below {@code bound}. */
    default double leastEstimateFor(double bound, double errors) {
        double root = Math.sqrt(bound) - (isComplete() ? 0 : errors * Math.sqrt(threshold()));
        return root > 0 ? root * root * (1 - 1e-9) : 0;
    }

    /** Visits, once each and in order, at least the items that have this estimate. */
    void forEachItemFrom(double estimate, IntConsumer action);

    /** Estimates from here up rest on enough samples to be trusted. Positive. */
    double trustedEstimate();

    /**
     * Lowers τ, or returns false if there is nothing left to find.
     *
     * @param bestEstimate the highest among the candidates, which tells how far to go; or {@link #UNKNOWN}
     */
    boolean deepen(double bestEstimate);

    /** Halves τ, or returns false if there is nothing left to find. */
    boolean halve();

    double threshold();

    /** Whether every gain is in the samples, now and after any further seeds. */
    boolean isComplete();

    /** The number of (item, element) pairs in all samples. */
    long size();

    /** What sampling has cost so far, in arcs. It does not depend on the threads. */
    long work();

    /** About what {@link #halve} would cost, in arcs. */
    long halvingCost();
}

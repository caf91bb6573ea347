package io.influence.greedy.sample;

import io.influence.greedy.coverage.Coverage;
import io.influence.greedy.objective.Objective;
import io.influence.runtime.Job;
import java.util.function.IntConsumer;

/**
 * Estimates of every item's gain, from a random sample of the elements.
 *
 * <p>Each element draws a <em>random rank</em> in (0, 1]. There is one threshold τ, which only falls. An element is in an
 * item's sample when the item's gain there is at least random rank x τ. So a gain of τ or more is always sampled, and counts
 * in full; a smaller gain g is sampled with chance g / τ, and then counts as τ. Either way the estimate is unbiased, and
 * one that rests on k small gains is off by about 1 / sqrt(k). The samples follow their {@link #coverage} as seeds are
 * added. Gains are totals over all instances.
 */
public interface Samples {
    /** The lowest τ. Smaller gains are too near the smallest double to be added up, and count as none. */
    double LOWEST_THRESHOLD = 0x1p-960;

    /** The kind that suits the objective, with no sample yet. */
    static Samples of(Objective objective, int sketchSize, Job run) {
        return objective.oracle().isFlat()
                ? new LaneSamples(objective, sketchSize, run)
                : new WeightedSamples(objective, sketchSize, run);
    }

    /** The most gains that this many samples can stand for, in units of τ, unless they are more standard errors too few. */
    static double mostGains(double samples, double zScore) {
        double root = Math.sqrt(samples + zScore * zScore / 4) + zScore / 2;
        return root * root;
    }

    Coverage coverage();

    /** The part of the item's estimate that is counted in full, and so has no error. */
    double certainGain(int item);

    /** How many of the item's gains count as τ each. */
    int smallGains(int item);

    default double estimate(int item) {
        return certainGain(item) + smallGains(item) * threshold();
    }

    /** A gain that the item's true one is below, unless its estimate is more than this many standard errors low. */
    default double upperBound(int item, double zScore) {
        return isComplete() ? estimate(item) : certainGain(item) + mostGains(smallGains(item), zScore) * threshold();
    }

    /** Items whose estimate is below the result have an {@link #upperBound} below {@code bound}. 0 if no estimate tells that. */
    default double leastEstimateFor(double bound, double zScore) {
        double least = isComplete() ? bound : bound - zScore * Math.sqrt(bound) * Math.sqrt(threshold());
        return least > 1e-9 * bound ? least * (1 - 1e-9) : 0;
    }

    /** Visits, once each and in order, at least the items that have this estimate. */
    void forEachItemFrom(double estimate, IntConsumer action);

    /** Whether τ was lowered yet. Until then there are no estimates. */
    boolean hasBegun();

    /** Lowers τ by about this factor, or as far as there is anything to find. */
    void deepen(double factor);

    double threshold();

    /** Whether every gain is in the samples, now and after any further seeds. */
    boolean isComplete();

    /** About what halving τ would cost, in arcs, by the size of the samples. */
    double halvingCost();

    /** That cost once every node has k samples. If the candidates are still short of them, they are all weak, and more would take quadratic time. */
    double mostCost();
}

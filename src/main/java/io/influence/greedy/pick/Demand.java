package io.influence.greedy.pick;

import io.influence.runtime.tuning.Tuned;

/**
 * How sure the picks of a {@link FreshLoop} must be. An estimate from h hits is off by about 1 / sqrt(h).
 *
 * @param hitsOfMean a seed that gains as much as the mean one so far should have this many. A weaker one matters less, and needs fewer
 * @param hitsOfAny any seed should have this many. Where the work runs out half as many do, and with fewer the loop gives up
 * @param mostWork the arcs that all samples together may cost
 */
public record Demand(double hitsOfMean, double hitsOfAny, double mostWork) {

    /** The pilot only guesses at the cost, so the loop may spend this many times what the plan expects it to. */
    private static final double OVERRUN = 2;

    /** At the default sketch size, these are errors of 3% for a mean seed, and of 10% for any, or 5% on a small graph. */
    static Demand usual(int sketchSize, boolean smallGraph, double affordable) {
        double hitsOfMean = Tuned.HITS_PER_SKETCH_SLOT * sketchSize;
        return new Demand(hitsOfMean, hitsOfMean / (smallGraph ? 3 : 12), OVERRUN * affordable);
    }

    /**
     * For weak candidates that can stumble on a large prize. Instances would favour those that did, so even rough and dear samples
     * choose far better. At the default sketch size they are off by 7%.
     */
    static Demand againstLuck(int sketchSize, double affordable) {
        double hits = Tuned.HITS_PER_SKETCH_SLOT * sketchSize / 6;
        return new Demand(hits, hits, OVERRUN * affordable);
    }

    boolean affords(double expectedWork) {
        return OVERRUN * expectedWork < mostWork;
    }

    double hitsFor(double gain, double meanGain) {
        return Math.max(hitsOfAny, hitsOfMean * Math.pow(Math.min(1, gain / meanGain), 2));
    }

    double leastHits() {
        return hitsOfAny / 2;
    }
}

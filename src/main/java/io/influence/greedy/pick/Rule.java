package io.influence.greedy.pick;

import io.influence.greedy.sample.Samples;
import io.influence.runtime.tuning.Tuned;

/**
 * The one rule for effort: a doubt is settled if it is noticeable, or cheap for what is at stake.
 *
 * <p>There are two ways to settle one. Measuring a rival bounds it for good. Sampling deeper tightens the bounds of all. Nobody
 * knows in advance which is cheaper, so the rule measures until that has cost as much as sampling would, then samples, and so on.
 * That costs at most a small multiple of the better way. Nothing here depends on how many seeds are wanted, so a shorter run
 * stays a prefix.
 *
 * @param samples the best estimate should rest on this many before anything is measured: the paper's k
 * @param zScore an estimate may be this many standard errors low
 * @param tolerance a doubt above this share of the leader's gain is noticeable
 * @param toleranceOfMean and so is one above this share of the mean gain of the seeds so far
 * @param price the arcs that it is worth to settle a doubt as large as the whole influence; a smaller one is worth its share
 * @param free the arcs that the first pick may spend on any doubt; the r-th has 1 / r of them
 * @param alike a rival within this share of the leader is as good; once several are, the rest are taken to be like them
 */
record Rule(
        double samples,
        double zScore,
        double tolerance,
        double toleranceOfMean,
        double price,
        double free,
        double alike) {
    private static final double NEVER = Double.POSITIVE_INFINITY;

    /** What to do next. */
    enum Step {
        SAMPLE,
        MEASURE,
        ACCEPT
    }

    /** The paper's: a pick rests on k samples, and is checked only against their error. */
    static Rule plain(int sketchSize) {
        return new Rule(sketchSize, Tuned.Z_SCORE, errorOf(sketchSize), NEVER, 0, 0, 0);
    }

    /** @param pass the size of the graph, in nodes and arcs */
    static Rule verifying(int sketchSize, long pass) {
        return new Rule(
                sketchSize,
                Tuned.Z_SCORE,
                errorOf(sketchSize),
                NEVER,
                Tuned.PRICE_ARCS + Tuned.PRICE_PASSES * pass,
                Tuned.FREE_ARCS,
                Tuned.ALIKE);
    }

    /** Random instances have an error of their own, so a doubt within them is worth less. */
    static Rule verifyingByChance(int sketchSize, long pass, boolean reachability) {
        return new Rule(
                (reachability ? Tuned.REACHABILITY_SAMPLES : 1) * sketchSize,
                Tuned.Z_SCORE,
                errorOf(sketchSize),
                NEVER,
                Tuned.RANDOM_PRICE_ARCS + Tuned.PRICE_PASSES * pass,
                reachability ? Tuned.REACHABILITY_FREE_ARCS : Tuned.FREE_ARCS,
                Tuned.RANDOM_ALIKE);
    }

    /** For a small model with nothing random: enough for exact greedy, unless the graph is dense. */
    static Rule exact(int sketchSize) {
        return new Rule(sketchSize, Tuned.EXACT_Z_SCORE, errorOf(sketchSize), NEVER, 0, Tuned.EXACT_FREE_ARCS, 0);
    }

    /** With no samples at all, the loop is lazy greedy. */
    static Rule lazyGreedy(double epsilon) {
        return new Rule(0, 0, epsilon / (1 - epsilon), NEVER, 0, 0, 0);
    }

    /** Where samples alone decide, a seed as good as the mean one rests on this many, and any on a twelfth of that. */
    static Rule bySamples(double samples) {
        return new Rule(0, 1, Math.sqrt(12 / samples), Math.sqrt(1 / samples), 0, 0, 0);
    }

    /** The same, for bounds that need no number of samples, and with a tolerance of at most this. */
    Rule forBounds(double mostTolerance) {
        return new Rule(0, zScore, Math.min(tolerance, mostTolerance), toleranceOfMean, price, free, alike);
    }

    /** The doubt that the paper leaves: a rival's estimate rests on k samples, and the leader has 1 - 1 / sqrt(k) of it. */
    private static double errorOf(int sketchSize) {
        return Samples.mostGains(sketchSize, Tuned.Z_SCORE) / Math.max(0.5, sketchSize - Math.sqrt(sketchSize)) - 1;
    }

    Step decide(Standing standing) {
        Standing.Costs costs = standing.costs();

        if (standing.samples() < samples && costs.sampling() < costs.measuring() * leftToMeasure(standing)) {
            return Step.SAMPLE;
        }
        if (standing.doubt() <= 0) {
            return Step.ACCEPT;
        }
        if (standing.doubt() > noticeable(standing)) {
            // Samples that are needed anyway also serve the later picks, so they get a head start.
            return costs.sampling() < NEVER && costs.sampling() <= Tuned.HEAD_START * costs.measuredSinceSampling()
                    ? Step.SAMPLE
                    : Step.MEASURE;
        }

        if (alike > 0 && standing.alike() > Tuned.PLATEAU) {
            return Step.ACCEPT;
        }
        double left = allowance(standing);
        boolean fitsMemory = Double.isInfinite(standing.samples())
                || standing.samples() < Tuned.MOST_DEEPER * Math.max(samples, Tuned.FEW_SAMPLES);
        if (costs.sampling() <= Math.min(left, costs.measuredSinceSampling()) && fitsMemory) {
            return Step.SAMPLE;
        }
        return costs.measuring() <= left ? Step.MEASURE : Step.ACCEPT;
    }

    /** How many candidates would have to be measured in place of sampling. A few samples already rule most of them out. */
    private double leftToMeasure(Standing standing) {
        double all = standing.costs().candidates();
        return price > 0 && standing.samples() >= Tuned.FEW_SAMPLES ? Math.min(all, Tuned.LIKELY_RIVALS) : all;
    }

    /** The τ at which one standard error of this gain is no longer noticeable. */
    double thresholdFor(double gain, double meanGain) {
        return gain * Math.pow(Math.min(tolerance, toleranceOfMean * meanGain / gain), 2);
    }

    /** A larger doubt is settled whatever that costs. */
    double noticeable(Standing standing) {
        return standing.gain() == 0
                ? 0
                : Math.min(tolerance, toleranceOfMean * standing.influence() / standing.rank() / standing.gain());
    }

    /** The arcs that this pick may still spend on a doubt that is not noticeable. */
    double allowance(Standing standing) {
        return free / standing.rank()
                + worth(standing) * Math.min(standing.doubt(), tolerance)
                - standing.costs().spent();
    }

    /** The least doubt for which one more rival would be measured. */
    double leastDoubt(Standing standing) {
        double lacking = standing.costs().spent() + standing.costs().measuring() - free / standing.rank();
        return lacking <= 0 ? 0 : Math.min(noticeable(standing), lacking / worth(standing));
    }

    private double worth(Standing standing) {
        return standing.gain() == 0 ? 0 : price * standing.gain() / standing.influence();
    }
}

package io.influence.greedy.pick;

import io.influence.greedy.coverage.Coverage;
import io.influence.greedy.sample.Samples;
import io.influence.runtime.Hash;
import io.influence.runtime.Job;
import io.influence.runtime.Progress.Phase;

/**
 * All that is known of the candidates' gains: what the samples say, and what each had when it was last measured. Gains
 * only fall as seeds are added, so an old measurement stays an upper bound for good.
 */
final class Evidence {
    static final int BYTES_PER_NODE = Double.BYTES + Integer.BYTES;

    private final Samples samples;
    private final Coverage coverage;
    private final double errors;
    private final Job run;
    private final double[] measured;

    /** The turn in which each item was last measured; 0 for never. A turn ends with each new seed. */
    private final int[] measuredIn;

    private int turn = 1;
    private int firstMeasured;
    private int edition;
    private double measuringCost;
    private boolean sampled;
    private boolean scattersTies;

    /** @param errors how many standard errors above its estimate an item's gain is still taken to be possible */
    Evidence(Samples samples, int nodes, double errors, Job run) {
        this.samples = samples;
        this.coverage = samples.coverage();
        this.errors = errors;
        this.run = run;
        this.measured = run.doubles(nodes);
        this.measuredIn = run.ints(nodes);
    }

    Samples samples() {
        return samples;
    }

    double errors() {
        return errors;
    }

    /** Goes up whenever priorities may have risen or changed their order, so that queues must be filled anew. */
    int edition() {
        return edition;
    }

    boolean hasSamples() {
        return sampled;
    }

    /** Whether the item was measured since the last seed was added. */
    boolean isExact(int item) {
        return measuredIn[item] == turn;
    }

    double lastGain(int item) {
        return measuredIn[item] == 0 ? Double.POSITIVE_INFINITY : measured[item];
    }

    double likelyGain(int item) {
        return isExact(item) ? measured[item] : Math.min(lastGain(item), samples.estimate(item));
    }

    double possibleGain(int item) {
        return isExact(item) || !sampled ? lastGain(item) : Math.min(lastGain(item), samples.upperBound(item, errors));
    }

    void measure(int... items) {
        long before = coverage.work();
        double[] gains = coverage.gains(items);
        measuringCost = (measuringCost + (double) (coverage.work() - before) / items.length) / 2;
        if (!sampled && turn == 1) {
            firstMeasured += items.length;
            run.report(Phase.MEASURING_CANDIDATES, firstMeasured, measured.length);
        }
        for (int i = 0; i < items.length; i++) {
            measured[items[i]] = gains[i];
            measuredIn[items[i]] = turn;
        }
    }

    /** What measuring one item has lately cost, in arcs; 0 before the first. */
    double measuringCost() {
        return measuringCost;
    }

    boolean deepen(double bestEstimate) {
        return noteSampling(samples.deepen(bestEstimate));
    }

    boolean halve() {
        return noteSampling(samples.halve());
    }

    private boolean noteSampling(boolean happened) {
        edition += happened ? 1 : 0;
        sampled |= happened;
        return happened;
    }

    Picker.Pick add(int item) {
        double estimate = sampled ? samples.estimate(item) : 0;
        double gain = coverage.add(item);
        turn++;
        if (!scattersTies && coverage.isChurning()) {
            scattersTies = true;
            edition++;
        }
        // An item can win with no sample to its name. Then its measurement is all the estimate there is.
        return new Picker.Pick(item, gain, estimate > 0 && Double.isFinite(estimate) ? estimate : gain);
    }

    /**
     * Which of two equal items goes first: the lower. On a chain numbered along its arcs, each seed would then take over
     * all the nodes behind it from the one before, in quadratic time. Once that shows, a fixed random order decides.
     */
    boolean precedes(int item, int other) {
        return scattersTies ? Hash.of(0, item) < Hash.of(0, other) : item < other;
    }

    /** In arcs. */
    long work() {
        return samples.work() + coverage.work();
    }
}

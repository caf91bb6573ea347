package io.influence.greedy.pick;

import io.influence.greedy.limit.Ledger;
import io.influence.greedy.limit.Prices;
import io.influence.greedy.sample.Samples;
import io.influence.runtime.Job;
import io.influence.runtime.tuning.Tuned;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The candidates by the highest <em>ratio</em>, gain over price, that each could have. That bound is the lower of its last
 * measurement and the samples' confidence bound. New seeds only lower it, so the queue is corrected lazily, from the top.
 *
 * <p>Candidates below a <em>floor</em> are left out, so that filling the queue is cheap. While it is empty, the floor bounds them all.
 */
final class Rivals {

    /**
     * Who takes part.
     *
     * @param members null for all that the ledger allows
     * @param base added to every estimate, where the samples hold only the excess over a candidate that gains this much
     * @param known another bound on each gain
     */
    record Field(Ledger ledger, @Nullable IntList members, Prices prices, double base, IntToDoubleFunction known) {
        Field(Ledger ledger, @Nullable IntList members, Prices prices) {
            this(ledger, members, prices, /* base= */ 0, item -> Double.POSITIVE_INFINITY);
        }
    }

    private final Measurements measured;
    private final @Nullable Samples samples;
    private final Field field;
    private final double zScore;
    private final CandidateQueue queue;
    private double floor = Double.POSITIVE_INFINITY;
    private double filledAtThreshold = Double.POSITIVE_INFINITY;
    private boolean filledWithTiesScattered;

    /** @param zScore an estimate may be this many standard errors low */
    Rivals(Measurements measured, @Nullable Samples samples, Field field, double zScore, Job run) {
        this.measured = measured;
        this.samples = samples;
        this.field = field;
        this.zScore = zScore;
        this.queue = new CandidateQueue(measured::tieRank, run);
    }

    Prices prices() {
        return field.prices();
    }

    /** About how many candidates take part. */
    int size() {
        return field.members() == null
                ? field.ledger().candidatesLeft()
                : field.members().size();
    }

    /** The samples, or null until some are drawn. */
    private @Nullable Samples drawn() {
        return samples != null && samples.hasBegun() ? samples : null;
    }

    /** The samples, if a count of them alone can rule a candidate out: prices are equal, all take part, and they are not complete. Otherwise null. */
    private @Nullable Samples counted() {
        Samples drawn = drawn();
        return drawn == null || drawn.isComplete() || field.prices().differ() || field.members() != null ? null : drawn;
    }

    private double threshold() {
        Samples drawn = drawn();
        return drawn == null ? Double.POSITIVE_INFINITY : drawn.threshold();
    }

    /**
     * Fills the queue anew if bounds may have risen, or ties changed their order.
     *
     * @param leastSamples the floor, where samples count
     * @param ratio otherwise, about what the best has
     */
    void refresh(double leastSamples, double ratio) {
        if (filledAtThreshold != threshold() || filledWithTiesScattered != measured.scattersTies()) {
            fill(
                    counted() == null
                            ? Tuned.FLOOR_SHARE * ratio
                            : field.base() + Samples.mostGains(Math.max(1, leastSamples), zScore) * threshold());
        }
    }

    /** Lets in at least those that could beat this ratio; or for 0, some more. */
    void lowerFloor(double ratio) {
        Samples counted = counted();
        if (ratio > 0) {
            fill(field.base() + Tuned.FLOOR_SHARE * (Math.min(ratio, floor) - field.base()));
        } else {
            fill(counted != null && leastEstimateFor(counted, floor) > counted.threshold() ? floor / 2 : 0);
        }
    }

    private void fill(double newFloor) {
        filledAtThreshold = threshold();
        filledWithTiesScattered = measured.scattersTies();
        floor = newFloor;
        queue.clear();
        Samples drawn = drawn();
        if (field.members() != null) {
            field.members().forEach(this::put);
        } else if (drawn != null && !field.prices().differ() && leastEstimateFor(drawn, floor) > 0) {
            drawn.forEachItemFrom(leastEstimateFor(drawn, floor), this::put);
        } else {
            field.ledger().allowed().forEach(this::put);
        }
    }

    private double leastEstimateFor(Samples drawn, double bound) {
        return drawn.leastEstimateFor(bound - field.base(), zScore);
    }

    void put(int item) {
        double ratio = boundOf(item);
        if (ratio >= floor && ratio > 0) {
            queue.push(item, ratio);
        }
    }

    private double boundOf(int item) {
        if (!field.ledger().allows(item)) {
            return 0;
        }
        Samples drawn = drawn();
        double gain = measured.lastGain(item);
        if (drawn != null && !measured.isExact(item)) {
            gain = Math.min(
                    gain, Math.min(field.known().applyAsDouble(item), field.base() + drawn.upperBound(item, zScore)));
        }
        return gain / field.prices().of(item);
    }

    /** The candidate with the highest bound; {@link Ledger#NOBODY} if all are below the floor. */
    int strongest() {
        return queue.settleTop(this::boundOf, floor) ? queue.top() : Ledger.NOBODY;
    }

    /** Takes the {@link #strongest} out. */
    int pop() {
        return queue.pop();
    }

    /** On all of them, as of the last {@link #strongest}. */
    double bound() {
        return queue.isEmpty() ? floor : queue.topPriority();
    }

    /** Whether a candidate with no sample at all could have that much. */
    boolean areCountless() {
        Samples counted = counted();
        return counted != null && leastEstimateFor(counted, bound()) == 0;
    }

    /**
     * How many samples the strongest has, or this gain would have if that is more. Infinite where that says nothing: with prices, a weak
     * candidate can be the best long before it has any number of samples.
     */
    double samplesOfBest(double gain) {
        Samples counted = counted();
        if (counted == null) {
            return drawn() == null ? 0 : Double.POSITIVE_INFINITY;
        }
        double next = queue.isEmpty()
                ? leastEstimateFor(counted, floor)
                : Math.min(measured.lastGain(queue.top()), counted.estimate(queue.top()));
        return Math.max(gain - field.base(), next) / counted.threshold();
    }
}

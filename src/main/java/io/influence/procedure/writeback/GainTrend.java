package io.influence.procedure.writeback;

import io.influence.runtime.Job;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * The floats in a gain property, in the order of their nodes' ranks. Real gains fall along a ranking. Neighbouring seeds
 * are often out of order, since picks rest on estimates, so only seeds far apart are compared.
 */
final class GainTrend {
    /** So many evenly spaced gains stand for all. */
    private static final int SAMPLE_SIZE = 64;

    private static final double TOLERATED_SHARE = 0.1;

    /** A greedy pick is hardly ever under half of what a later pick gains. */
    private static final double STEEP_RISE = 2;

    /** Gains within this factor of each other count as the same gain, computed again. */
    private static final double SIMILAR = 1.25;

    private final double[] gains;

    /** Each gain must have a rank beside it. */
    GainTrend(StoredValues ranks, StoredValues stored, Job owner) {
        int[] order = owner.ints(stored.count());
        double[] rankOf = owner.doubles(stored.count());
        Arrays.setAll(order, holder -> holder);
        Arrays.setAll(rankOf, holder -> ranks.number(ranks.find(stored.node(holder))));
        IntArrays.quickSort(order, (left, right) -> Double.compare(rankOf[left], rankOf[right]));
        gains = owner.doubles(order.length);
        Arrays.setAll(gains, place -> stored.number(order[place]));
    }

    boolean falls() {
        return gains.length > 1 && gains[0] > gains[gains.length - 1] && !risesBy(1);
    }

    boolean risesSteeply() {
        return risesBy(STEEP_RISE);
    }

    /** Whether a later gain is over {@code factor} times an earlier one for more than a few distant pairs. */
    private boolean risesBy(double factor) {
        int size = Math.min(SAMPLE_SIZE, gains.length);
        int pairs = 0;
        int rises = 0;
        for (int early = 0; early < size; early++) {
            for (int late = early + Math.max(1, size / 3); late < size; late++) {
                pairs++;
                rises += sample(late, size) > factor * sample(early, size) ? 1 : 0;
            }
        }
        return rises > TOLERATED_SHARE * pairs;
    }

    private double sample(int index, int size) {
        return gains[(int) ((long) index * (gains.length - 1) / (size - 1))];
    }

    /** Whether three in four places, the first among them, have about the gain that the new ranking has there. */
    boolean isNear(NewRanking ranking) {
        int places = Math.min(gains.length, ranking.size());
        int near = 0;
        for (int place = 0; place < places; place++) {
            near += isNear(ranking, place) ? 1 : 0;
        }
        return places > 0 && isNear(ranking, 0) && near >= 0.75 * places;
    }

    private boolean isNear(NewRanking ranking, int place) {
        double gain = ranking.gains().getDouble(place);
        return gains[place] <= SIMILAR * gain && gain <= SIMILAR * gains[place];
    }
}

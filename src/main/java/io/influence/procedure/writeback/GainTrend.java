package io.influence.procedure.writeback;

import io.influence.runtime.Job;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The floats in a gain property, in the order of their nodes' ranks. Real gains fall along a ranking, but a single one that
 * was measured on few instances may be far off, or 0. So only the sums of slices are compared, and only of slices far apart.
 */
final class GainTrend {
    private static final int SLICES = 32;

    private static final double TOLERATED_SHARE = 0.1;

    /** A greedy pick is hardly ever under half of what a later pick gains. */
    private static final double STEEP_RISE = 2;

    /** Gains within this factor of each other count as the same gain, computed again. */
    private static final double SIMILAR = 1.25;

    private final double[] gains;
    private final double[] slices;

    /** Each gain must have a rank beside it. */
    GainTrend(StoredValues ranks, StoredValues stored, Job owner) {
        int[] order = owner.ints(stored.count());
        double[] rankOf = owner.doubles(stored.count());
        Arrays.setAll(order, holder -> holder);
        Arrays.setAll(rankOf, holder -> ranks.number(ranks.find(stored.node(holder))));
        IntArrays.quickSort(order, (left, right) -> Double.compare(rankOf[left], rankOf[right]));
        gains = owner.doubles(order.length);
        Arrays.setAll(gains, place -> stored.number(order[place]));
        // All of one width, so that equal gains give equal sums.
        int width = Math.max(1, gains.length / SLICES);
        slices = new double[Math.min(SLICES, gains.length)];
        for (int slice = 0; slice < slices.length; slice++) {
            int from = (int) ((long) slice * (gains.length - width) / Math.max(1, slices.length - 1));
            slices[slice] = Arrays.stream(gains, from, from + width).sum();
        }
    }

    boolean falls() {
        return slices.length > 1 && slices[0] > slices[slices.length - 1] && !risesBy(1);
    }

    boolean risesSteeply() {
        return risesBy(STEEP_RISE);
    }

    /** Whether a later slice is over {@code factor} times an earlier one for more than a few distant pairs. */
    private boolean risesBy(double factor) {
        int pairs = 0;
        int rises = 0;
        for (int early = 0; early < slices.length; early++) {
            for (int late = early + Math.max(1, slices.length / 3); late < slices.length; late++) {
                pairs++;
                rises += slices[late] > factor * slices[early] ? 1 : 0;
            }
        }
        return rises > TOLERATED_SHARE * pairs;
    }

    /** Whether three in four places, the first among them, have about the gain that the new ranking has there. */
    boolean isNear(NewRanking ranking) {
        int places = Math.min(gains.length, ranking.size());
        long near = IntStream.range(0, places)
                .filter(place -> isNear(ranking, place))
                .count();
        return places > 0 && isNear(ranking, 0) && Guard.isNearlyAll(near, places);
    }

    private boolean isNear(NewRanking ranking, int place) {
        double gain = ranking.gains().getDouble(place);
        return gains[place] <= SIMILAR * gain && gain <= SIMILAR * gains[place];
    }
}

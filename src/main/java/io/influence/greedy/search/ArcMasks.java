package io.influence.greedy.search;

import io.influence.model.lanes.ArcCoins;
import io.influence.model.lanes.Strata;
import io.influence.runtime.Job;
import java.util.Arrays;

/**
 * Tosses the coins of a stretch of arcs in all 64 lanes. Stratified instances take two look-ups an arc. For others the
 * loops are simple enough for vector instructions. Either way an arc costs about what two single tosses do. Nothing
 * is kept, so no search has to hold a long for every arc of the graph.
 */
final class ArcMasks {
    /** The arcs in a stretch. Its arrays fit the processor's first cache. */
    static final int STRETCH = 2048;

    private final int[] salts;

    private final int[] bounds;

    private final int[] lowLanes;
    private final int[] highLanes;

    ArcMasks(Job run) {
        salts = run.ints(STRETCH);
        bounds = run.ints(STRETCH);
        lowLanes = run.ints(STRETCH);
        highLanes = run.ints(STRETCH);
    }

    /** The lanes that keep the arc at this place of the stretch. */
    long of(int place) {
        return (long) highLanes[place] << Integer.SIZE | Integer.toUnsignedLong(lowLanes[place]);
    }

    /**
     * @param node one whose arcs start at or before {@code firstArc}
     * @param wanted only these lanes need be right
     */
    void toss(ArcCoins coins, LaneArcs arcs, int node, int firstArc, int count, long wanted) {
        int[] codes = arcs.codes;
        System.arraycopy(coins.salts(), firstArc, salts, 0, count);
        loadThresholds(coins, arcs.offsets, node, firstArc, count);
        if (arcs.stratified) {
            tossStrata(lowLanes, count, codes[0]);
            if (wanted >>> Integer.SIZE != 0) {
                tossStrata(highLanes, count, codes[Integer.SIZE]);
            }
            return;
        }
        // Coins are odd, so half a coin is below half its threshold, rounded up, just when the arc is kept.
        for (int i = 0; i < count; i++) {
            bounds[i] = (bounds[i] >> 1) + (bounds[i] & 1);
        }
        for (int lane = 0; lane < Long.SIZE; lane++) {
            if ((int) (wanted >>> (lane & Integer.SIZE)) != 0) {
                shiftIn(salts, bounds, lane < Integer.SIZE ? lowLanes : highLanes, count, codes[lane]);
            }
        }
    }

    private void tossStrata(int[] masks, int count, int firstCode) {
        for (int i = 0; i < count; i++) {
            masks[i] = Strata.keeping(salts[i], firstCode, bounds[i]);
        }
    }

    private void loadThresholds(ArcCoins coins, int[] offsets, int firstNode, int firstArc, int count) {
        int[] own = coins.ownThresholds();
        if (own != null) {
            System.arraycopy(own, firstArc, bounds, 0, count);
        } else if (coins.sharedThresholds().length == 1) {
            Arrays.fill(bounds, 0, count, coins.sharedThreshold(0));
        } else {
            for (int node = firstNode, place = 0; place < count; node++) {
                int threshold = coins.sharedThreshold(offsets[node + 1] - offsets[node]);
                for (int end = Math.min(count, offsets[node + 1] - firstArc); place < end; place++) {
                    bounds[place] = threshold;
                }
            }
        }
    }

    /**
     * Moves one lane in from the top; with two, the compiler often makes no vector instructions. Halved numbers cannot
     * overflow, so the sign of a difference is the outcome of a toss.
     */
    private static void shiftIn(int[] salts, int[] bounds, int[] masks, int count, int code) {
        for (int i = 0; i < count; i++) {
            masks[i] = (masks[i] >>> 1) | ((((salts[i] * code) >> 1) - bounds[i]) & Integer.MIN_VALUE);
        }
    }
}

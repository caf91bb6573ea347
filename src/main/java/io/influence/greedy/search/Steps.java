package io.influence.greedy.search;

import io.influence.model.lanes.ArcCoins;
import io.influence.model.lanes.Strata;
import io.influence.runtime.Job;
import java.util.Arrays;

/** The steps that a {@link LaneSearch} is about to take: arcs out of the nodes that it expands, each with the lanes that keep it. */
final class Steps {
    /** The search takes its steps once it has this many. */
    static final int BATCH = 1024;

    static final int BYTES_PER_STEP = Integer.BYTES + Long.BYTES;

    /** Up to here, a pass over the arcs for each lane is quicker than one for 32 lanes. */
    private static final int FEW_LANES = 3;

    /** First the arcs, and after {@link #toNodes} their far ends. */
    final int[] places;

    final long[] lanes;
    int count;

    Steps(int maxDegree, Job run) {
        places = run.ints(BATCH + maxDegree + 4);
        lanes = run.longs(places.length);
    }

    static int oneIfAny(long bits) {
        return (int) ((bits | -bits) >>> 63);
    }

    static boolean tossesTogether(int halfOfLanes) {
        return Integer.bitCount(halfOfLanes) > FEW_LANES;
    }

    void ifFull(Runnable takeSteps) {
        if (count >= BATCH) {
            takeSteps.run();
        }
    }

    void addAll(int first, int end, long inLanes) {
        int at = count;
        for (int arc = first; arc < end; arc++) {
            places[at] = arc;
            lanes[at++] = inLanes;
        }
        count = at;
    }

    void addListed(int[] arcs, int listed, long lane) {
        System.arraycopy(arcs, 0, places, count, listed);
        Arrays.fill(lanes, count, count + listed, lane);
        count += listed;
    }

    /** Tosses the coins of one instance. */
    void toss(ArcCoins coins, int first, int end, int code, long lane) {
        int[] salts = coins.salts();
        int[] own = coins.ownThresholds();
        int shared = coins.sharedThreshold(end - first);
        int at = count;
        if (own == null) {
            for (int arc = first; arc < end; arc++) {
                if (salts[arc] * code <= shared) {
                    places[at] = arc;
                    lanes[at++] = lane;
                }
            }
        } else {
            for (int arc = first; arc < end; arc++) {
                if (salts[arc] * code <= own[arc]) {
                    places[at] = arc;
                    lanes[at++] = lane;
                }
            }
        }
        count = at;
    }

    /** Tosses the coins of the 32 stratified instances whose lanes start at {@code shift}. */
    void tossTogether(ArcCoins coins, int first, int end, int firstCode, int half, int shift) {
        int[] salts = coins.salts();
        int[] own = coins.ownThresholds();
        int shared = coins.sharedThreshold(end - first);
        int at = count;
        for (int arc = first; arc < end; arc++) {
            int kept = half & Strata.keeping(salts[arc], firstCode, own == null ? shared : own[arc]);
            places[at] = arc;
            lanes[at] = Integer.toUnsignedLong(kept) << shift;
            // No branch, since the processor could not guess it: the next arc overwrites one that no lane keeps.
            at += (kept | -kept) >>> 31;
        }
        count = at;
    }

    void toNodes(int[] neighbors) {
        for (int i = 0; i < count; i++) {
            places[i] = neighbors[places[i]];
        }
    }
}

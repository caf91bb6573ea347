package io.influence.greedy.search;

import io.influence.model.lanes.ArcCoins;
import io.influence.runtime.Job;
import io.influence.runtime.tuning.Speed;
import java.util.Arrays;

/** The steps that a {@link LaneSearch} is about to take: arcs out of the nodes that it expands, each with the lanes that keep it. */
final class Steps {
    /** The search takes its steps once it has this many. */
    static final int BATCH = 1024;

    static final int BYTES_PER_STEP = Integer.BYTES + Long.BYTES;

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
        return Integer.bitCount(halfOfLanes) > Speed.MASK_COST;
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
        for (int kept = coins.listKept(first, end, code, places, count); count < kept; count++) {
            lanes[count] = lane;
        }
    }

    /** Tosses the coins of the 32 stratified instances whose lanes start at {@code shift}. */
    void tossTogether(ArcCoins coins, int first, int end, int firstCode, int half, int shift) {
        int at = count;
        for (int arc = first; arc < end; arc++) {
            int kept = half & coins.keepingLanes(arc, end - first, firstCode);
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

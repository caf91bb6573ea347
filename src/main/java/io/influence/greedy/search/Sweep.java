package io.influence.greedy.search;

import io.influence.model.lanes.ArcCoins;
import io.influence.runtime.Job;
import io.influence.runtime.Limits;
import io.influence.runtime.Pacer;
import io.influence.runtime.tuning.Speed;
import java.util.Arrays;

/**
 * How a {@link LaneSearch} goes on while many nodes wait: it passes over all nodes in order. Their arcs are then read as
 * they lie in memory, and lanes that arrive ahead of the sweep are carried on in the same pass. A step only leaves its
 * lanes at the far node, which looks at them when its turn comes. A pass costs the nodes, and the arcs of those that wait.
 */
final class Sweep {

    private final LaneArcs arcs;
    private final Steps steps;
    private final ArcMasks masks;
    private final Pacer pacer;
    private final Runnable takeSteps = this::takeSteps;
    private final int nodeCount;

    /** The search's own. Here the lanes that wait at a node are not yet among those found. */
    private final long[] waitingLanes;

    private final long[] foundLanes;

    private final int[] admitted = new int[Speed.NODES_AT_ONCE];
    private final long[] admittedLanes = new long[Speed.NODES_AT_ONCE];

    /** For each arc of a stretch, the lanes in which its source differs from that of the arc before. */
    private final long[] laneChanges;

    Sweep(LaneArcs arcs, long[] waitingLanes, long[] foundLanes, Pacer pacer, Job run) {
        this.arcs = arcs;
        this.steps = arcs.steps;
        this.masks = new ArcMasks(run);
        this.pacer = pacer;
        this.waitingLanes = waitingLanes;
        this.foundLanes = foundLanes;
        this.laneChanges = run.longs(ArcMasks.STRETCH + 1);
        this.nodeCount = foundLanes.length;
    }

    /** Sweeps until a pass expands at most {@code fewNodes}. Then it lists the nodes that wait, and returns their number. */
    int run(int[] waiting, int fewNodes, Walls walls) {
        int expanded;
        do {
            expanded = 0;
            for (int from = 0; from < nodeCount; from += Speed.NODES_AT_ONCE) {
                int count = admit(from, walls);
                expanded += count;
                pacer.expanded((int) Math.min(Limits.ARCS, Speed.NODES_AT_ONCE / 8 + expand(count)));
            }
        } while (expanded > fewNodes);

        int left = 0;
        for (int from = 0; from < nodeCount; from += Speed.NODES_AT_ONCE) {
            int count = admit(from, walls);
            for (int i = 0; i < count; i++) {
                waitingLanes[admitted[i]] = admittedLanes[i];
                waiting[left++] = admitted[i];
            }
        }
        return left;
    }

    /** Lets in the new lanes that were left at a stretch of nodes, and lists those nodes. */
    private int admit(int from, Walls walls) {
        int count = 0;
        for (int node = from; node < Math.min(nodeCount, from + Speed.NODES_AT_ONCE); node++) {
            long fresh = waitingLanes[node] & ~foundLanes[node];
            waitingLanes[node] = 0;
            admitted[count] = node;
            admittedLanes[count] = fresh;
            count += Steps.oneIfAny(fresh);
        }
        count = walls.pass(admitted, admittedLanes, count);
        int open = 0;
        for (int i = 0; i < count; i++) {
            int node = admitted[i];
            long fresh = admittedLanes[i];
            foundLanes[node] |= fresh;
            admitted[open] = node;
            admittedLanes[open] = fresh;
            open += Steps.oneIfAny(fresh);
        }
        return open;
    }

    /** Returns what it cost, in arcs. */
    private long expand(int count) {
        ArcCoins coins = arcs.coins;
        if (coins != null && count > 0) {
            int[] offsets = arcs.offsets;
            long singleTosses = 0;
            long anyLanes = 0;
            for (int i = 0; i < count; i++) {
                int degree = offsets[admitted[i] + 1] - offsets[admitted[i]];
                singleTosses += (long) degree * Long.bitCount(admittedLanes[i]);
                anyLanes |= admittedLanes[i];
            }
            int spanned = offsets[admitted[count - 1] + 1] - offsets[admitted[0]];
            if (singleTosses > (long) Speed.MASK_COST * spanned) {
                expandByMasks(coins, count, anyLanes);
                return (long) count + spanned;
            }
        }

        long read = count + arcs.gather(admitted, admittedLanes, count, takeSteps);
        takeSteps();
        return read;
    }

    private void expandByMasks(ArcCoins coins, int count, long anyLanes) {
        int[] offsets = arcs.offsets;
        int lastEnd = offsets[admitted[count - 1] + 1];
        int next = 0;
        for (int start = 0; next < count; ) {
            start = Math.max(start, offsets[admitted[next]]);
            int end = start + Math.min(ArcMasks.STRETCH, lastEnd - start);
            masks.toss(coins, arcs, admitted[next], start, end - start, anyLanes);
            for (; next < count && offsets[admitted[next]] <= end; next++) {
                int node = admitted[next];
                laneChanges[Math.max(start, offsets[node]) - start] ^= admittedLanes[next];
                if (offsets[node + 1] > end) {
                    break;
                }
                laneChanges[offsets[node + 1] - start] ^= admittedLanes[next];
            }
            crossStretch(start, end - start);
            start = end;
        }
    }

    /** One loop for the arcs of many nodes, with no branch, so the processor has many far nodes under way at once. */
    private void crossStretch(int start, int count) {
        int[] neighbors = arcs.neighbors;
        long lanes = 0;
        for (int i = 0; i < count; i++) {
            lanes ^= laneChanges[i];
            waitingLanes[neighbors[start + i]] |= lanes & masks.of(i);
        }
        Arrays.fill(laneChanges, 0, count + 1, 0);
    }

    private void takeSteps() {
        int[] neighbors = arcs.neighbors;
        for (int i = 0; i < steps.count; i++) {
            waitingLanes[neighbors[steps.places[i]]] |= steps.lanes[i];
        }
        steps.count = 0;
    }
}

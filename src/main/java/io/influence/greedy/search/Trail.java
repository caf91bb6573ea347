package io.influence.greedy.search;

import io.influence.runtime.Job;
import io.influence.runtime.Limits;
import java.util.Arrays;

/** What lane searches found: a list of nodes, each with the lanes in which it was reached. */
public final class Trail {
    public static final int BYTES_PER_ENTRY = Integer.BYTES + Long.BYTES;

    private final Job run;
    private int[] nodes;
    private long[] lanes;
    private int size;

    public Trail(Job run) {
        this.run = run;
        this.nodes = run.ints(0);
        this.lanes = run.longs(0);
    }

    private void makeRoom(int more) {
        int needed = Limits.require(
                (long) size + more,
                Limits.ARCS,
                "groups of nodes reached from one seed",
                "Lower `monteCarloSimulations`, or choose a smaller graph.");
        nodes = run.grow(nodes, needed);
        lanes = run.grow(lanes, needed);
    }

    /** Adds those of a range of nodes that have any lanes. */
    void addReached(int[] from, long[] inLanes, int first, int count) {
        if (count > nodes.length - size) {
            makeRoom(count);
        }
        int at = size;
        for (int i = first; i < first + count; i++) {
            nodes[at] = from[i];
            lanes[at] = inLanes[i];
            at += Steps.oneIfAny(inLanes[i]);
        }
        size = at;
    }

    /** Adds every node that has lanes in the array, and clears the array. */
    void takeAll(long[] byNode) {
        int count = 1;
        for (long inLanes : byNode) {
            count += Steps.oneIfAny(inLanes);
        }
        makeRoom(count);
        int at = size;
        for (int node = 0; node < byNode.length; node++) {
            long inLanes = byNode[node];
            nodes[at] = node;
            lanes[at] = inLanes;
            at += Steps.oneIfAny(inLanes);
        }
        Arrays.fill(byNode, 0);
        size = at;
    }

    /** Gives the entries from {@code first} on the lanes that the array has for their nodes, and clears those. */
    void takeLanes(int first, long[] byNode) {
        for (int at = first; at < size; at++) {
            lanes[at] = byNode[nodes[at]];
            byNode[nodes[at]] = 0;
        }
    }

    void copyTo(int first, int count, int[] toNodes, long[] toLanes) {
        System.arraycopy(nodes, first, toNodes, 0, count);
        System.arraycopy(lanes, first, toLanes, 0, count);
    }

    public void cutTo(int newSize) {
        size = newSize;
    }

    public int size() {
        return size;
    }

    public int node(int at) {
        return nodes[at];
    }

    public long lanes(int at) {
        return lanes[at];
    }
}

package io.influence.greedy.search;

import io.influence.runtime.Job;
import java.util.Arrays;

/** What a {@link LaneSearch} found: a list of nodes, each with the lanes in which it was reached. */
public final class Trail {
    public static final int BYTES_PER_NODE = Integer.BYTES + Long.BYTES;

    private int[] nodes;
    private long[] lanes;
    private int size;

    /** It has room for every node once, and one more entry for loops that write before they know whether to keep. */
    public Trail(int nodeCount, Job run) {
        this.nodes = run.ints(nodeCount + 1);
        this.lanes = run.longs(nodeCount + 1);
    }

    /** Adds those of a range of nodes that have any lanes. */
    void addReached(int[] from, long[] inLanes, int first, int count) {
        int at = size;
        for (int i = first; i < first + count; i++) {
            nodes[at] = from[i];
            lanes[at] = inLanes[i];
            at += Steps.oneIfAny(inLanes[i]);
        }
        size = at;
    }

    /** Lists every node that has lanes in the array, in place of what it had, and clears the array. */
    void takeAll(long[] byNode) {
        int at = 0;
        for (int node = 0; node < byNode.length; node++) {
            long inLanes = byNode[node];
            nodes[at] = node;
            lanes[at] = inLanes;
            at += Steps.oneIfAny(inLanes);
        }
        Arrays.fill(byNode, 0);
        size = at;
    }

    /** Gives the entries the lanes that the array has for their nodes, and clears those. */
    void takeLanes(long[] byNode) {
        for (int at = 0; at < size; at++) {
            lanes[at] = byNode[nodes[at]];
            byNode[nodes[at]] = 0;
        }
    }

    void copyTo(int first, int count, int[] toNodes, long[] toLanes) {
        System.arraycopy(nodes, first, toNodes, 0, count);
        System.arraycopy(lanes, first, toLanes, 0, count);
    }

    /** Takes the other's entries in place of its own, and grows only as far as they need. */
    public void copyFrom(Trail other, Job run) {
        if (other.size > nodes.length) {
            run.reserve((long) (other.size - nodes.length) * BYTES_PER_NODE);
            nodes = new int[other.size];
            lanes = new long[other.size];
        }
        other.copyTo(0, other.size, nodes, lanes);
        size = other.size;
    }

    void clear() {
        size = 0;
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

package io.influence.greedy.search;

import io.influence.runtime.Job;
import io.influence.runtime.Limits;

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

    /** Must come before that many calls of {@link #add}. */
    public void makeRoom(int more) {
        int needed = Limits.require(
                (long) size + more,
                Limits.ARCS,
                "groups of nodes reached from one seed",
                "Lower `monteCarloSimulations`, or choose a smaller graph.");
        nodes = run.grow(nodes, needed);
        lanes = run.grow(lanes, needed);
    }

    public void add(int node, long inLanes) {
        nodes[size] = node;
        lanes[size++] = inLanes;
    }

    public void addAll(Trail other) {
        makeRoom(other.size);
        System.arraycopy(other.nodes, 0, nodes, size, other.size);
        System.arraycopy(other.lanes, 0, lanes, size, other.size);
        size += other.size;
    }

    /**
     * Takes the closed lanes out of a range of entries, and moves those that have any left down to {@code target}.
     * Returns where they end.
     */
    public int keepOpen(int from, int to, long[] closed, int target) {
        int kept = target;
        for (int at = from; at < to; at++) {
            int node = nodes[at];
            long open = lanes[at] & ~closed[node];
            nodes[kept] = node;
            lanes[kept] = open;
            kept += Steps.oneIfAny(open);
        }
        return kept;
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

package io.influence.greedy.search;

import io.influence.model.ArcFilter;
import io.influence.model.Instances;
import io.influence.runtime.Job;

/**
 * Brings the arcs of queued nodes into the cache. A search alone waits for one miss after another; this loop has no
 * branch to guess, so the processor fetches for many nodes at once.
 */
final class Prefetcher {
    private static final int NODES = 64;

    /** A graph smaller than this stays in the cache anyway. */
    private static final int LEAST_ARCS = 1 << 18;

    private final ArcFilter filter;
    private final int[] offsets;
    private final int[] neighbors;
    private final long[] sorter;

    /** Keeps the compiler from dropping the reads. */
    @SuppressWarnings("UnusedVariable")
    private int sink;

    Prefetcher(Instances.Arcs arcs, Job run) {
        this.sorter = run.longs(NodeBitmaps.words(arcs.adjacency().offsets().length));
        this.filter = arcs.filter();
        this.offsets = arcs.adjacency().offsets();
        this.neighbors = arcs.adjacency().neighbors();
    }

    /** Puts a large level of distinct nodes in order, so that their arcs are read as they lie in memory. */
    void sort(int[] queue, int from, int to) {
        if (to - from > sorter.length && neighbors.length >= LEAST_ARCS) {
            NodeBitmaps.add(sorter, queue, from, to);
            NodeBitmaps.drain(sorter, queue, from);
        }
    }

    /** Fetches for the first few nodes from {@code from} to {@code to}, and returns where it stopped. */
    int fetch(int[] queue, int from, int to) {
        if (neighbors.length < LEAST_ARCS) {
            return to;
        }
        int end = Math.min(to, from + NODES);
        int last = neighbors.length - 1;
        int sum = 0;
        for (int at = from; at < end; at++) {
            int arc = Math.min(offsets[queue[at]], last);
            sum += filter.touch(arc) + neighbors[arc];
        }
        sink += sum;
        return end;
    }
}

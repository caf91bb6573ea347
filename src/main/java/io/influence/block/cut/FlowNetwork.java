package io.influence.block.cut;

import io.influence.runtime.Job;
import io.influence.runtime.Limits;
import io.influence.runtime.Pacer;
import io.influence.runtime.Progress;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/**
 * A minimum cut, by the push-relabel algorithm of Goldberg and Tarjan. Every edge into a sink is filled, and the <em>demand</em> that this
 * leaves at its tail is passed back along the edges towards the sources. A vertex passes it only to one whose <em>height</em> is one less,
 * and rises when it has none. When no demand can get to a source any more, the vertices that the sources still reach are one side of the
 * cut. Working backward gives the cut that lies closest to the sources.
 *
 * <p>It is no library's: JGraphT's holds objects for each arc, which at ten million take gigabytes that cannot be charged, and it
 * cannot be cancelled.
 */
final class FlowNetwork {
    /** No flow reaches it, as long as the other capacities sum to at most half of it. */
    static final long UNBOUNDED = 1L << 62;

    /** The numbers in a slot. */
    private static final int SLOT = 2;

    private static final long OPPOSITE_HAS_ROOM = Long.MIN_VALUE;

    /** A level of a search with this many vertices is sorted, so that their slots are read in the order of memory. Fewer fit the cache anyway. */
    private static final int WIDE_LEVEL = 4096;

    private final Job run;
    private final Pacer pacer;

    /** The height of a vertex from which no demand can get to a source. */
    private final int cutOff;

    /** An edge has a <em>slot</em> in the row of each of its ends. */
    private final int[] offsets;

    /**
     * Two numbers for each slot, side by side to save cache misses. The first is its <em>room</em>: how much more demand it can pass to the
     * other end. The second holds the vertex and the slot at that end, and is negative while that slot has room.
     */
    private final long[] slots;

    private final long[] demands;
    private final int[] heights;
    private final BitSet sinks;

    /** The vertices that the last search from the sources found, and the sinks. A bit for each stays in the cache, where a height would not. */
    private final BitSet seen;

    /** By vertex, the first slot that may lead down; while edges are added, the first that is unused. */
    private final int[] cursors;

    /** A ring of the vertices that have demand, and while heights are measured the queue of a breadth-first search. */
    private final int[] queue;

    private int first;
    private int waiting;

    /** {@code mostEdges} bounds the edges into and out of each vertex. Slots that stay unused have no room, and so do nothing. */
    FlowNetwork(int vertices, IntUnaryOperator mostEdges, Job run) {
        this.run = run;
        pacer = new Pacer(run);
        cutOff = vertices;
        offsets = run.ints(vertices + 1);
        for (int vertex = 0; vertex < vertices; vertex++) {
            offsets[vertex + 1] = Limits.arcs(offsets[vertex] + (long) SLOT * mostEdges.applyAsInt(vertex));
        }
        slots = run.longs(offsets[vertices]);
        demands = run.longs(vertices);
        heights = run.ints(vertices);
        cursors = run.ints(vertices);
        System.arraycopy(offsets, 0, cursors, 0, vertices);
        queue = run.ints(vertices);
        run.reserveArray(vertices / Byte.SIZE, 2);
        sinks = new BitSet(vertices);
        seen = new BitSet(vertices);
    }

    void add(int tail, int head, long capacity) {
        int atTail = cursors[tail];
        int atHead = cursors[head];
        cursors[tail] += SLOT;
        cursors[head] += SLOT;
        slots[atTail + 1] = OPPOSITE_HAS_ROOM | (long) head << Integer.SIZE | atHead;
        slots[atHead] = capacity;
        slots[atHead + 1] = (long) tail << Integer.SIZE | atTail;
    }

    /** What a network of this size holds. */
    static long bytes(long vertices, long edges) {
        return vertices * (4 * Integer.BYTES + Long.BYTES) + edges * 4 * Long.BYTES;
    }

    /** Returns false if it gave up, after this much work. No path from a source to a sink may be unbounded. */
    boolean saturate(IntPredicate isSource, IntPredicate isSink, long mostWork) {
        fillEdgesIntoSinks(isSink);
        for (int round = 0; measureHeights(isSource); round++) {
            if (pacer.arcs() > mostWork) {
                return false;
            }
            run.report(Progress.Phase.CUTTING, round, 0);
            // Heights that rise one step at a time fall behind the truth, so they are measured again once that would
            // cost no more.
            long limit = pacer.arcs() + slots.length / SLOT + cutOff;
            while (waiting > 0 && pacer.arcs() < limit) {
                int vertex = queue[first];
                first = first + 1 == queue.length ? 0 : first + 1;
                waiting--;
                discharge(vertex);
            }
        }
        return true;
    }

    /** Once saturated: whether the vertex is on the sources' side of a minimum cut. */
    boolean isBeforeCut(int vertex) {
        return seen.get(vertex) && !sinks.get(vertex);
    }

    /** A vertex with an unbounded edge into a sink counts as a sink, so that all demands are finite. */
    private void fillEdgesIntoSinks(IntPredicate isSink) {
        int count = 0;
        for (int vertex = 0; vertex < cutOff; vertex++) {
            if (isSink.test(vertex)) {
                sinks.set(vertex);
                queue[count++] = vertex;
            }
        }
        for (int at = 0; at < count; at++) {
            pacer.expanded(degree(queue[at]));
            for (int slot = offsets[queue[at]]; slot < offsets[queue[at] + 1]; slot += SLOT) {
                if (slots[slot] < UNBOUNDED) {
                    demands[other(slot)] += slots[slot];
                } else if (!sinks.get(other(slot))) {
                    sinks.set(other(slot));
                    queue[count++] = other(slot);
                }
            }
        }
    }

    /** Sets each height to the distance from the sources, and queues the vertices with demand, the highest first. False if there is none. */
    private boolean measureHeights(IntPredicate isSource) {
        Arrays.fill(heights, cutOff);
        seen.clear();
        seen.or(sinks);
        System.arraycopy(offsets, 0, cursors, 0, cursors.length);
        int count = 0;
        for (int vertex = 0; vertex < cutOff; vertex++) {
            if (isSource.test(vertex)) {
                heights[vertex] = 0;
                seen.set(vertex);
                queue[count++] = vertex;
            }
        }
        for (int at = 0, levelEnd = 0; at < count; at++) {
            if (at == levelEnd) {
                levelEnd = count;
                sortIfWide(at, levelEnd);
            }
            int vertex = queue[at];
            pacer.expanded(degree(vertex));
            for (int slot = offsets[vertex]; slot < offsets[vertex + 1]; slot += SLOT) {
                int next = other(slot);
                if (slots[slot + 1] < 0 && !seen.get(next)) {
                    seen.set(next);
                    heights[next] = heights[vertex] + 1;
                    queue[count++] = next;
                }
            }
        }
        first = 0;
        waiting = 0;
        for (int at = 0; at < count; at++) {
            if (demands[queue[at]] > 0 && heights[queue[at]] > 0) {
                queue[waiting++] = queue[at];
            }
        }
        IntArrays.reverse(queue, 0, waiting);
        return waiting > 0;
    }

    private void sortIfWide(int from, int to) {
        if (to - from >= WIDE_LEVEL) {
            IntArrays.radixSort(queue, from, to);
        }
    }

    /** Passes on all of the vertex's demand, unless it turns out to be cut off. */
    private void discharge(int vertex) {
        int end = offsets[vertex + 1];
        while (heights[vertex] < cutOff) {
            for (int slot = cursors[vertex]; slot < end; slot += SLOT) {
                if (slots[slot] > 0 && heights[other(slot)] < heights[vertex] && pass(vertex, slot)) {
                    pacer.expanded((slot - cursors[vertex]) / SLOT);
                    cursors[vertex] = slot;
                    return;
                }
            }
            int lowest = cutOff - 1;
            for (int slot = offsets[vertex]; slot < end; slot += SLOT) {
                lowest = slots[slot] > 0 ? Math.min(lowest, heights[other(slot)]) : lowest;
            }
            pacer.expanded(2 * degree(vertex));
            heights[vertex] = lowest + 1;
            cursors[vertex] = offsets[vertex];
        }
    }

    /** Returns whether that was all of the vertex's demand. */
    private boolean pass(int vertex, int slot) {
        int next = other(slot);
        long amount = Math.min(demands[vertex], slots[slot]);
        if (demands[next] == 0 && heights[next] > 0) {
            int last = first - queue.length + waiting++;
            queue[last < 0 ? last + queue.length : last] = next;
        }
        int opposite = (int) slots[slot + 1];
        slots[slot] -= amount;
        slots[opposite] += amount;
        slots[slot + 1] |= OPPOSITE_HAS_ROOM;
        slots[opposite + 1] &= slots[slot] == 0 ? ~OPPOSITE_HAS_ROOM : -1;
        demands[next] += amount;
        demands[vertex] -= amount;
        return demands[vertex] == 0;
    }

    private int other(int slot) {
        return (int) (slots[slot + 1] >> Integer.SIZE) & Integer.MAX_VALUE;
    }

    private int degree(int vertex) {
        return (offsets[vertex + 1] - offsets[vertex]) / SLOT;
    }
}

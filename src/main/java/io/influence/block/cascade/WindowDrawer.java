package io.influence.block.cascade;

import io.influence.block.problem.Items;
import io.influence.graph.Column;
import io.influence.model.Instances;
import io.influence.runtime.Job;

/**
 * Where the wait at a node is limited, so that each arrival has a window of gates. A segment tree over the gates lets it reach them
 * by a logarithmic number of arcs. In the tree of n gates, segment 1 is the top, s holds 2s and 2s + 1, and n and up are the gates.
 */
final class WindowDrawer extends DatedDrawer {
    private final double[] ready;
    private final double[] expiries;

    /** By vertex, the number of the last cascade in which it was reached. */
    private int[] reachedIn;

    /** The segments that are reached, and whose halves are yet to be. */
    private final int[] stack = new int[2 * Integer.SIZE];

    WindowDrawer(Instances instances, Items items, Job scratch) {
        super(instances, items, scratch);
        ready = out.column(Column.READY);
        expiries = out.column(Column.EXPIRY);
        reachedIn = scratch.ints(0);
    }

    @Override
    void prepare(int first, int end, long time) {
        for (int segment = 1; segment < end - first; segment++) {
            addVertex(0, KeptCascade.NO_ARC);
        }
        reachedIn = scratch.grow(reachedIn, end + end - first);
    }

    @Override
    int arrival(int first, int entry, int end, int arc) {
        int stop = firstFrom(entry, end, (arc == KeptCascade.NO_ARC ? (double) start.last() : expiries[arc]) + 1);
        if (stop == entry) {
            return end;
        }
        int arrival = addVertex(0, KeptCascade.NO_ARC);
        addArc(arrival, end, Items.NONE);
        int gates = end - first;
        for (int low = entry - first + gates, high = stop - first + gates; low < high; low /= 2, high /= 2) {
            if (low % 2 == 1) {
                lead(arrival, low++, first, end);
            }
            if (high % 2 == 1) {
                lead(arrival, --high, first, end);
            }
        }
        return arrival;
    }

    private void lead(int from, int top, int first, int end) {
        addArc(from, vertexOf(top, first, end), Items.NONE);
        stack[0] = top;
        for (int size = 1; size > 0; ) {
            int segment = stack[--size];
            int vertex = vertexOf(segment, first, end);
            if (reachedIn[vertex] == drawn()) {
                continue;
            }
            reachedIn[vertex] = drawn();
            if (vertex < end) {
                open(vertex, (long) ready[arcAt(vertex)]);
                continue;
            }
            for (int half = 2 * segment; half <= 2 * segment + 1; half++) {
                addArc(vertex, vertexOf(half, first, end), Items.NONE);
                stack[size++] = half;
            }
        }
    }

    private static int vertexOf(int segment, int first, int end) {
        return segment < end - first ? end + segment : first + segment - (end - first);
    }
}

package io.influence.graph.column;

import io.influence.runtime.Job;
import io.influence.runtime.math.Bisection;
import io.influence.runtime.tuning.Speed;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * Each node's arcs, sorted by a column of whole numbers. A search can then bisect for the arcs that concern it, and skip
 * the rest of a hub's. Building it takes O(arcs x log degree) time and an int for each arc.
 */
public final class ArcOrder {

    private final int[] offsets;
    private final double[] values;
    private final int[] arcs;

    public ArcOrder(int[] offsets, double[] values, Job run) {
        this.offsets = offsets;
        this.values = values;
        this.arcs = run.ints(values.length);
        try (Job scratch = run.scope()) {
            run.forEachRange(offsets.length - 1, Speed.NODES_PER_TASK, (worker, from, to) -> sort(from, to, scratch));
        }
    }

    private void sort(int firstNode, int endNode, Job run) {
        try (Job scratch = run.scope()) {
            long[] row = scratch.longs(0);
            for (int node = firstNode; node < endNode; node++) {
                run.checkAt(node);
                int first = offsets[node];
                int degree = offsets[node + 1] - first;
                row = scratch.grow(row, degree);
                long allBits = 0;
                for (int i = 0; i < degree; i++) {
                    allBits |= (long) values[first + i];
                    row[i] = (long) values[first + i] << Integer.SIZE | (first + i);
                }
                if (allBits > Integer.MAX_VALUE) {
                    sortWide(first, degree);
                    continue;
                }
                Arrays.sort(row, 0, degree);
                for (int i = 0; i < degree; i++) {
                    arcs[first + i] = (int) row[i];
                }
            }
        }
    }

    /** For values that leave no room for their arc in one long. */
    private void sortWide(int first, int degree) {
        for (int arc = first; arc < first + degree; arc++) {
            arcs[arc] = arc;
        }
        IntArrays.quickSort(arcs, first, first + degree, (left, right) -> Double.compare(values[left], values[right]));
    }

    /** The arc at this place. A node's places are the same range as its arcs. */
    public int arc(int place) {
        return arcs[place];
    }

    /** The first of the node's places whose arc has at least this value. */
    public int firstFrom(int node, long value) {
        return Bisection.first(offsets[node], offsets[node + 1], place -> values[arcs[place]] >= value);
    }
}

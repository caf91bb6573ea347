package io.influence.graph.column;

import io.influence.runtime.Job;
import io.influence.runtime.math.Bisection;
import io.influence.runtime.tuning.Speed;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;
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
        Arrays.setAll(arcs, arc -> arc);
        IntComparator byValue = (left, right) -> {
            run.checkAt(left);
            return values[left] == values[right] ? Integer.compare(left, right) : values[left] < values[right] ? -1 : 1;
        };
        run.forEachRange(offsets.length - 1, Speed.NODES_PER_TASK, (worker, from, to) -> {
            for (int node = from; node < to; node++) {
                run.checkAt(node);
                IntArrays.quickSort(arcs, offsets[node], offsets[node + 1], byValue);
            }
        });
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

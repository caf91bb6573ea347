package io.influence.oracle.rank;

import io.influence.graph.Direction;
import io.influence.model.Instances;
import io.influence.oracle.Oracle;
import io.influence.oracle.search.Metric;
import io.influence.runtime.Job;
import io.influence.runtime.tuning.Speed;
import org.jspecify.annotations.Nullable;

/**
 * A private copy of one instance's arcs, with their lengths drawn once, for the many searches that build its {@link
 * Ranks}. As the sketches fill, only ever shorter paths matter, so arcs that have become too long are dropped.
 */
public final class LiveArcs {
    static final int BYTES_PER_ARC = Integer.BYTES + Long.BYTES;
    static final int BYTES_PER_NODE = 2 * Long.BYTES;

    final int nodes;
    final int[] targets;

    /** Empty where all arcs have the length {@link #hop}. */
    private final long[] lengths;

    /** 0 where lengths differ. */
    private final long hop;


    /**
     * Two longs for each node, side by side since a search needs both: the range of its arcs (the first in the high
     * half, the end in the low), and the distance from which none of them leads anywhere that matters.
     */
    private final long[] rows;

    
    public LiveArcs(Instances instances, int instance, Metric metric,  Job run) {
        Instances.Arcs arcs = instances.arcs(Direction.FORWARD);
        int code = instances.code(instance);
        this.nodes = instances.graph().nodeCount();
        this.hop = arcs.weights().allOne() ? metric.extend(0, 1) : 0;
        this.rows = run.longs(2 * nodes);
        int[] kept = run.ints(arcs.adjacency().maxDegree());
        int[] copy = run.ints(arcs.filter().keepsAll() ? instances.graph().arcCount() : 0);
        long[] drawn = run.longs(hop > 0 ? 0 : copy.length);
        int size = 0;
        
        for (int node = 0; node < nodes; node++) {
            run.checkAt(node);
            int count = arcs.filter().keep(node, code, kept);
            copy = run.grow(copy, size + count);
            drawn = run.grow(drawn, hop > 0 ? 0 : size + count);
            int first = size;
            for (int i = 0; i < count; i++) {
                copy[size] = arcs.adjacency().neighbors()[kept[i]];
                if (hop == 0) {
                    drawn[size] = metric.extend(0, arcs.weights().of(kept[i], code));
                    
                }
                size++;
            }
            rows[2 * node] = (long) first << Integer.SIZE | size;
            rows[2 * node + 1] = size == first ? 0 : Oracle.NO_KEY;
        }
        
        this.targets = copy;
        this.lengths = drawn;
    }

    int firstArc(int node) {
        return (int) (rows[2 * node] >>> Integer.SIZE);
    }

    int endArc(int node) {
        return (int) rows[2 * node];
    }

    /** Whether a path that gets to the node at this distance may still matter behind it. */
    boolean leadsOn(int node, long distance) {
        return distance < rows[2 * node + 1];
    }

    long length(int arc) {
        return hop > 0 ? hop : lengths[arc];
    }

    /** Drops the arcs that are no shorter than their target's bound. */
    void tighten(long[] bounds, Job run) {
        run.forEachRange(nodes, Speed.NODES_PER_TASK, (worker, from, to) -> {
            for (int node = from; node < to; node++) {
                run.checkAt(node);
                tighten(node, bounds);
            }
        });
    }

    private void tighten(int node, long[] bounds) {
        int first = firstArc(node);
        int end = first;
        long slack = 0;
        for (int arc = first, oldEnd = endArc(node); arc < oldEnd; arc++) {
            long length = length(arc);
            long room = bounds[targets[arc]] - length;
            if (room > 0) {
                slack = Math.max(slack, room);
                if (hop == 0) {
                    lengths[end] = length;
                }
                targets[end++] = targets[arc];
            }
        }
        rows[2 * node] = (long) first << Integer.SIZE | end;
        rows[2 * node + 1] = slack;
    }
}

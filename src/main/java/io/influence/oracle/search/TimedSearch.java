package io.influence.oracle.search;

import io.influence.graph.Adjacency;
import io.influence.graph.Column;
import io.influence.graph.Direction;
import io.influence.graph.column.ArcOrder;
import io.influence.model.ArcFilter;
import io.influence.model.Instances;
import io.influence.oracle.Oracle;
import io.influence.runtime.Job;

/**
 * Dijkstra's algorithm on times. Each node is settled once, at its best time, and bisection finds the arcs that are still
 * open then. So the cost is that of a search by distance, however many distinct times or parallel arcs there are.
 */
public final class TimedSearch extends BestFirstSearch {
    /** No place in time is this late, since places count arcs. */
    private static final long END_OF_TIME = Integer.MAX_VALUE;

    /** An arc's key is set by its time alone, so keys are never extended. */
    private static final Metric UNLIMITED = new FixedPointLength(1, Oracle.NO_KEY);

    private final boolean forward;
    private final ArcOrder order;
    private final Adjacency adjacency;
    private final double[] results;
    private final ArcFilter filter;

    public TimedSearch(Instances instances, Direction direction, ArcOrder order, Job run) {
        super(instances, direction, UNLIMITED, null, run);
        Instances.Arcs arcs = instances.arcs(direction);
        this.forward = direction == Direction.FORWARD;
        this.order = order;
        this.adjacency = arcs.adjacency();
        this.results = adjacency.column(forward ? Column.READY : Column.DEPARTURE);
        this.filter = arcs.filter();
    }

    @Override
    void relax(int from, long fromKey) {
        int first = forward ? order.firstFrom(from, fromKey) : adjacency.offsets()[from];
        int end = forward ? adjacency.offsets()[from + 1] : order.firstFrom(from, END_OF_TIME - fromKey + 1);

        for (int place = first; place < end; place++) {
            int arc = order.arc(place);
            if (filter.keeps(from, arc, code)) {
                offer(adjacency.neighbors()[arc], forward ? (long) results[arc] : END_OF_TIME - (long) results[arc]);
            }
        }
        pacer.expanded(end - first);
    }
}

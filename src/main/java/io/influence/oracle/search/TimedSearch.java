package io.influence.oracle.search;

import io.influence.graph.Adjacency;
import io.influence.graph.Column;
import io.influence.graph.Direction;
import io.influence.graph.Graph;
import io.influence.graph.column.ArcOrder;
import io.influence.model.Instances;
import io.influence.oracle.Oracle;
import io.influence.runtime.Job;
import org.jspecify.annotations.Nullable;

/**
 * Dijkstra's algorithm on times. Each node is settled once, at its best time, and takes the arcs that are still
 * open then. They lie at one end of its sorted row, so it reads no others. Thus the cost
 * is that of a search by distance, however many distinct times or parallel arcs there are.
 */
public final class TimedSearch extends BestFirstSearch {
    /** No place in time is this late, since a double holds each exactly. */
    private static final long END_OF_TIME = 1L << 54;

    /** An arc's key is set by times, so keys are never extended by a weight. */
    private static final Metric UNLIMITED = new FixedPointLength(/* scale= */ 1, Oracle.NO_KEY);

    private final boolean forward;
    private final ArcOrder order;
    private final Adjacency adjacency;
    private final double[] sorted;
    private final double[] departures;
    private final double[] arrivals;
    private final double[] ready;
    private final double @Nullable [] closings;
    private final long step;

    /** By arc, the last time at which it can be taken. No seed is in time for one that is before {@link #start}. */
    private final double[] deadlines;

    private final long start;
    private final @Nullable Crossings crossings;

    /** @param order by {@link #sortedBy} */
    public TimedSearch(
            Instances instances, Direction direction, ArcOrder order, @Nullable Crossings crossings, Job run) {
        super(instances, direction, UNLIMITED, null, run);
        this.forward = direction == Direction.FORWARD;
        this.order = order;
        this.adjacency = instances.arcs(direction).adjacency();
        this.sorted = sortedBy(instances.graph(), direction);
        this.departures = adjacency.column(Column.DEPARTURE);
        this.arrivals = arrivals(adjacency);
        this.ready = adjacency.column(Column.READY);
        this.closings = adjacency.has(Column.CLOSING) ? adjacency.column(Column.CLOSING) : null;
        this.step = instances.graph().timing().step();
        this.deadlines = closings == null ? departures : closings;
        this.start = instances.graph().timing().start().first();
        this.crossings = crossings;
    }

    /** The times that decide whether an arc can still be taken, for this search or a {@link WindowSearch}. */
    public static double[] sortedBy(Graph graph, Direction direction) {
        Adjacency arcs = graph.adjacency(direction);
        boolean staysOpen = arcs.has(Column.CLOSING);
        if (direction == Direction.FORWARD) {
            return arcs.column(staysOpen ? Column.CLOSING : Column.DEPARTURE);
        }
        return staysOpen || arcs.has(Column.EXPIRY) ? arrivals(arcs) : arcs.column(Column.READY);
    }

    /** The earliest that each arc can arrive. */
    static double[] arrivals(Adjacency arcs) {
        return arcs.column(arcs.has(Column.ARRIVAL) ? Column.ARRIVAL : Column.DEPARTURE);
    }

    @Override
    void relax(int from, long fromKey) {
        int first = adjacency.offsets()[from];
        int degree = adjacency.offsets()[from + 1] - first;
        int read = 0;
        for (; read < degree; read++) {
            int arc = order.arc(first + (forward ? degree - 1 - read : read));
            if (!isOpen(arc, fromKey)) {
                break;
            }
            if (filter.keeps(from, arc, code)) {
                cross(from, arc, fromKey);
            }
        }
        pacer.expanded(read);
    }

    private boolean isOpen(int arc, long fromKey) {
        return forward ? (long) sorted[arc] >= Math.max(fromKey, start) : (long) sorted[arc] <= END_OF_TIME - fromKey;
    }

    private void cross(int from, int arc, long fromKey) {
        if (!forward && (long) deadlines[arc] < start) {
            return;
        }
        long key = keyBehind(arc, fromKey);
        offer(adjacency.neighbors()[arc], key);
        if (crossings != null) {
            crossings.crossed(from, adjacency.neighbors()[arc], (long) arrivals[arc] + key - keyBehind(arc, 0));
        }
    }

    /** An arc that stays open is crossed at once if it is open already; in reverse, if it still is. */
    private long keyBehind(int arc, long fromKey) {
        if (closings == null) {
            return forward ? (long) ready[arc] : END_OF_TIME - (long) departures[arc];
        }
        long onTime = forward
                ? (long) ready[arc]
                : END_OF_TIME - (long) closings[arc] + (long) (ready[arc] - departures[arc]);
        return Math.max(onTime, fromKey + step);
    }
}

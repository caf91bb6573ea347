package io.influence.oracle.search;

import io.influence.graph.Adjacency;
import io.influence.graph.Column;
import io.influence.graph.Direction;
import io.influence.graph.column.ArcOrder;
import io.influence.graph.column.Timing;
import io.influence.model.ArcFilter;
import io.influence.model.Instances;
import io.influence.runtime.Job;
import io.influence.runtime.Pacer;
import io.influence.runtime.math.Bisection;
import io.influence.runtime.math.KeyHeap;
import java.util.Arrays;

/**
 * A search through time where the wait at a node is limited. Each arrival opens a window in which arcs may leave, so a node
 * can be passed many times, and it is the arcs that are crossed at most once. They are taken in the order of time. Windows
 * then only move on, so each node needs just a mark between the arcs that are dealt with and those that are not.
 *
 * <p>Under immunity a node's first window deals with all its arcs, so later arrivals open nothing. That holds only for a search
 * forward from all seeds at once.
 *
 * <p>A node's earliest arrival prunes nothing here, so every key is 0. Bounds only say which nodes to return, and {@link
 * Footsteps} do the pruning. A search costs the arcs inside its windows, times a logarithm.
 */
public final class WindowSearch extends PathSearch {
    private static final int UNSEEN = -1;

    private final Instances instances;
    private final boolean forward;
    private final ArcOrder order;
    private final int[] offsets;
    private final int[] neighbors;
    private final ArcFilter filter;
    private final double[] departures;
    private final double[] arrivals;
    private final double[] ready;
    private final double[] expiries;
    private final Timing.Start start;
    private final Crossings crossings;
    private final Pacer pacer;

    /** The arcs that are crossed, and whose windows are yet to be opened. */
    private final KeyHeap underWay;

    /** By node: forward, the first place that is not dealt with; in reverse, the one after the last. */
    private final int[] marks;

    /** The nodes that have a mark. The first {@link #size} are found. A search in reverse also passes nodes that no seed could leave in time. */
    private final int[] found;

    /** By node that has a mark, its index in {@link #found}. */
    private final int[] indexes;

    private int marked;
    private int size;
    private int returned;
    private int code;
    private Bounds bounds = Bounds.NONE;
    private Footsteps footsteps = Footsteps.NONE;
    private boolean counts;

    /** @param order forward by departure, and in reverse by arrival */
    public WindowSearch(Instances instances, Direction direction, ArcOrder order, Crossings crossings, Job run) {
        Instances.Arcs arcs = instances.arcs(direction);
        Adjacency adjacency = arcs.adjacency();
        this.instances = instances;
        this.forward = direction == Direction.FORWARD;
        this.order = order;
        this.offsets = adjacency.offsets();
        this.neighbors = adjacency.neighbors();
        this.filter = arcs.filter();
        this.departures = adjacency.column(Column.DEPARTURE);
        this.arrivals = TimedSearch.arrivals(adjacency);
        this.ready = adjacency.column(Column.READY);
        this.expiries = adjacency.column(Column.EXPIRY);
        this.start = instances.graph().timing().start();
        this.crossings = crossings;
        this.pacer = new Pacer(run);
        this.underWay = new KeyHeap(run);
        this.marks = run.ints(instances.graph().nodeCount());
        this.found = run.ints(marks.length);
        this.indexes = run.ints(forward ? 0 : marks.length);
        Arrays.fill(marks, UNSEEN);
    }

    @Override
    void begin(int instance, int source, Bounds newBounds, long keyToBeat) {
        for (int i = 0; i < marked; i++) {
            marks[found[i]] = UNSEEN;
        }
        marked = 0;
        size = 0;
        returned = 0;
        underWay.clear();
        code = instances.code(instance);
        bounds = newBounds;
        footsteps = newBounds instanceof Footsteps.Pruning pruning ? pruning.steps() : Footsteps.NONE;
        counts = newBounds instanceof Footsteps.Pruning pruning && pruning.counts();
        if (keyToBeat > 0) {
            alsoFrom(source);
        }
    }

    /** A seed's window is that of the start. In reverse, any time of arrival will do. */
    @Override
    void alsoFrom(int source) {
        visit(source, true);
        if (forward) {
            crossBetween(source, (double) start.first(), (double) start.last());
        } else {
            cross(source, firstLeft(source), endLeft(source));
        }
    }

    @Override
    public boolean next() {
        do {
            while (returned == size) {
                if (underWay.isEmpty()) {
                    return false;
                }
                int arc = underWay.topNode();
                underWay.pop();
                openWindow(arc);
            }
        } while (bounds.keyToBeat(found[returned++]) <= 0);
        return true;
    }

    private void openWindow(int arc) {
        int node = neighbors[arc];
        if (forward) {
            crossBetween(node, ready[arc], expiries[arc]);
        } else if (departures[arc] >= (double) start.first()) {
            int stop = firstWith(ready, departures[arc] + 1, firstLeft(node), endLeft(node));
            cross(node, firstWith(expiries, departures[arc], firstLeft(node), stop), stop);
        }
    }

    private void crossBetween(int node, double earliest, double latest) {
        int end = endLeft(node);
        int first = firstWith(departures, earliest, firstLeft(node), end);
        cross(node, first, firstWith(departures, latest + 1, first, end));
        if (start.immune()) {
            marks[node] = end;
        }
    }

    /** Most windows have moved by little or nothing, so both ends are tried before bisecting. */
    private int firstWith(double[] times, double least, int from, int to) {
        if (from == to || times[order.arc(from)] >= least) {
            return from;
        }
        return times[order.arc(to - 1)] < least
                ? to
                : Bisection.first(from, to, place -> times[order.arc(place)] >= least);
    }

    private void cross(int node, int first, int end) {
        marks[node] = forward ? end : first;
        int read = 0;
        for (int place = footsteps.nextOpen(first); place < end; place = footsteps.nextOpen(place + 1)) {
            read++;
            if (counts) {
                footsteps.cross(place);
            }
            int arc = order.arc(place);
            if (filter.keeps(node, arc, code)) {
                int to = neighbors[arc];
                crossings.crossed(node, to, (long) arrivals[arc]);
                visit(to, forward || suitsASeed(departures[arc]));
                if (firstLeft(to) < endLeft(to)) {
                    underWay.push(forward ? (long) arrivals[arc] : -(long) departures[arc], arc);
                }
            }
        }
        pacer.expanded(read);
    }

    private boolean suitsASeed(double departure) {
        return departure >= (double) start.first() && departure <= (double) start.last();
    }

    private void visit(int node, boolean isFound) {
        if (marks[node] == UNSEEN) {
            marks[node] = offsets[forward ? node : node + 1];
            put(node, marked++);
        }
        if (forward) {
            size = marked;
        } else if (isFound && indexes[node] >= size) {
            put(found[size], indexes[node]);
            put(node, size++);
        }
    }

    private void put(int node, int index) {
        found[index] = node;
        if (!forward) {
            indexes[node] = index;
        }
    }

    private int firstLeft(int node) {
        return forward ? marks[node] : offsets[node];
    }

    private int endLeft(int node) {
        return forward ? offsets[node + 1] : marks[node];
    }

    @Override
    public long arcsRead() {
        return pacer.arcs();
    }

    @Override
    public int node() {
        return found[returned - 1];
    }

    @Override
    public long key() {
        return 0;
    }
}

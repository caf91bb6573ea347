package io.influence.oracle.utility;

import io.influence.graph.Column;
import io.influence.graph.Direction;
import io.influence.graph.Graph;
import io.influence.graph.column.ArcOrder;
import io.influence.model.Instances;
import io.influence.oracle.ForwardSearch;
import io.influence.oracle.Oracle;
import io.influence.oracle.ReverseAccess;
import io.influence.oracle.search.TimedSearch;
import io.influence.runtime.Job;

/**
 * Utility 1 wherever the item reaches over arcs that follow each other in time.
 *
 * <p>A forward search finds earliest arrivals, and these are its keys. It may stop only where enough seeds arrive no
 * later: a node that is merely covered can still lead on, if the item gets there sooner. A reverse search finds latest
 * departures, and its keys count back from the end of time. So the two do not share keys, which is safe because every
 * key has the same utility.
 */
public final class TimedOracle implements Oracle {
    private final Instances instances;
    private final ArcOrder outgoing;
    private final ArcOrder incoming;

    public TimedOracle(Instances instances, Job run) {
        Graph graph = instances.graph();
        this.instances = instances;
        this.outgoing = new ArcOrder(graph.out().offsets(), graph.out().column(Column.DEPARTURE), run);
        this.incoming = new ArcOrder(graph.in().offsets(), graph.in().column(Column.READY), run);
    }

    @Override
    public double utility(int instance, int node, long key) {
        return 1;
    }

    @Override
    public double topUtility(int node) {
        return 1;
    }

    @Override
    public ReverseAccess newReverseAccess(Job run) {
        return new TimedSearch(instances, Direction.REVERSE, incoming, run);
    }

    @Override
    public ForwardSearch newForwardSearch(Job run) {
        return new TimedSearch(instances, Direction.FORWARD, outgoing, run);
    }

    @Override
    public ForwardSearch newBackwardSearch(Job run) {
        return new TimedSearch(instances, Direction.REVERSE, incoming, run);
    }
}

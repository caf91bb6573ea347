package io.influence.oracle.utility;

import io.influence.graph.Column;
import io.influence.graph.Direction;
import io.influence.graph.Graph;
import io.influence.graph.column.ArcOrder;
import io.influence.model.Instances;
import io.influence.oracle.ForwardSearch;
import io.influence.oracle.Oracle;
import io.influence.oracle.ReverseAccess;
import io.influence.oracle.search.Crossings;
import io.influence.oracle.search.Footsteps;
import io.influence.oracle.search.PathSearch;
import io.influence.oracle.search.TimedSearch;
import io.influence.oracle.search.WindowSearch;
import io.influence.runtime.Job;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Utility 1 wherever the item reaches over arcs that follow each other in time.
 *
 * <p>A forward search finds earliest arrivals, and these are its keys. It may stop only where enough seeds arrive no
 * later: a node that is merely covered can still lead on, if the item gets there sooner. A reverse search finds latest
 * departures, and its keys count back from the end of time. So the two do not share keys, which is safe because every
 * key has the same utility.
 *
 * <p>Where waiting is limited, a later arrival can be the better one. Searches then prune by {@link Footsteps}.
 */
public final class TimedOracle implements Oracle {
    private final Instances instances;
    private final ArcOrder outgoing;
    private final ArcOrder incoming;

    public TimedOracle(Instances instances, Job run) {
        Graph graph = instances.graph();
        this.instances = instances;
        this.outgoing = new ArcOrder(graph.out().offsets(), TimedSearch.sortedBy(graph, Direction.FORWARD), run);
        this.incoming = new ArcOrder(graph.in().offsets(), TimedSearch.sortedBy(graph, Direction.REVERSE), run);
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
        return newSearch(Direction.REVERSE, null, run);
    }

    @Override
    public ForwardSearch newForwardSearch(Job run) {
        return newSearch(Direction.FORWARD, null, run);
    }

    @Override
    public ForwardSearch newBackwardSearch(Job run) {
        return newSearch(Direction.REVERSE, null, run);
    }

    @Override
    public Footsteps newFootsteps(int enough, Job run) {
        return limitsWaiting() ? new Footsteps(instances.graph().arcCount(), enough, run) : Footsteps.NONE;
    }

    @Override
    public ForwardSearch newWatchedSearch(Crossings crossings, Job run) {
        return newSearch(Direction.FORWARD, crossings, run);
    }

    private boolean limitsWaiting() {
        return instances.graph().out().has(Column.EXPIRY);
    }

    private PathSearch newSearch(Direction direction, @Nullable Crossings crossings, Job run) {
        ArcOrder order = direction == Direction.FORWARD ? outgoing : incoming;
        return limitsWaiting()
                ? new WindowSearch(
                        instances, direction, order, Objects.requireNonNullElse(crossings, Crossings.IGNORED), run)
                : new TimedSearch(instances, direction, order, crossings, run);
    }
}

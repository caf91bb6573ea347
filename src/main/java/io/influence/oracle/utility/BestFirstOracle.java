package io.influence.oracle.utility;

import io.influence.graph.Direction;
import io.influence.model.Instances;
import io.influence.oracle.ForwardSearch;
import io.influence.oracle.Oracle;
import io.influence.oracle.ReverseAccess;
import io.influence.oracle.SortedUtilities;
import io.influence.oracle.search.BestFirstSearch;
import io.influence.oracle.search.BreadthFirstSearch;
import io.influence.oracle.search.FixedPointLength;
import io.influence.oracle.search.HubArcs;
import io.influence.oracle.search.KeyedUtilities;
import io.influence.oracle.search.Metric;
import io.influence.oracle.search.PathSearch;
import io.influence.oracle.search.SharedSearch;
import io.influence.runtime.Job;
import org.jspecify.annotations.Nullable;

/** An oracle whose keys come from one {@link Metric}, and whose searches take the best key first. */
abstract class BestFirstOracle<M extends Metric> implements Oracle {
    final Instances instances;
    final M metric;

    BestFirstOracle(Instances instances, M metric) {
        this.instances = instances;
        this.metric = metric;
    }

    /** Where all arcs are equally long, a plain queue keeps the keys in order and no heap is needed. */
    private PathSearch newSearch(Direction direction, boolean pauses, Job run) {
        HubArcs hubs = pauses ? new HubArcs(instances.arcs(direction), metric, run) : null;
        long hop = hopKey();
        return hop > 0
                ? new BreadthFirstSearch(instances, direction, hop, metric.limit(), hubs, run)
                : new BestFirstSearch(instances, direction, metric, hubs, run);
    }

    @Override
    public long hopKey() {
        boolean hops = metric instanceof FixedPointLength
                && instances.arcs(Direction.FORWARD).weights().allOne();
        return hops ? metric.extend(0, 1) : 0;
    }

    @Override
    public long keyLimit() {
        return metric.limit();
    }

    @Override
    public ReverseAccess newReverseAccess(Job run) {
        return newSearch(Direction.REVERSE, true, run);
    }

    /** Random instances are mostly read once each here, so remembering their hubs would not pay. */
    ReverseAccess newAccessForSorting(Job run) {
        return newSearch(Direction.REVERSE, !instances.isRandom(), run);
    }

    @Override
    public SortedUtilities newSortedUtilities(Job run) {
        return new KeyedUtilities(this, newAccessForSorting(run));
    }

    @Override
    public ForwardSearch newForwardSearch(Job run) {
        return newSearch(Direction.FORWARD, false, run);
    }

    @Override
    public ForwardSearch newBackwardSearch(Job run) {
        return newSearch(Direction.REVERSE, false, run);
    }

    @Override
    public @Nullable SharedSearch newSharedSearch(Job run) {
        boolean suits = instances.count() == 1
                && instances.arcs(Direction.FORWARD).filter().keepsAll();
        return suits ? new SharedSearch(instances, metric, run) : null;
    }
}

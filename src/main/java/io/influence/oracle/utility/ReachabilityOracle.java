package io.influence.oracle.utility;

import io.influence.graph.Direction;
import io.influence.model.Instances;
import io.influence.oracle.ForwardSearch;
import io.influence.oracle.Oracle;
import io.influence.oracle.ReverseAccess;
import io.influence.oracle.search.BreadthFirstSearch;
import io.influence.oracle.search.PathSearch;
import io.influence.runtime.Job;

/** Utility 1 wherever the item reaches. */
public final class ReachabilityOracle implements Oracle {
    private final Instances instances;

    public ReachabilityOracle(Instances instances) {
        this.instances = instances;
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
    public boolean isFlat() {
        return true;
    }

    @Override
    public ReverseAccess newReverseAccess(Job run) {
        return newSearch(Direction.REVERSE, run);
    }

    @Override
    public ForwardSearch newBackwardSearch(Job run) {
        return newSearch(Direction.REVERSE, run);
    }

    @Override
    public ForwardSearch newForwardSearch(Job run) {
        return newSearch(Direction.FORWARD, run);
    }

    private PathSearch newSearch(Direction direction, Job run) {
        return new BreadthFirstSearch(instances, direction, /* hopKey= */ 0, NO_KEY, null, run);
    }
}

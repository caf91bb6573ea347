package io.influence.oracle;

import io.influence.model.Instances;
import io.influence.model.Utility;
import io.influence.runtime.Job;

/** Finds the oracle for a utility, and says what it will hold. */
public final class Oracles {
    private Oracles() {}

    public static Oracle of(Utility utility, Instances instances, Job run) {
        if (utility instanceof Utility.Distance distance) {
            return new DistanceOracle(instances, distance.decay());
        }
        if (utility instanceof Utility.ReverseRank rank) {
            return new ReverseRankOracle(instances, rank, run);
        }
        if (utility instanceof Utility.Survival survival) {
            return new SurvivalOracle(instances, survival.maxLifetime());
        }
        if (utility instanceof Utility.Explicit) {
            return new ExplicitOracle(instances, run);
        }
        if (utility instanceof Utility.TimedReachability) {
            return new TimedOracle(instances, run);
        }
        if (utility instanceof Utility.Reachability) {
            return new ReachabilityOracle(instances);
        }
        throw new IllegalArgumentException("No oracle serves the utility " + utility);
    }

    /** What a search may come to hold besides: its heap, a hub's arcs, and the best arcs of the hubs that it met. */
    public static long searchGrowthBytes(long nodes, long arcs) {
        return KeyHeap.peakBytes(nodes) + arcs * Integer.BYTES + HubArcs.budgetBytes(arcs);
    }

    /** What one search holds from the start, at least. */
    public static long searchBytes(Utility utility, long nodes) {
        boolean mayCountHops = !(utility instanceof Utility.Survival || utility instanceof Utility.Explicit);
        return nodes * (mayCountHops ? BreadthFirstSearch.BYTES_PER_NODE - 1 : BestFirstSearch.BYTES_PER_NODE);
    }
}

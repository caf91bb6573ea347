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
        return new ReachabilityOracle(instances);
    }

    /** What one search holds from the start. */
    public static long searchBytes(Utility utility, long nodes) {
        return nodes
                * (utility instanceof Utility.Reachability
                        ? BreadthFirstSearch.BYTES_PER_NODE
                        : BestFirstSearch.BYTES_PER_NODE);
    }
}

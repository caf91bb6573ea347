package io.influence.oracle;

import io.influence.graph.Graph;
import io.influence.model.Decay;
import io.influence.model.Instances;
import io.influence.model.Model;
import io.influence.model.Utility;
import io.influence.oracle.search.BestFirstSearch;
import io.influence.oracle.search.BreadthFirstSearch;
import io.influence.oracle.search.HubArcs;
import io.influence.oracle.utility.DistanceOracle;
import io.influence.oracle.utility.ExplicitOracle;
import io.influence.oracle.utility.LongestDistance;
import io.influence.oracle.utility.ReachabilityOracle;
import io.influence.oracle.utility.ReverseRankOracle;
import io.influence.oracle.utility.SurvivalOracle;
import io.influence.oracle.utility.TimedOracle;
import io.influence.runtime.Job;
import io.influence.runtime.math.KeyHeap;

/** Finds the oracle for a utility, and says what it will hold. */
public final class Oracles {
    private Oracles() {}

    public static Oracle of(Utility utility, Instances instances, Job run) {
        if (utility instanceof Utility.Distance distance) {
            return new DistanceOracle(instances, distance.decay());
        }
        if (utility instanceof Utility.ReverseRank rank) {
            return new ReverseRankOracle(instances, rank, /* margin= */ 0, run);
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

    /** The model itself, unless its decay is linear and has no horizon. Then it gets one that cuts nothing off. */
    public static Model withHorizon(Model model, Graph graph, Job run) {
        Utility utility = model.utility();
        if (utility instanceof Utility.Distance distance && distance.decay().lacksHorizon()) {
            utility = new Utility.Distance(linear(LongestDistance.bound(graph, model.instances(), run)));
        } else if (utility instanceof Utility.ReverseRank rank && rank.decay().lacksHorizon()) {
            utility = new Utility.ReverseRank(linear(graph.nodeCount() + 1.0), rank.sketchSize());
        }
        return new Model(model.instances(), utility, model.aggregation());
    }

    private static Decay linear(double horizon) {
        return new Decay(Decay.Shape.LINEAR, /* rate= */ 1, horizon);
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

package io.influence.oracle.utility;

import io.influence.model.Instances;
import io.influence.oracle.search.Bottleneck;
import io.influence.oracle.search.StoredWeights;
import io.influence.runtime.Job;
import io.influence.runtime.tuning.Speed;

/** A utility matrix whose entries are the arcs. */
public final class ExplicitOracle extends BestFirstOracle<Bottleneck> {
    private final double[] topUtilities;

    public ExplicitOracle(Instances instances, Job run) {
        super(instances, Bottleneck.ofSingleArcs(Double.MAX_VALUE));
        double factor = instances.weightDistribution().largestFactor();
        topUtilities = run.doubles(instances.graph().nodeCount());
        run.forEachRange(topUtilities.length, Speed.NODES_PER_TASK, (worker, from, to) -> {
            for (int node = from; node < to; node++) {
                topUtilities[node] = factor * StoredWeights.largestInto(instances.graph(), node);
            }
        });
    }

    @Override
    public double utility(int instance, int node, long key) {
        return metric.weight(key);
    }

    @Override
    public double topUtility(int node) {
        return topUtilities[node];
    }
}

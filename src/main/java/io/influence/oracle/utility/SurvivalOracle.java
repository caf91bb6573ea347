package io.influence.oracle.utility;

import io.influence.model.Instances;
import io.influence.oracle.search.Bottleneck;
import io.influence.oracle.search.StoredWeights;
import java.util.OptionalDouble;

/** The longest time for which some path from the item still stands. */
public final class SurvivalOracle extends BestFirstOracle<Bottleneck> {
    public SurvivalOracle(Instances instances, OptionalDouble maxLifetime) {
        super(
                instances,
                Bottleneck.ofPaths(maxLifetime.orElseGet(
                        () -> StoredWeights.of(instances.graph()).largest())));
    }

    @Override
    public double utility(int instance, int node, long key) {
        return metric.weight(key);
    }

    @Override
    public double topUtility(int node) {
        return metric.cap();
    }
}

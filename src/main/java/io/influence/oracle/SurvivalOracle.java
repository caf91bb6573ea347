package io.influence.oracle;

import io.influence.model.Instances;
import java.util.OptionalDouble;

/** The longest time for which some path from the item still stands. */
final class SurvivalOracle extends BestFirstOracle<Bottleneck> {
    SurvivalOracle(Instances instances, OptionalDouble maxLifetime) {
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

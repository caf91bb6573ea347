package io.influence.oracle;

import io.influence.model.Decay;
import io.influence.model.Instances;

/** The decay of the shortest distance. The metric's limit is the horizon. */
final class DistanceOracle extends BestFirstOracle<FixedPointLength> {
    /** How much rounding one arc may change a utility, or use up of the horizon. */
    private static final double HARMLESS_SHARE = 1e-6;

    private final Decay decay;

    DistanceOracle(Instances instances, Decay decay) {
        super(instances, FixedPointLength.fit(instances, decay.horizon(), harmlessUnit(decay)));
        this.decay = decay;
    }

    private static double harmlessUnit(Decay decay) {
        boolean flat = decay.shape() == Decay.Shape.THRESHOLD;
        return HARMLESS_SHARE * (flat ? decay.horizon() : Math.min(decay.horizon(), 1 / decay.rate()));
    }

    @Override
    public double utility(int instance, int node, long key) {
        return decay.insideHorizon(metric.length(key));
    }

    @Override
    public double topUtility(int node) {
        return decay.at(0);
    }
}

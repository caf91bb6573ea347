package io.influence.oracle;

import io.influence.model.Decay;
import io.influence.model.Instances;

/** The decay of the shortest distance. Searches stop where the decay is 0. */
final class DistanceOracle extends BestFirstOracle<FixedPointLength> {
    /** How much rounding one arc may change a utility, or use up of the horizon. */
    private static final double HARMLESS_SHARE = 1e-6;

    private final Decay decay;

    DistanceOracle(Instances instances, Decay decay) {
        super(instances, metric(instances, decay));
        this.decay = decay;
    }

    private static FixedPointLength metric(Instances instances, Decay decay) {
        FixedPointLength inHorizon = FixedPointLength.fit(instances, decay.horizon(), harmlessUnit(decay));
        return decay.reach() < decay.horizon() ? inHorizon.upTo(decay.reach()) : inHorizon;
    }

    private static double harmlessUnit(Decay decay) {
        boolean rateless = decay.shape() == Decay.Shape.THRESHOLD || decay.shape() == Decay.Shape.LINEAR;
        return HARMLESS_SHARE * (rateless ? decay.horizon() : Math.min(decay.horizon(), 1 / decay.rate()));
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

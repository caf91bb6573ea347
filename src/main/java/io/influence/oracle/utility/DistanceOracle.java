package io.influence.oracle.utility;

import io.influence.model.Decay;
import io.influence.model.Instances;
import io.influence.oracle.ForwardSearch;
import io.influence.oracle.Oracle;
import io.influence.oracle.search.Crossings;
import io.influence.oracle.search.FixedPointLength;
import io.influence.oracle.search.WatchedSearch;
import io.influence.runtime.Job;

/** The decay of the shortest distance. Searches stop where the decay is 0. */
public final class DistanceOracle extends BestFirstOracle<FixedPointLength> {
    /** How much rounding one arc may change a utility, or use up of the horizon. */
    private static final double HARMLESS_SHARE = 1e-6;

    private final Decay decay;

    private final FixedPointLength inHorizon;

    public DistanceOracle(Instances instances, Decay decay) {
        this(instances, decay, FixedPointLength.fit(instances, decay.horizon(), harmlessUnit(decay)), decay.reach());
    }

    private DistanceOracle(Instances instances, Decay decay, FixedPointLength inHorizon, double reach) {
        super(instances, reach < decay.horizon() ? inHorizon.upTo(reach) : inHorizon);
        this.decay = decay;
        this.inHorizon = inHorizon;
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

    @Override
    public double distance(long key) {
        return metric.length(key);
    }

    @Override
    public long keyWithin(double distance) {
        return metric.upTo(distance).limit() - 1;
    }

    @Override
    public Oracle toHorizon() {
        return new DistanceOracle(instances, decay, inHorizon, decay.horizon());
    }

    @Override
    public ForwardSearch newWatchedSearch(Crossings crossings, Job run) {
        return new WatchedSearch(instances, metric, crossings, run);
    }
}

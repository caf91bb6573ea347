package io.influence.model;

import io.influence.runtime.Hash;
import io.influence.runtime.math.QuantileTable;
import org.jspecify.annotations.Nullable;

/** The weights that one direction's arcs have in an instance. One class serves all models, so searches can inline it. */
public final class ArcWeights {
    private final double @Nullable [] stored;
    private final int[] salts;
    private final @Nullable QuantileTable factors;
    private final boolean extreme;

    /** Without stored weights, each is 1. Only a random distribution needs the salts. */
    ArcWeights(double @Nullable [] stored, int[] salts, WeightDistribution distribution) {
        this(stored, salts, distribution.isRandom() ? new QuantileTable(distribution::factor) : null, false);
    }

    private ArcWeights(double @Nullable [] stored, int[] salts, @Nullable QuantileTable factors, boolean extreme) {
        this.stored = stored;
        this.salts = salts;
        this.factors = factors;
        this.extreme = extreme;
    }

    /** Codes 0 and 1 give each arc its lowest draw, and 2 and 3 its highest. */
    ArcWeights extremes() {
        return new ArcWeights(stored, salts, factors, /* extreme= */ true);
    }

    /** The arc's weight in the instance with this code. */
    public double of(int arc, int code) {
        double weight = stored == null ? 1 : stored[arc];
        if (factors == null || weight == 0) {
            return weight;
        }
        long draw = extreme ? -(code >> 1) : Hash.of((long) code << 32, salts[arc]);
        double drawn = weight * factors.at(draw >>> 32);
        // A weight of 0 means something else than a tiny one, so underflow must not produce it.
        return drawn > 0 ? drawn : Double.MIN_VALUE;
    }

    /** Whether every arc weighs 1 in every instance. */
    public boolean allOne() {
        return stored == null && factors == null;
    }
}

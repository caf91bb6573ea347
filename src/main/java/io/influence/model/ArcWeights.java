package io.influence.model;

import io.influence.runtime.Hash;
import org.jspecify.annotations.Nullable;

/** The weights that one direction's arcs have in an instance. One class serves all models, so searches can inline it. */
public final class ArcWeights {
    private final double @Nullable [] stored;
    private final int[] salts;
    private final @Nullable QuantileTable factors;

    /** Without stored weights, each is 1. Only a random distribution needs the salts. */
    ArcWeights(double @Nullable [] stored, int[] salts, WeightDistribution distribution) {
        this.stored = stored;
        this.salts = salts;
        this.factors = distribution.isRandom() ? new QuantileTable(distribution) : null;
    }

    /** The arc's weight in the instance with this code. */
    public double of(int arc, int code) {
        double weight = stored == null ? 1 : stored[arc];
        return factors == null ? weight : weight * factors.at(Hash.of((long) code << 32, salts[arc]) >>> 32);
    }
}

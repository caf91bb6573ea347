package io.influence.model;

import io.influence.runtime.Hash;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The weights that one direction's arcs have in an instance. */
public interface ArcWeights {
    /** Writes the weight of {@code arcs[i]} to {@code weights[i]}, for the instance with this code. */
    void read(int[] arcs, int count, int code, double[] weights);

    /** The stored weights; without any, each is 1. */
    static ArcWeights fixed(double @Nullable [] stored) {
        if (stored == null) {
            return (arcs, count, code, weights) -> Arrays.fill(weights, 0, count, 1);
        }
        return (arcs, count, code, weights) -> {
            for (int i = 0; i < count; i++) {
                weights[i] = stored[arcs[i]];
            }
        };
    }

    /** The stored weights, each times a factor hashed from the arc's salt and the instance's code. */
    static ArcWeights drawn(double @Nullable [] stored, int[] salts, QuantileTable factors) {
        return (arcs, count, code, weights) -> {
            long instance = (long) code << 32;
            for (int i = 0; i < count; i++) {
                int arc = arcs[i];
                double factor = factors.at(Hash.of(instance, salts[arc]) >>> 32);
                weights[i] = stored == null ? factor : stored[arc] * factor;
            }
        };
    }
}

package io.influence.runtime.math;

import io.influence.runtime.Hash;
import it.unimi.dsi.fastutil.ints.IntArrays;

/** Random orders that depend on a seed alone. */
public final class Shuffle {
    private Shuffle() {}

    /** Reorders the array in place, and returns it. */
    public static int[] of(int[] values, long seed) {
        for (int i = 1; i < values.length; i++) {
            IntArrays.swap(values, i, Hash.below(Hash.of(seed, i), i + 1));
        }
        return values;
    }
}

package io.influence.greedy.pick;

import org.jspecify.annotations.Nullable;

/** A way to choose seeds, one at a time. */
public interface Picker {
    /** Gains are totals over all instances. */
    record Pick(int node, double gain, double estimatedGain) {}

    /** Chooses a seed and adds it, or returns null when no candidate adds anything. */
    @Nullable
    Pick next();
}

package io.influence.greedy.pick;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;

/**
 * A seed. Its gains are totals over all the objective's instances.
 *
 * @param estimatedGain as the samples had it, where they only led to an exact measurement
 */
public record Pick(int node, double gain, double estimatedGain) {
    public static IntList nodes(List<Pick> picks) {
        return IntArrayList.toList(picks.stream().mapToInt(Pick::node));
    }

    public static double gain(List<Pick> picks) {
        return picks.stream().mapToDouble(Pick::gain).sum();
    }
}

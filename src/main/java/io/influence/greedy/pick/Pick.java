package io.influence.greedy.pick;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;

/**
 * A seed. Its gains are totals over all the objective's instances, and only the ranking turns them into means.
 *
 * @param gain the best figure that the picker has: exact on the instances from the skim loop, and estimated from the fresh loop
 *     or an audit
 * @param estimatedGain what the samples said when they led to this pick
 */
public record Pick(int node, double gain, double estimatedGain) {
    public static IntList nodes(List<Pick> picks) {
        return IntArrayList.toList(picks.stream().mapToInt(Pick::node));
    }

    public static double gain(List<Pick> picks) {
        return picks.stream().mapToDouble(Pick::gain).sum();
    }
}

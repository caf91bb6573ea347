package io.influence.greedy;

import io.influence.greedy.score.Credits;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Who gains what from a seed set, and from whom. A node's seed is the one with the highest mean utility to it; of equal
 * ones, the first in the list.
 */
public final class Explanation {
    /** A node's part of the influence. */
    public record Share(int node, double utility, int seed) {}

    private final Credits credits;
    private final IntList seeds;
    private final int instances;

    Explanation(Credits credits, IntList seeds, int instances) {
        this.credits = credits;
        this.seeds = seeds;
        this.instances = instances;
    }

    /** The nodes that gain anything, in node order. */
    public Stream<Share> shares() {
        return IntStream.range(0, credits.nodeCount())
                .filter(node -> credits.total(node) > 0)
                .mapToObj(node ->
                        new Share(node, credits.total(node) / instances, seeds.getInt(credits.bestPlace(node))));
    }
}

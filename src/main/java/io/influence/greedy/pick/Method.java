package io.influence.greedy.pick;

import org.jspecify.annotations.Nullable;

/** How seeds are chosen. */
public sealed interface Method {
    /** Exact greedy. */
    Method EXACT = new Greedy(/* epsilon= */ 0);

    /** Lazy greedy: it measures every candidate, and takes one with at least 1 - epsilon of the best gain. */
    record Greedy(double epsilon) implements Method {}

    /**
     * SKIM.
     *
     * @param sketchSize the paper's k
     * @param verifies whether to settle smaller doubts too, where that is cheap for what is at stake
     * @param fresh what is asked of the fresh loop; null to choose on the instances alone
     */
    record Sampling(
            int sketchSize, boolean verifies, @Nullable Demand fresh) implements Method {}
}

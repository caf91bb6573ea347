package io.influence.greedy.pick;

/** How seeds are chosen. */
public sealed interface Method {
    /** Lazy greedy: it measures every candidate, and takes one with at least 1 - epsilon of the best gain. */
    record Greedy(double epsilon) implements Method {}

    /**
     * SKIM.
     *
     * @param sketchSize the paper's k
     * @param verifies whether to settle smaller doubts too, where that is cheap for what is at stake
     * @param fresh whether samples from instances of their own decide, in place of the instances that are measured
     */
    record Sampling(int sketchSize, boolean verifies, boolean fresh) implements Method {}
}

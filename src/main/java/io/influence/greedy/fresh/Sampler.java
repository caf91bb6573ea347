package io.influence.greedy.fresh;

/** Draws samples for one worker, into its {@link SampleStore}. A sample that meets a seed is dropped. */
interface Sampler {
    /** What a draw costs before it has visited anything. */
    int ARCS_PER_DRAW = 4;

    /** The sample may be drawn only at {@link #finish}. It depends on the node and the random bits alone. */
    void draw(int node, long random);

    /** Returns the cost, in arcs, of the samples since the last call. */
    long finish();
}

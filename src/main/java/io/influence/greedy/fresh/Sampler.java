package io.influence.greedy.fresh;

/** Runs the reverse searches of a {@link SampleSource} for one worker, and hands each sample to that worker's sink. */
interface Sampler {
    /**
     * Draws a sample, now or by the next {@link #finish}. It depends on the arguments and the seeds alone.
     *
     * @param places the search ends once it has met this many seeds
     */
    void draw(int node, int places, long random);

    /** Completes the samples that are under way. Returns the cost, in arcs, of those since the last call. */
    long finish();
}

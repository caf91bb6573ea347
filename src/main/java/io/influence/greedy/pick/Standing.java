package io.influence.greedy.pick;

/**
 * All that the {@link Rule} knows of one pick. The <em>leader</em> is the best candidate found so far, and a <em>rival</em> is any
 * other whose confidence bound is above it.
 *
 * @param doubt by what share of the leader's gain the strongest rival could beat it; 0 with no rival, infinite with no leader
 * @param gain the leader's
 * @param influence of the seeds so far and the leader together
 * @param rank how many those are
 * @param samples how many samples the best estimate rests on; infinite if that says nothing of who is best
 * @param alike how many measured rivals have proved about as good as the leader, since it last changed by more than that
 *
 */
record Standing(double doubt, double gain, double influence, int rank, double samples, int alike, Costs costs) {
    /**
     * In arcs. They are reckoned from sizes, such as how many elements a candidate reaches, and never from a clock or from what
     * a search happened to read. So a faster search, or another machine, changes no seed.
     *
     * @param measuring one more candidate; infinite where that would settle nothing
     * @param sampling twice as deep; infinite where there is nothing more to find
     * @param measuredSinceSampling all measuring since the samples last grew
     * @param spent on this pick's doubts that could have been let go
     * @param candidates about how many there are to measure
     */
    record Costs(double measuring, double sampling, double measuredSinceSampling, double spent, double candidates) {}
}

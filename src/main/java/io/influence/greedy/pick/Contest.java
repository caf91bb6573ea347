package io.influence.greedy.pick;

import io.influence.runtime.Job;

/** What is known of who should be the next seed, and the two ways to learn more. {@link Skim} decides which to take. */
interface Contest {
    /**
     * How the pick stands now.
     *
     * @param influence the total gain of the seeds so far
     * @param seeds how many those are
     */
    Standing standing(double influence, int seeds);

    /** Lowers τ. */
    void sample(Standing standing);

    /** Measures some of the strongest rivals. */
    void measure(Standing standing);

    Rule rule();

    /** {@link Ledger#NOBODY} if no candidate is known to gain anything. */
    int leader();

    /** The paper's loop, with the {@link Rule} in place of its fixed k. Returns the leader. */
    default int settle(double influence, int seeds, Job run) {
        while (true) {
            run.check();
            Standing standing = standing(influence, seeds);
            switch (rule().decide(standing)) {
                case SAMPLE -> sample(standing);
                case MEASURE -> measure(standing);
                case ACCEPT -> {
                    return leader();
                }
            }
        }
    }
}

package io.influence.greedy.audit;

/** One way to measure a batch of seeds, by independent trials. More trials make the findings more precise. */
interface Trials {
    /** How many have run. */
    long count();

    /** The fewest whose spread says anything. */
    long fewest();

    /** In arcs, by the sizes of the trials so far. Before the first it is a hopeful guess. */
    double costOfEach();

    /** Runs at least this many more. */
    void run(long more);

    /** What the trials so far have shown. There must be some. */
    Findings findings();

    /** The same, or a hopeful guess at it while the trials are too few to tell how many more are needed. With none, it is for one trial. */
    Findings forecast();
}

package io.influence.greedy.coverage;

/** What the seeds so far give every element, and the exact gain of another. Gains are totals over all instances. */
public interface Coverage {
    /**
     * The item's marginal gain. Follow it with {@link #commit} or {@link #abandon}: the search that measures a candidate
     * is also the one that adds it.
     */
    double probe(int item);

    /** How many elements the last probe found, which is what it cost. */
    long probedElements();

    /** Makes the probed item a seed. */
    void commit();

    void abandon();

    /** The marginal gains of many items at once, which gives the workers more to share. */
    double[] gains(int[] items);

    default double add(int item) {
        double gain = probe(item);
        commit();
        return gain;
    }
}

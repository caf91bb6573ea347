package io.influence.runtime.tuning;

/**
 * The constants that only trade one kind of work for another. No result depends on them. Each measurement is the time of a call on
 * two cores with that one constant changed.
 */
public final class Speed {

    /**
     * A plain pass is shared out in tasks of at least this many nodes or arcs. At 16,384, random lengths on NetHEPT take 1.6 times
     * as long.
     */
    public static final int NODES_PER_TASK = 256;

    /**
     * Searches in lanes expand this many nodes together, so that the processor waits for their memory at once. At 8, they take up
     * to a fifth longer.
     */
    public static final int NODES_AT_ONCE = 256;

    /**
     * A search in lanes sweeps over all nodes in order once one in this many is waiting. Without sweeps, evaluating on Epinions at
     * p 0.1 takes 2.6 times as long.
     */
    public static final int SWEEP_DIVISOR = 32;

    /**
     * Tossing an arc in many lanes at once costs about this many single tosses. With single tosses only, evaluating on Epinions at
     * p 0.1 takes twice as long.
     */
    public static final int MASK_COST = 2;

    /**
     * A step of a shared search relaxes about one in this many of the waiting nodes. At 128, survival on Epinions takes 1.8 times
     * as long.
     */
    public static final int STEP_DIVISOR = 16;

    /**
     * A shared search gives way to a plain one after this many passes over the arcs. That bounds its work on a graph that suits it
     * badly.
     */
    public static final int SHARED_SEARCH_PASSES = 6;

    private Speed() {}
}

package io.influence.runtime.tuning;

/**
 * The constants that only trade one kind of work for another. No result depends on them. Each figure is the time of a call
 * for 50 seeds on two cores with that one constant changed, beside the same call without the change.
 */
public final class Speed {
    /** The least nodes or arcs of a plain pass that are worth a task. From 16 to 65,536, explicit on Epinions differs by 3%. */
    public static final int NODES_PER_TASK = 1024;

    /** The least elements of a forward search that are worth a task. At 16,384, random lengths on NetHEPT take 1.6 times as long. */
    public static final int FINDS_PER_TASK = 256;

    /** The nodes whose arcs a lane search fetches together. At 8, a million nodes under the weighted cascade take a tenth longer. */
    public static final int LANE_NODES_AT_ONCE = 128;

    /** The same for fresh samples. At 8, they take a fifth longer. */
    public static final int SKIP_NODES_AT_ONCE = 256;

    /** A lane search sweeps over all nodes once one in this many waits. Without sweeps, `evaluate` on Epinions at p 0.1 takes 2.6 times as long. */
    public static final int SWEEP_DIVISOR = 32;

    /** Up to here, a pass over the arcs for each lane is quicker than one for 32 lanes. With single passes only, cnr-2000 at p 0.1 takes 1.3 times as long. */
    public static final int FEW_LANES = 3;

    /** What tossing an arc in all lanes costs, in single tosses. With single tosses only, `evaluate` on Epinions at p 0.1 takes twice as long. */
    public static final int MASK_COST = 2;

    /** A hub's list of best arcs is made this many times as long as was asked for. At 1, survival on Epinions takes 7% longer. */
    public static final int HUB_ARCS_GROWTH = 8;

    /** A step of a shared search takes about one in this many of the waiting nodes. Survival on Epinions is level at 2, and takes 1.8 times as long at 128. */
    public static final int STEP_DIVISOR = 16;

    /** A shared search gives way to a plain one after this many passes over the arcs. That bounds its work on a graph that suits it badly. */
    public static final int SHARED_SEARCH_PASSES = 6;

    private Speed() {}
}

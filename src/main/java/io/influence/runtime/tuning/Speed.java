package io.influence.runtime.tuning;

/** The constants that only trade one kind of work for another. No result depends on them. */
public final class Speed {
    /** The least nodes or arcs of a plain pass that are worth a task. */
    public static final int NODES_PER_TASK = 1024;

    /** The least elements of a forward search that are worth a task. */
    public static final int FINDS_PER_TASK = 256;

    /** The nodes whose arcs a lane search fetches together. */
    public static final int LANE_NODES_AT_ONCE = 128;

    /** The same for fresh samples. */
    public static final int SKIP_NODES_AT_ONCE = 256;

    /** A lane search sweeps over all nodes once one in this many waits. */
    public static final int SWEEP_DIVISOR = 32;

    /** A search by hops does so once lanes arrive at one node in this many. */
    public static final int HOP_SWEEP_DIVISOR = 16;

    /** Up to here, a pass over the arcs for each lane is quicker than one for 32 lanes. */
    public static final int FEW_LANES = 3;

    /** What tossing an arc in all lanes costs, in single tosses. */
    public static final int MASK_COST = 2;

    /** Finding the elements that no arc enters pays once one element in this many is sampled. */
    public static final int ENTRANCES_DIVISOR = 32;

    /** A hub's list of best arcs is made this many times as long as was asked for. */
    public static final int HUB_ARCS_GROWTH = 8;

    /** A step of a shared search takes about one in this many of the waiting nodes. */
    public static final int STEP_DIVISOR = 16;

    /** A shared search gives way to a plain one after this many passes over the arcs. */
    public static final int SHARED_SEARCH_PASSES = 6;

    /** Rank sketches drop the arcs that have become too long whenever their sources have grown by this factor. */
    public static final double TIGHTEN_AFTER = 1.25;

    /** Once one entry of a queue in this many has proved stale, all are corrected in one pass. */
    public static final int STALE_DIVISOR = 64;

    /** The most elements that are kept for candidates which may be measured again. */
    public static final int KEPT_FINDS = 1 << 21;

    private Speed() {}
}

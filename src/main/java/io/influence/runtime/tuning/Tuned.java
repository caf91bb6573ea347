package io.influence.runtime.tuning;

/**
 * The constants that decide how much effort a pick gets. They can change which seeds come out, but never what a figure means. Work
 * is counted in arcs read, and a hundred million take about half a second on two cores. The measurements are for 50 seeds.
 */
public final class Tuned {

    /** Reaching a node counts as reading this many arcs, because it usually misses the processor's cache. */
    public static final int ARCS_PER_VISIT = 10;

    /**
     * A search that carries several instances to a node is charged once for each, up to this many. Beyond that it tosses their
     * coins together.
     */
    public static final int LANES_TOSSED_APART = 16;

    /**
     * A candidate is ruled out if it stays below the leader with this many standard errors added to its estimate. At 2.5, cnr-2000
     * takes half as long again for no better seeds.
     */
    public static final double Z_SCORE = 2;

    /**
     * Where picks must be exact, a candidate is ruled out only by this many standard errors, so a miss is rarer than one in a
     * billion.
     */
    public static final double EXACT_Z_SCORE = 6;

    /** An exact pick may cost this many arcs, which is enough to measure each of 8,000 nodes on a graph of half a million arcs. */
    public static final double EXACT_FREE_ARCS = 4e9;

    /**
     * Settling a doubt as large as the whole influence is worth this many passes over the graph, so one of a fifth is worth a
     * pass.
     */
    public static final double PRICE_PASSES = 5;

    /**
     * The first pick may spend this many arcs on any doubt, however small. At eight times as much, top-3 on Epinions takes twice
     * as long for no better seeds.
     */
    public static final double FREE_ARCS = 5e6;

    /** With nothing random, a rival within this share of the leader counts as a tie. At 0.5%, five seeds on roads lose 0.2%. */
    public static final double ALIKE = 0.0005;

    /** Once this many rivals have tied with the leader, the rest are taken to tie too. A giant component holds thousands of them. */
    public static final int PLATEAU = 12;

    /**
     * Samples also serve later picks, so they are drawn while they cost less than this many times what measuring would. At 1,
     * twice as many of DBLP's gains rise.
     */
    public static final double SAMPLING_PREFERENCE = 4;

    /** Estimates begin to tell candidates apart once the best has this many samples, which rule out all with under half its gain. */
    public static final int FEW_SAMPLES = 16;

    /** A small doubt is settled by sampling only up to this many times the sketch size, which keeps a full ranking near-linear. */
    public static final int MOST_DEEPER = 4;

    /**
     * At most this many rivals are measured between two decisions. That keeps all workers busy, and wastes little once the leader
     * is found.
     */
    public static final int LARGEST_BATCH = 128;

    /**
     * The queue of rivals takes in the candidates down to this share of what they must beat, so that one filling serves several
     * picks.
     */
    public static final double FLOOR_SHARE = 0.7;

    /**
     * Where fresh samples choose, a seed of mean gain must be in this many samples for each unit of the sketch size. At 3, seeds
     * lose 0.1 to 0.4% of their influence.
     */
    public static final double HITS_PER_SKETCH_SLOT = 5;

    /**
     * Fresh samples choose if they cost less than measuring the seeds this many times on kept instances. At 3, cnr-2000 takes twice
     * as long, and at 8, a thousand seeds on DBLP lose 0.4%.
     */
    public static final double FRESH_PREFERENCE = 4;

    /**
     * Candidates count as weak if some node could gain this many times what they do. The pilot's own noise is about a factor of
     * two.
     */
    public static final double LARGE_PRIZE = 4;

    /**
     * The more of the influence is left to later seeds, the more instances are kept: the most that are allowed, times the pilot's
     * last gain over its mean gain, times this. At 1, cnr-2000 loses 0.3%.
     */
    public static final double INSTANCES_MARGIN = 1.5;

    /**
     * Fresh samples may hold this many entries on a graph of any size, which is 100 MB. Weak candidates on Epinions need half of
     * them.
     */
    public static final long FRESH_ENTRIES = 1 << 23;

    /**
     * On a large graph, fresh samples may hold this many entries for each node. That is enough for 50 seeds under the weighted
     * cascade.
     */
    public static final int FRESH_ENTRIES_PER_NODE = 4;

    /**
     * A hub has a giant component if one node in this many lies on each side of it. A smaller one would not repay the memory of a
     * core.
     */
    public static final int CORE_DIVISOR = 256;

    /** This many hubs are tried in turn as the way into an instance's giant component. With one, DBLP at p 0.1 takes 1.7 times as long. */
    public static final int CORE_HUBS = 4;

    /**
     * Counting ranks by hops gives up after this many passes for each unit of the sketch size, since pruned searches then cost no
     * more.
     */
    public static final int HOP_COUNTER_PASSES = 8;

    private Tuned() {}
}

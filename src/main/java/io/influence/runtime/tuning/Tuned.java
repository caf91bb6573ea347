package io.influence.runtime.tuning;

/**
 * The constants that decide how much effort a pick gets. They change which seeds come out, and never what a seed's gain is. Costs are
 * in arcs read; a hundred million take about half a second on two cores. The figures are for 50 seeds, on the benchmark's graphs.
 */
public final class Tuned {
    /** What reaching a node costs besides its arcs: a miss of the cache. */
    public static final int ARCS_PER_VISIT = 10;

    /** Lanes that reach a node cost a pass over its arcs each, up to this many. At 4, cnr-2000 took 11 ns for each arc counted. */
    public static final int LANES_TOSSED_APART = 16;

    /** The standard errors of a confidence bound. At 2.5 and a quarter of the samples, cnr-2000 took half as long again for no gain. */
    public static final double Z_SCORE = 2;

    /** Those of the order in which rivals are measured while effort is short. At 2, distance lost 0.4% on road-California and cnr-2000. */
    public static final double FAVOURITE_Z_SCORE = 0.5;

    /** For exact greedy: a miss is then rarer than one in a billion. */
    public static final double EXACT_Z_SCORE = 6;

    /** Enough to measure each of 8,000 nodes on a graph of half a million arcs. */
    public static final double EXACT_FREE_ARCS = 4e9;

    /** What settling a doubt as large as the whole influence is worth. At half of it, road-California's five seeds lost 0.01%. */
    public static final double PRICE_ARCS = 2e8;

    /** The same on random instances. On NetHEPT with random lengths, three times as much bought nothing on other instances. */
    public static final double RANDOM_PRICE_ARCS = 1e7;

    /** Added to either price, so that a doubt of a fifth is worth a pass over a graph of any size. */
    public static final double PRICE_PASSES = 5;

    /** What the first pick may spend on any doubt. At eight times as much, top-3 on Epinions took twice as long for no gain. */
    public static final double FREE_ARCS = 5e6;

    /** What the first pick may spend on any doubt under random reachability. With an eighth of it, DBLP lost 0.8% of its influence. */
    public static final double REACHABILITY_FREE_ARCS = 4e7;

    /** A rival this near the leader is as good. At 0.5%, road-California's five seeds lost up to 0.2%. */
    public static final double ALIKE = 0.0005;

    /** The same on random instances, whose own error is larger than this. */
    public static final double ALIKE_BY_CHANCE = 0.01;

    /** After this many rivals that are as good, the rest are taken to be like them. A giant component holds thousands. */
    public static final int PLATEAU = 12;

    /** Samples that must be drawn anyway are preferred to measuring by this factor. At 1, twice as many of DBLP's rows rose. */
    public static final double HEAD_START = 4;

    /** So many samples rule out all candidates with under half the best gain. */
    public static final int FEW_SAMPLES = 16;

    /** About how many rivals are left after that, in the picks of one doubling of the samples. */
    public static final int LIKELY_RIVALS = 100;

    /** A doubt that could be let go takes the samples at most this many times past k, which bounds the memory. */
    public static final int MOST_DEEPER = 4;

    /**
     * Where fresh samples choose, a seed of mean gain has this many hits for each unit of the sketch size. Against 256 instances, 3 lost
     * 0.1 to 0.4% of the influence on Epinions, cnr-2000 and a million nodes, and 5 lost at most 0.1%.
     */
    public static final double HITS_PER_SKETCH_SLOT = 5;

    /** Fresh samples choose if they cost less than measuring the seeds this many times on enough instances. On DBLP both loops then take equally long. */
    public static final double FRESH_PREFERENCE = 3;

    /** Candidates count as weak if some node could gain this many times what they do. The pilot's own noise is about a factor of two. */
    public static final double LARGE_PRIZE = 4;

    /**
     * Instances that choose are the default number, times this, times the pilot's last gain over its mean gain. At 1, cnr-2000 got 128
     * and lost 0.3%.
     */
    public static final double INSTANCES_MARGIN = 1.5;

    /** But they are at least this part of the default: 32 lost nothing that an error of 0.15% could show on a graph of hubs. */
    public static final int FEWEST_INSTANCES_DIVISOR = 8;

    /** Off the fast path, each step makes the paused searches read their arcs again, so it is at least this. */
    public static final double LEAST_KEYED_GROWTH = 1.6;

    /** Measuring all candidates is reckoned this much dearer than by the last few, which may have been the weakest. */
    public static final int CAUTION = 8;

    /** The most rivals that are measured between two decisions. */
    public static final int LARGEST_BATCH = 256;

    /** The queue takes the candidates down to this share of what a rival must beat, so that it serves several picks. */
    public static final double FLOOR_SHARE = 0.7;

    /** How many well-connected nodes are tried, in turn, as an instance's hub. */
    public static final int CORE_HUBS = 4;

    /** A side of that hub is large from one node in this many. */
    public static final int CORE_DIVISOR = 256;

    /** Counting ranks by hops gives up after this many passes for each unit of the sketch size. Where it ends, at a million nodes, pruned searches took seven times as long. */
    public static final int HOP_COUNTER_PASSES = 8;

    /** Fresh samples may hold this many entries on a graph of any size, which is 100 MB. Weak candidates on Epinions need half of them. */
    public static final long FRESH_ENTRIES = 1 << 23;

    /** Fresh samples may hold this many entries for each node besides, since a larger graph needs more samples for the same gain. */
    public static final int FRESH_ENTRIES_PER_NODE = 4;

    /** A search through time reads a whole row once one of its arcs in this many is open. At 1, Epinions at p 0.1 takes 1.2 times as long. */
    public static final int OPEN_ROW_DIVISOR = 4;

    private Tuned() {}
}

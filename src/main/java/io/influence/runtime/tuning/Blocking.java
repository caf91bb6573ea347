package io.influence.runtime.tuning;

/**
 * How much effort stopping a spread gets. These change which plan comes out and how small its error is, never what its figures mean.
 * Sizes and work count vertices and arcs; a hundred million of work take about a second.
 */
public final class Blocking {
    /** Plans are made on this many cascades if they are small. On EmailCore, 1,000 leave 2% more, and 10,000 only 0.2% less. */
    public static final int CASCADES = 8_000;

    /** An unknown source gets this many times the sample, counted from as many cascades for each possible source, since they share little. */
    public static final int UNKNOWN_SOURCE_TIMES = 4;

    /** Judging takes this many cascades for each possible source. Its error sets the margin below a target, which costs items. */
    public static final int JUDGING_CASCADES_PER_SOURCE = 25;

    /** Many possible sources raise the number of cascades no higher than this, since even the smallest takes some hundred bytes. */
    public static final int MOST_CASCADES = 100_000;

    /** A sample of large cascades ends at this size. On EmailCore at p 0.05, 2 million leave about 0.2% more. */
    public static final long SAMPLE_SIZE = 2_500_000;

    /** Tossing this many arcs counts as a size of 1, so that drawing also ends where nearly all arcs fail. */
    public static final int TOSSES_PER_SIZE = 64;

    /** A sample with fewer cascades than this may pass its usual size, since its error would say little. */
    public static final int FEWEST_CASCADES = 8;

    /** A sample that is short of cascades still ends at this size, which keeps a call within four times its least memory. */
    public static final long FEWEST_CASCADES_SIZE = 7_000_000;

    /** Greedy may spend this on measuring gains anew. On EmailCore at p 0.05, 10 million leave 0.3% more, and 100 million no less. */
    public static final long GREEDY_WORK = 14_000_000;

    /** Giving back goes in small steps for this work, which is a few passes over a full sample, and then returns the rest at once. */
    public static final long GIVE_BACK_WORK = 6_000_000;

    /** Swaps may take this work. A round takes a dozen passes, so only small samples get any without {@code refine}. */
    public static final long SWAP_WORK = 10_000_000;

    /** Swaps end after this many rounds. With them alone, 98% of the tests' small problems get their optimum. */
    public static final int SWAP_ROUNDS = 40;

    /** Finding the harms of a plan's items may take this many extra passes over a cascade, where each item could take one. */
    public static final int HARM_PASSES = 8;

    /** Finding harms may always take this many steps, which keeps them exact in a tiny cascade. */
    public static final int LEAST_HARM_STEPS = 4096;

    /** Finding harms gets no more extra steps than this in one cascade, so that a huge one is read little more than once. */
    public static final long MOST_HARM_STEPS = 2_000_000;

    /** Once the steps for harms are spent, each item still gets this many: enough to tell a harmless one from one that opens the way. */
    public static final int LATE_HARM_STEPS = 32;

    /** An exact method that the answer does not depend on gets this work, half a second: a cut as one start among others, or trying every plan. */
    public static final long EXACT_WORK = 50_000_000;

    /** From this size on, one pass over the graph takes a noticeable time, so a method is skipped where it is unlikely to win. */
    public static final long LARGE_GRAPH = 4_000_000;

    /** A graph may have a geometry if its nodes have no more neighbours than this. Roads have 3, and a grid with diagonals has 8. */
    public static final int FEW_NEIGHBORS = 8;

    /** Even a large graph is tossed into this many worlds. With fewer, a plan would fit their luck. */
    public static final int FEWEST_WORLDS = 8;

    /** Annealing takes this work times the root of the graph's size. A grid of 40,000 nodes then ends within a tenth of a perfect pattern. */
    public static final long ANNEALING_WORK_PER_ROOT = 900_000;

    /** On a small graph annealing ends after this many passes, which match the records of those with a few hundred nodes. */
    public static final long ANNEALING_PASSES = 15_000;

    /** Annealing takes no more work than this, about ten seconds, which still moves each wall of a graph with millions of arcs. */
    public static final long MOST_ANNEALING_WORK = 600_000_000;

    /** {@code refine} multiplies each search's work by this, and that for swaps by its square, so that full samples get swaps too. */
    public static final int REFINE_TIMES = 10;

    /** {@code refine} multiplies the samples by this. It is less than for work, since samples take memory. */
    public static final int REFINE_SAMPLE_TIMES = 3;

    private Blocking() {}
}

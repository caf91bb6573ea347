package io.influence.runtime.tuning;

/**
 * How much effort stopping a spread gets. These change which plan comes out and how small its error is, never what its figures mean.
 * Sizes and work are in vertices and arcs.
 */
public final class Blocking {
    /** Small cascades to choose on. On EmailCore under the weighted cascade, 10,000 leave 0.2% less in a third more time, and 1,000 leave 2% more. */
    public static final int CASCADES = 8_000;

    /** But no more than this, since even the smallest takes some hundred bytes. */
    public static final int MOST_CASCADES = 100_000;

    /** Large ones need fewer, and are drawn until they have this size. On EmailCore at p 0.05, 2 million leave about 0.2% more. */
    public static final long SAMPLE_SIZE = 2_500_000;

    /** An unknown source gets this many times all of these, since its cascades have little in common. */
    public static final int UNKNOWN_SOURCE_TIMES = 4;

    /** Tossing this many arcs counts as a size of 1, so that drawing ends where nearly all arcs fail. */
    public static final int TOSSES_PER_SIZE = 64;

    /** With fewer cascades than this an error says little, so drawing goes on. */
    public static final int FEWEST_CASCADES = 8;

    /** But only up to this size, which is 200 MB at most. */
    public static final long FEWEST_CASCADES_SIZE = 7_000_000;

    /** For rebuilding dominator trees between picks. On EmailCore at p 0.05, 10 million leave 0.3% more, and seven times as much is no better. */
    public static final long GREEDY_WORK = 14_000_000;

    /** For giving back in small steps. After that, all that is too much goes at once. */
    public static final long GIVE_BACK_WORK = 6_000_000;

    /** For swaps, which only small samples can afford without {@code refine}. */
    public static final long SWAP_WORK = 10_000_000;

    /** With these, over 98% of the tests' tiny problems get their optimum. */
    public static final int SWAP_ROUNDS = 40;

    /** The harms in a cascade may cost one pass over it, and this many more. */
    public static final int HARM_PASSES = 8;

    /** And these steps besides, which keeps them exact in tiny cascades. */
    public static final int LEAST_HARM_STEPS = 4096;

    /** But no more than this beyond the one pass. */
    public static final long MOST_HARM_STEPS = 2_000_000;

    /** After that each gets this many, enough to tell a harmless item from one that opens the way. */
    public static final int LATE_HARM_STEPS = 32;

    /** For a cheapest cut that is only one start among others. */
    public static final long CUT_WORK = 50_000_000;

    /** Trying every plan may take this work, which is a fifth of a second. */
    public static final long ENUMERATION_WORK = 40_000_000;

    /** From this size on, a pass over the graph takes long enough that a method is skipped where it is unlikely to win. */
    public static final long LARGE_GRAPH = 4_000_000;

    /** A graph may have a geometry if its nodes have no more neighbours than this. Roads have 3, and a grid with diagonals has 8. */
    public static final int FEW_NEIGHBORS = 8;

    /** The tossed worlds have this size together, but are at most 64. Giving back in them then takes about a second. */
    public static final long WORLDS_SIZE = 8_000_000;

    /** There are at least this many worlds. With fewer, a plan fits their luck. */
    public static final int FEWEST_WORLDS = 8;

    /** Annealing takes this work, which ends within 3% of the records of eight known problems on average. */
    public static final long ANNEALING_WORK = 150_000_000;

    /** On a small graph annealing ends after this many passes, by when it has found what it will. */
    public static final long ANNEALING_PASSES = 15_000;

    /** On a large graph annealing takes at least this many passes, or its walls would stay crooked. */
    public static final long FEWEST_ANNEALING_PASSES = 150;

    /** {@code refine} multiplies the work by this, and that for swaps by its square. */
    public static final int REFINE_TIMES = 10;

    /** And the samples by this. */
    public static final int REFINE_SAMPLE_TIMES = 3;

    private Blocking() {}
}

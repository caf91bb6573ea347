package io.influence.oracle;

import io.influence.oracle.rank.RankSketchBuilder;
import io.influence.oracle.rank.Ranks;

/** The memory of the sketches from which reverse ranks are read. */
public final class RankSketches {
    private RankSketches() {}

    /** What one instance's sketches hold if no node is reached by another. */
    public static long leastBytes(long nodes) {
        return nodes * (Integer.BYTES + Ranks.BYTES_PER_STEP);
    }

    /** What they are expected to hold if all nodes reach each other and no distances tie. */
    public static long mostBytes(long nodes, int sketchSize) {
        return leastBytes(nodes)
                + (long) (nodes * RankSketchBuilder.mostSteps(nodes, sketchSize) * Ranks.BYTES_PER_STEP);
    }

    /** What building one instance's sketches holds besides, from the start. */
    public static long builderBytes(long nodes, int sketchSize) {
        return RankSketchBuilder.leastBytes(nodes, sketchSize);
    }

    /** The most that building them is expected to hold besides. */
    public static long builderPeakBytes(long nodes, long arcs, int sketchSize, int workers) {
        return RankSketchBuilder.mostBytes(nodes, arcs, sketchSize, workers);
    }
}

package io.influence.block.cascade;

import io.influence.block.problem.Items;
import java.util.Arrays;

/**
 * All that one outbreak reaches in one instance while nothing is removed, as a flow graph in compressed sparse rows whose root is
 * vertex 0. Its <em>vertices</em> are nodes, or on a dated graph nodes at a time. What a plan leaves is the weight of the vertices
 * that the root reaches without an arc that is labelled with one of its items.
 *
 * @param labels by arc, the item that closes it, or {@link Items#NONE}
 * @param arcsOfGates where arcs stay open, and under immunity: by vertex, the graph's arc that leaves it, or {@link #NO_ARC}
 * @param tosses the graph's arcs that were read to draw it
 */
@SuppressWarnings("ArrayRecordComponent") // Shared for speed, and never compared.
record KeptCascade(
        int[] offsets, int[] heads, int[] labels, double[] weights, int[] arcsOfGates, double weight, long tosses) {
    static final int NO_ARC = -1;

    /** The record, its arrays' headers and its place in a list. */
    static final int OVERHEAD_BYTES = 160;

    /** For a vertex, and more than for an arc. */
    static final int BYTES_PER_SIZE = Integer.BYTES + Double.BYTES;

    int vertices() {
        return weights.length;
    }

    int degree(int vertex) {
        return offsets[vertex + 1] - offsets[vertex];
    }

    /** This cascade with each weight multiplied by the factor. The two share their arrays, so this one must not be used again. */
    KeptCascade times(double factor) {
        Arrays.setAll(weights, vertex -> weights[vertex] * factor);
        return new KeptCascade(offsets, heads, labels, weights, arcsOfGates, weight * factor, tosses);
    }

    long size() {
        return (long) weights.length + heads.length;
    }
}

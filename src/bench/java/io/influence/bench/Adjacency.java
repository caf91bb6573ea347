package io.influence.bench;

import java.util.Arrays;

/** Arcs grouped by source, for the benchmark's own searches, which must not lean on the engine's graph. */
final class Adjacency {
    /** The arcs out of node v are those from {@code first[v]} up to {@code first[v + 1]}. */
    final int[] first;

    final int[] targets;
    final double[] weights;

    Adjacency(EdgeList edges) {
        first = new int[edges.nodeCount() + 1];
        targets = new int[edges.arcCount()];
        weights = new double[edges.arcCount()];
        edges.forEachArc((source, target, weight) -> first[source + 1]++);
        Arrays.parallelPrefix(first, Integer::sum);
        int[] next = first.clone();
        edges.forEachArc((source, target, weight) -> {
            int arc = next[source]++;
            targets[arc] = target;
            weights[arc] = weight;
        });
    }

    int nodeCount() {
        return first.length - 1;
    }

    int degree(int node) {
        return first[node + 1] - first[node];
    }
}

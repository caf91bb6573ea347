package io.influence.bench.workloads;

import java.util.Arrays;

/** Arcs grouped by source, for the benchmark's own searches, which must not lean on the engine's graph. */
public final class ArcsBySource {
    /** The arcs out of node v are those from {@code first[v]} up to {@code first[v + 1]}. */
    public final int[] first;

    public final int[] targets;
    public final double[] weights;

    public ArcsBySource(EdgeList edges) {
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

    public int nodeCount() {
        return first.length - 1;
    }

    public int degree(int node) {
        return first[node + 1] - first[node];
    }
}

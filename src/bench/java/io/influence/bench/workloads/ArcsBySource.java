package io.influence.bench.workloads;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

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

    /** The nodes with the most arcs out; of equals, those of the lowest numbers. */
    public List<Integer> hubs(int count) {
        return IntStream.range(0, nodeCount())
                .boxed()
                .sorted(Comparator.comparingInt(node -> -degree(node)))
                .limit(count)
                .toList();
    }

    private int degree(int node) {
        return first[node + 1] - first[node];
    }
}

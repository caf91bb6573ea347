package io.influence.oracle.search;

import io.influence.graph.Adjacency;
import io.influence.graph.Column;
import io.influence.graph.Graph;
import io.influence.graph.column.ColumnFacts;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Facts about a graph's stored weights. Without a weight column, or without arcs, they are those of weight 1. */
public final class StoredWeights {
    private StoredWeights() {}

    public static ColumnFacts of(Graph graph) {
        return graph.in().has(Column.WEIGHT) && graph.arcCount() > 0
                ? graph.in().facts(Column.WEIGHT)
                : new ColumnFacts(
                        /* largest= */ 1,
                        /* leastPositive= */ 1,
                        Math.max(1, Math.min(graph.nodeCount(), graph.arcCount())));
    }

    static DoubleStream positive(Graph graph) {
        return graph.in().has(Column.WEIGHT)
                ? Arrays.stream(graph.in().column(Column.WEIGHT)).filter(weight -> weight > 0)
                : DoubleStream.of(1);
    }

    public static double largestInto(Graph graph, int node) {
        Adjacency in = graph.in();
        if (!in.has(Column.WEIGHT)) {
            return Math.min(1, in.degree(node));
        }
        double[] weights = in.column(Column.WEIGHT);
        double largest = 0;
        for (int arc = in.offsets()[node]; arc < in.offsets()[node + 1]; arc++) {
            largest = Math.max(largest, weights[arc]);
        }
        return largest;
    }
}

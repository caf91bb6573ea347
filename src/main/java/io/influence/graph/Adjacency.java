package io.influence.graph;

import io.influence.graph.column.ColumnFacts;
import java.util.Arrays;
import java.util.List;

/**
 * One direction of a graph in compressed sparse rows. A node's arcs are sorted by neighbour, and parallel arcs by their
 * columns, so equal graphs have equal arrays however they were read. The arrays are exposed for speed: never write them.
 */
public final class Adjacency {
    private final int[] offsets;
    private final int[] neighbors;
    private final List<Column> columns;
    private final double[][] values;
    private final int maxDegree;
    private final List<ColumnFacts> facts;

    Adjacency(int[] offsets, int[] neighbors, List<Column> columns, double[][] values) {
        this.offsets = offsets;
        this.neighbors = neighbors;
        this.columns = columns;
        this.values = values;
        int most = 0;
        for (int node = 0; node < offsets.length - 1; node++) {
            most = Math.max(most, offsets[node + 1] - offsets[node]);
        }
        this.maxDegree = most;
        this.facts = Arrays.stream(values)
                .map(column -> ColumnFacts.of(offsets, column))
                .toList();
    }

    /** Node v's arcs are {@code offsets[v]} (inclusive) to {@code offsets[v + 1]} (exclusive). */
    public int[] offsets() {
        return offsets;
    }

    public int[] neighbors() {
        return neighbors;
    }

    public int degree(int node) {
        return offsets[node + 1] - offsets[node];
    }

    public int maxDegree() {
        return maxDegree;
    }

    public boolean has(Column column) {
        return columns.contains(column);
    }

    public ColumnFacts facts(Column column) {
        return facts.get(columns.indexOf(column));
    }

    public double[] column(Column column) {
        return values[columns.indexOf(column)];
    }
}

package io.influence.graph;

import io.influence.graph.column.ColumnFacts;
import io.influence.graph.column.ColumnValues;
import io.influence.runtime.Job;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * One direction of a graph in compressed sparse rows. A node's arcs are sorted by neighbour, and parallel arcs by their
 * columns, so equal graphs have equal arrays however they were read. The arrays are exposed for speed: never write them.
 */
public final class Adjacency {
    private final int[] offsets;
    private final int[] neighbors;
    private final List<Column> columns;
    private final List<ColumnValues> values;
    private final int maxDegree;
    private final Map<Column, ColumnFacts> facts = new ConcurrentHashMap<>();

    Adjacency(int[] offsets, int[] neighbors, List<Column> columns, List<ColumnValues> values) {
        this.offsets = offsets;
        this.neighbors = neighbors;
        this.columns = List.copyOf(columns);
        this.values = List.copyOf(values);
        int most = 0;
        for (int node = 0; node < offsets.length - 1; node++) {
            most = Math.max(most, offsets[node + 1] - offsets[node]);
        }
        this.maxDegree = most;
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
        return facts.computeIfAbsent(column, absent -> ColumnFacts.of(offsets, column(column)));
    }

    /** For {@link Column#PROBABILITY} it makes a copy each time, so prefer {@link #chances}. */
    public double[] column(Column column) {
        return values.get(columns.indexOf(column)).doubles();
    }

    List<ColumnValues> values() {
        return values;
    }

    /** {@link Column#PROBABILITY}, as it is held. */
    public ColumnValues.Chances chances() {
        return (ColumnValues.Chances) values.get(columns.indexOf(Column.PROBABILITY));
    }

    /** The same arcs, which have no chances yet, with these. Parallel arcs must get equal ones. */
    public Adjacency withChances(ColumnValues.Chances chances) {
        Adjacency more = new Adjacency(
                offsets,
                neighbors,
                Stream.concat(columns.stream(), Stream.of(Column.PROBABILITY)).toList(),
                Stream.concat(values.stream(), Stream.of(chances)).toList());
        more.facts.putAll(facts);
        return more;
    }

    /**
     * All arcs but these, copied in runs, with nothing to sort. The facts of weights and instances stay those of all arcs, since the
     * number of instances and the default cap on lifetimes follow from them.
     */
    public Adjacency without(BitSet gone, Job owner) {
        int[] newOffsets = owner.ints(offsets.length);
        int passed = 0;
        for (int node = 0, next = gone.nextSetBit(0); node < offsets.length; node++) {
            for (; next >= 0 && next < offsets[node]; next = gone.nextSetBit(next + 1)) {
                passed++;
            }
            newOffsets[node] = offsets[node] - passed;
        }
        int[] newNeighbors = owner.ints(neighbors.length - passed);
        List<ColumnValues> newValues = values.stream()
                .map(old -> old.blank(newNeighbors.length, owner))
                .toList();
        for (int first = gone.nextClearBit(0), place = 0; first < neighbors.length; ) {
            owner.check();
            int next = gone.nextSetBit(first);
            int count = (next < 0 ? neighbors.length : next) - first;
            System.arraycopy(neighbors, first, newNeighbors, place, count);
            for (int column = 0; column < newValues.size(); column++) {
                newValues.get(column).copy(values.get(column), first, count, place);
            }
            place += count;
            first = gone.nextClearBit(first + count);
        }
        Adjacency rest = new Adjacency(newOffsets, newNeighbors, columns, newValues);
        Stream.of(Column.WEIGHT, Column.INSTANCE)
                .filter(this::has)
                .forEach(column -> rest.facts.put(column, facts(column)));
        return rest;
    }
}

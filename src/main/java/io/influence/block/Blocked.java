package io.influence.block;

import io.influence.block.problem.Marks;
import io.influence.graph.Adjacency;
import io.influence.graph.ArcBuffer;
import io.influence.graph.Column;
import io.influence.graph.Graph;
import io.influence.graph.GraphBuilder;
import io.influence.graph.Nodes;
import io.influence.model.Chance;
import io.influence.model.InstanceModel;
import io.influence.runtime.Bytes;
import io.influence.runtime.Job;
import it.unimi.dsi.fastutil.ints.IntArraySet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A graph and its model with some nodes gone: they weigh nothing and have no arc to or from another node. Nodes keep their numbers,
 * and the other arcs their chances. The caller keeps the blocked nodes from being candidates.
 */
public record Blocked(Graph graph, InstanceModel model) {
    /** The columns whose largest value means something: the number of given instances, and the default cap on lifetimes. */
    private static final List<Column> WITH_MEANINGFUL_LARGEST = List.of(Column.INSTANCE, Column.WEIGHT);

    private interface Reader {
        double of(int tail, int arc);
    }

    /** On top of the whole graph, which has this many columns. The most is for a copy with one more, and its coins. */
    public static Bytes bytes(long nodes, long arcs, int columns) {
        return new Bytes(
                nodes * Double.BYTES,
                GraphBuilder.peakBytes(nodes, arcs, columns + 1)
                        + arcs * Integer.BYTES
                        + nodes * (Double.BYTES + Integer.BYTES + 1));
    }

    public static Blocked of(Graph whole, InstanceModel model, IntList blocked, Job run) {
        if (blocked.isEmpty()) {
            return new Blocked(whole, model);
        }
        // Only this rule looks at other arcs, so its chances are stored. Trivalency is a hash of the arc's own ends.
        boolean byDegree =
                model.chance() == Chance.Rule.WEIGHTED_CASCADE && !whole.out().has(Column.INSTANCE);
        List<Column> columns = Arrays.stream(Column.values())
                .filter(column -> whole.out().has(column) || (byDegree && column == Column.PROBABILITY))
                .toList();
        double[] weights = run.doubles(whole.nodeCount());
        Arrays.setAll(weights, whole.nodes()::weight);
        blocked.forEach((int node) -> weights[node] = 0);
        GraphBuilder builder = new GraphBuilder(run, columns);
        try (Job scratch = run.scope()) {
            Marks gone = new Marks(whole.nodeCount(), scratch);
            blocked.forEach((int node) -> gone.add(node));
            copyArcs(whole, gone, readers(whole, columns, byDegree), builder.newBuffer(), run);
        }
        Graph rest = builder.build(new Nodes(weights.length, weights, whole.nodes()::name));
        return new Blocked(
                new Graph(rest.nodes(), rest.out(), rest.in(), whole.timing()),
                byDegree
                        ? new InstanceModel(
                                new Chance.Stored(),
                                model.diffusion(),
                                model.weights(),
                                model.simulations(),
                                model.seed())
                        : model);
    }

    private static List<Reader> readers(Graph whole, List<Column> columns, boolean byDegree) {
        List<Reader> readers = new ArrayList<>();
        for (Column column : columns) {
            if (byDegree && column == Column.PROBABILITY) {
                // A graph that looks back in time has its arcs turned round, but not their chances.
                readers.add((tail, arc) -> 1.0
                        / (whole.timing().backward()
                                ? whole.out().degree(tail)
                                : whole.in().degree(whole.out().neighbors()[arc])));
            } else {
                double[] values = whole.out().column(column);
                readers.add((tail, arc) -> values[arc]);
            }
        }
        return readers;
    }

    /** An arc that alone would take a column's largest value with it stays, as a loop on its blocked end, where it does nothing. */
    private static void copyArcs(Graph whole, Marks gone, List<Reader> readers, ArcBuffer buffer, Job run) {
        Adjacency out = whole.out();
        IntSet largest = new IntArraySet();
        for (Column column : WITH_MEANINGFUL_LARGEST) {
            if (out.has(column)) {
                double[] values = out.column(column);
                IntStream.range(0, values.length)
                        .reduce((best, arc) -> values[arc] > values[best] ? arc : best)
                        .ifPresent(largest::add);
            }
        }
        double[] values = new double[readers.size()];
        for (int node = 0; node < whole.nodeCount(); node++) {
            for (int arc = out.offsets()[node]; arc < out.offsets()[node + 1]; arc++) {
                run.checkAt(arc);
                int head = out.neighbors()[arc];
                boolean stays = !gone.has(node) && !gone.has(head);
                if (stays || largest.contains(arc)) {
                    for (int column = 0; column < values.length; column++) {
                        values[column] = readers.get(column).of(node, arc);
                    }
                    int loop = gone.has(node) ? node : head;
                    buffer.add(stays ? node : loop, stays ? head : loop, values);
                }
            }
        }
    }
}

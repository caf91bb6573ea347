package io.influence.graph;

import io.influence.graph.column.Timing;

/** An immutable snapshot of a directed multigraph, readable in both directions. */
public record Graph(Nodes nodes, Adjacency out, Adjacency in, Timing timing) {
    public Graph(Nodes nodes, Adjacency out, Adjacency in) {
        this(nodes, out, in, Timing.PLAIN);
    }

    public int nodeCount() {
        return nodes.count();
    }

    public int arcCount() {
        return out.neighbors().length;
    }

    public Adjacency adjacency(Direction direction) {
        return direction == Direction.FORWARD ? out : in;
    }
}

package io.influence.projection.reading;

import io.influence.graph.Graph;
import io.influence.graph.Nodes;
import io.influence.projection.NodeIds;
import io.influence.projection.time.Clock;
import io.influence.projection.warnings.ArcFacts;
import org.jspecify.annotations.Nullable;

/**
 * All that reading a graph's relationships gave. It never changes, and holds no transaction and nothing else of the call that read it.
 *
 * @param rows the arcs, between nodes that have neither weights nor names
 * @param clock null if the arcs have no times
 * @param bytes the memory that it holds, but for its nodes
 */
public record Reading(NodeIds nodes, Graph rows, @Nullable Clock clock, ArcFacts facts, long bytes) {
    /** The same arcs between the nodes as one call weighs and names them. */
    public Graph graphOf(Nodes own) {
        return new Graph(own, rows.out(), rows.in(), rows.timing());
    }
}

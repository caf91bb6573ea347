package io.influence.projection.source;

import io.influence.projection.GraphSpec;
import io.influence.projection.NodeIds;
import io.influence.projection.NodeValues;
import io.influence.projection.values.ArcReader;
import io.influence.projection.values.BadValueException;
import io.influence.runtime.InfluenceException;
import io.influence.runtime.Job;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Somewhere to read a graph from. All that differs in reading such places is behind this interface.
 * An empty list of labels or types stands for all.
 */
public interface Source {
    /** The names that a config may use. */
    record Names(
            Set<String> labels,
            Set<String> types,
            Set<String> nodeProperties,
            Set<String> arcProperties,
            QueryColumns columns) {}

    /** The columns of the user's queries, besides those that must hold nodes. */
    record QueryColumns(List<String> ofNodes, List<String> ofArcs) {
        public static final QueryColumns NONE = new QueryColumns(List.of(), List.of());
    }

    /** How many of some types are stored in both directions, so that no orientation changes their arcs. */
    enum Undirected {
        NONE,
        SOME,
        ALL
    }

    Names names();

    default Undirected undirected(List<String> types) {
        return Undirected.NONE;
    }

    /** The nodes that have any of the labels. Their memory is charged to {@code owner}. */
    NodeIds nodes(List<String> labels, Job owner);

    /** The nodes of the graph that a config with these labels chooses. It is asked once, before any values or arcs. */
    default NodeIds graphNodes(List<String> labels, Job owner) {
        return nodes(labels, owner);
    }

    /** Visits the nodes that still exist, in order. A missing value is {@code NO_VALUE}. */
    void readNodeValues(NodeIds nodes, String property, Job run, NodeValues visitor);

    /** How many relationships have one of the types, whatever their ends; 0 if that is not known at once. */
    long countRelationships(List<String> types);

    /** Feeds each relationship to a reader, and takes a new reader for each thread. */
    void readArcs(GraphSpec spec, NodeIds nodes, Job run, Supplier<ArcReader> readers);

    /** What relationships of these types join, whether or not their ends are among the nodes. It reads only a few. */
    Joins sampleJoins(List<String> types, NodeIds nodes, Job run);

    /** The error to report for a value that could not be used. */
    InfluenceException explain(BadValueException bad);

    NodeOrigin origin();
}

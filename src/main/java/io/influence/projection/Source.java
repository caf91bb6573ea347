package io.influence.projection;

import io.influence.runtime.InfluenceException;
import io.influence.runtime.Job;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Somewhere to read a graph from. All that differs between such places is behind this interface, so {@link Projector}
 * never asks which one it has. An empty list of labels or types stands for all.
 */
interface Source {
    /** The names that a config may use. */
    record Names(Set<String> labels, Set<String> types, Set<String> nodeProperties, Set<String> arcProperties) {}

    /** The columns of the user's queries, besides those that must hold nodes. */
    record Columns(List<String> ofNodes, List<String> ofArcs) {}

    Names names();

    default Columns columns() {
        return new Columns(List.of(), List.of());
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

    /** What follows the word "node" in a message. Any thread may call this. */
    String nodeName(long id);

    /** The error for a node that was read here and that the database does not have now. */
    InfluenceException gone(long id);

    /** The keys that decide which nodes are in the graph, for advice such as "widen ...". */
    String nodeKeys();

    /**
     * Null if this source's ids are those of database nodes. Otherwise the reason, as a sentence, why they must never be
     * looked up in the database, where they would name unrelated nodes.
     */
    @Nullable
    String whyNotInDatabase();

    /** The nodes that a write may touch, given those that were {@code read} for these labels. */
    NodeIds writableNodes(List<String> labels, NodeIds read, Job owner);

    /** Adds a node property to the source itself: each seed's rank, and 0 for the other nodes with these labels. */
    void addRanks(String property, List<String> labels, NodeIds nodes, IntList seeds, Job run);
}

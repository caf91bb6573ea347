package io.influence.projection;

import io.influence.graph.Column;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which graph to read. An empty list of labels or types stands for all.
 *
 * @param targets the labels or element ids of the nodes that count; null if all do
 */
public record GraphSpec(
        @Nullable String graphName,
        List<String> labels,
        List<String> types,
        Orientation orientation,
        Loops loops,
        Properties properties,
        Queries queries,
        @Nullable List<String> targets) {
    public GraphSpec(
            @Nullable String graphName,
            List<String> labels,
            List<String> types,
            Orientation orientation,
            Loops loops,
            Properties properties) {
        this(graphName, labels, types, orientation, loops, properties, Queries.NONE, null);
    }

    /** Whether nodes can differ in what they are worth. */
    public boolean hasNodeWeights() {
        return properties.nodeWeight() != null || targets != null;
    }

    /** Whether time runs backward, so that the graph has each arc turned round. */
    public boolean looksBack() {
        return properties.time() != null && properties.time().rules().backward();
    }

    /** The keys that decide which nodes are in the graph, for advice such as "widen ...". */
    public String nodeKeys() {
        if (graphName != null) {
            return "`nodeLabels` or the projection behind `graphName`";
        }
        return queries.nodes() != null
                ? "`nodeQuery`"
                : queries.nodesAreEnds() ? "`relationshipQuery`" : "`nodeLabels`";
    }

    /** The key that chooses the arcs, for messages. */
    public String arcKey() {
        return queries.relationships() == null ? "`relationshipTypes`" : "`relationshipQuery`";
    }

    /** Which way a relationship's arcs point. */
    public enum Orientation {
        NATURAL,
        REVERSE,
        UNDIRECTED
    }

    /** Whether relationships from a node to itself count. */
    public enum Loops {
        DROPPED,
        KEPT
    }

    /**
     * Cypher that stands in for the types, the labels, or both.
     *
     * @param nodesAreEnds whether the nodes are just the ends of the arcs
     */
    public record Queries(
            @Nullable String relationships,
            @Nullable String nodes,
            Map<String, @Nullable Object> parameters,
            boolean nodesAreEnds) {
        public static final Queries NONE = new Queries(null, null, Map.of(), false);

        public static final String RELATIONSHIP_KEY = "relationshipQuery";
        public static final String NODE_KEY = "nodeQuery";

        /** The key of a query that seems to read this property of nodes. */
        public Optional<String> thatReads(String property) {
            if (nodes != null && PropertyReads.mayRead(nodes, parameters, property)) {
                return Optional.of(NODE_KEY);
            }
            return relationships != null && PropertyReads.mayRead(relationships, parameters, property)
                    ? Optional.of(RELATIONSHIP_KEY)
                    : Optional.empty();
        }

        public boolean any() {
            return relationships != null || nodes != null;
        }
    }

    /** The properties that the call reads; null where it needs none. */
    public record Properties(
            @Nullable NumberProperty weight,
            @Nullable NumberProperty probability,
            @Nullable InstanceProperty instance,
            @Nullable NumberProperty nodeWeight,
            @Nullable TimeProperty time,
            @Nullable NumberProperty cost,
            @Nullable InstanceProperty group,
            @Nullable NumberProperty linkCost,
            @Nullable NumberProperty removable) {
        public Properties(
                @Nullable NumberProperty weight,
                @Nullable NumberProperty probability,
                @Nullable InstanceProperty instance,
                @Nullable NumberProperty nodeWeight,
                @Nullable TimeProperty time,
                @Nullable NumberProperty cost,
                @Nullable InstanceProperty group) {
            this(weight, probability, instance, nodeWeight, time, cost, group, null, null);
        }

        public Properties(
                @Nullable NumberProperty weight,
                @Nullable NumberProperty probability,
                @Nullable InstanceProperty instance,
                @Nullable NumberProperty nodeWeight) {
            this(weight, probability, instance, nodeWeight, null, null, null);
        }

        public List<Property> ofArcs() {
            return present(
                    weight, probability, instance, linkCost, removable, time, time == null ? null : time.second());
        }

        public List<Property> ofNodes() {
            return present(nodeWeight, cost, group);
        }

        private static List<Property> present(@Nullable Property... properties) {
            return Arrays.stream(properties).filter(Objects::nonNull).toList();
        }

        /** A column for each property of the arcs, in the order of {@link #ofArcs}. The times come last, since they fill several columns. */
        public List<Column> columns() {
            return columnsWith(time == null ? List.of() : time.rules().columns());
        }

        /** As {@link #columns}, but with the times as they are read, before their order is known. */
        public List<Column> columnsWhileReading() {
            return columnsWith(time == null ? List.of() : time.rules().columnsWhileReading());
        }

        private List<Column> columnsWith(List<Column> times) {
            return Stream.concat(
                            present(weight, probability, instance, linkCost, removable).stream()
                                    .map(Property::column),
                            times.stream())
                    .toList();
        }

        public List<Property> all() {
            return Stream.concat(ofArcs().stream(), ofNodes().stream()).toList();
        }
    }
}

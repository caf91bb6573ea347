package io.influence.config;

import io.influence.graph.Column;
import io.influence.model.Utility;
import io.influence.projection.GraphSpec;
import io.influence.projection.InstanceProperty;
import io.influence.projection.NumberProperty;
import io.influence.projection.Quoted;
import io.influence.projection.SeedSpec;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/** The keys that choose nodes, relationships and properties. */
final class GraphKeys {
    private final ConfigReader config;

    GraphKeys(ConfigReader config) {
        this.config = config;
    }

    GraphSpec graph(Utility utility, @Nullable BlockSpec block) {
        boolean removesLinks = block != null && block.removesLinks();
        GraphSpec.Queries queries = queries();
        String instance = config.name(Key.INSTANCE_PROPERTY);
        String group = config.name(Key.GROUP_PROPERTY);
        boolean labelsApply =
                queries.nodes() == null && (queries.relationships() == null || config.has(Key.NODE_LABELS));
        return new GraphSpec(
                config.name(Key.GRAPH_NAME),
                labelsApply ? config.names(Key.NODE_LABELS) : List.of(),
                queries.relationships() == null ? config.names(Key.RELATIONSHIP_TYPES) : List.of(),
                config.choice(Key.ORIENTATION, GraphSpec.Orientation.NATURAL, GraphSpec.Orientation::name, ""),
                utility instanceof Utility.Explicit ? GraphSpec.Loops.KEPT : GraphSpec.Loops.DROPPED,
                new GraphSpec.Properties(
                        number(Key.RELATIONSHIP_WEIGHT_PROPERTY, Key.DEFAULT_WEIGHT, Column.WEIGHT),
                        number(Key.PROBABILITY_PROPERTY, Key.DEFAULT_PROBABILITY, Column.PROBABILITY),
                        instance == null ? null : new InstanceProperty(Key.INSTANCE_PROPERTY.text(), instance),
                        number(Key.NODE_WEIGHT_PROPERTY, Key.DEFAULT_NODE_WEIGHT, Column.WEIGHT),
                        TimeKeys.read(config),
                        removesLinks ? null : nodeCost(block != null),
                        group == null ? null : new InstanceProperty(Key.GROUP_PROPERTY.text(), group),
                        removesLinks ? linkCost() : null,
                        removable()),
                queries,
                isEveryone(Key.TARGETS) ? null : nodes(Key.TARGETS));
    }

    private GraphSpec.Queries queries() {
        String relationships = query(Key.RELATIONSHIP_QUERY, Key.RELATIONSHIP_TYPES);
        String nodes = query(Key.NODE_QUERY, Key.NODE_LABELS);
        if (relationships == null && nodes == null) {
            config.refuse("needs " + Key.RELATIONSHIP_QUERY + " or " + Key.NODE_QUERY, Key.PARAMETERS);
            return GraphSpec.Queries.NONE;
        }
        Map<String, @Nullable Object> parameters = new TreeMap<>();
        if (config.raw(Key.PARAMETERS) instanceof Map<?, ?> given) {
            given.forEach((name, value) -> parameters.put(name.toString(), value));
            config.use(Key.PARAMETERS, parameters);
        } else if (config.has(Key.PARAMETERS)) {
            throw config.invalid(Key.PARAMETERS, "a map, such as {since: date('2026-01-01')}");
        }
        return new GraphSpec.Queries(
                relationships,
                nodes,
                Collections.unmodifiableMap(parameters),
                nodes == null && !config.has(Key.NODE_LABELS));
    }

    private @Nullable String query(Key key, Key replaced) {
        if (!config.has(key)) {
            return null;
        }
        config.refuse("conflicts with " + key, replaced, Key.GRAPH_NAME);
        if (config.raw(key) instanceof String text && !text.isBlank()) {
            return config.use(key, text);
        }
        throw config.invalid(key, "a Cypher query, as a string");
    }

    private @Nullable NumberProperty number(Key key, Key fallbackKey, Column column) {
        return number(key, fallbackKey, column, column == Column.PROBABILITY ? Range.PROBABILITY : Range.NON_NEGATIVE);
    }

    private @Nullable NumberProperty number(Key key, Key fallbackKey, Column column, Range range) {
        String name = config.name(key);
        if (name == null) {
            config.refuse("needs " + key, fallbackKey);
            return null;
        }
        return new NumberProperty(
                key.text(),
                name,
                column,
                fallbackKey.text(),
                config.number(fallbackKey, range),
                range.contains(Double.POSITIVE_INFINITY));
    }

    private @Nullable NumberProperty nodeCost(boolean ofRemoval) {
        return number(
                Key.COST_PROPERTY,
                Key.DEFAULT_COST,
                Column.WEIGHT,
                ofRemoval ? Range.REMOVAL_COST : Range.NON_NEGATIVE);
    }

    /** A relationship that may not go needs no cost, and which those are shows only once all are read. */
    private @Nullable NumberProperty linkCost() {
        NumberProperty cost = number(Key.COST_PROPERTY, Key.DEFAULT_COST, Column.COST, Range.REMOVAL_COST);
        return cost == null || cost.fallback().isPresent() || !config.has(Key.REMOVABLE_PROPERTY)
                ? cost
                : new NumberProperty(
                        cost.key(),
                        cost.name(),
                        cost.column(),
                        cost.fallbackKey(),
                        OptionalDouble.of(NumberProperty.MISSING),
                        cost.takesInfinity());
    }

    private @Nullable NumberProperty removable() {
        String name = config.name(Key.REMOVABLE_PROPERTY);
        return name == null
                ? null
                : new NumberProperty(Key.REMOVABLE_PROPERTY.text(), name, Column.REMOVABLE, "", OptionalDouble.of(0));
    }

    SeedSpec seeds() {
        return new SeedSpec(
                candidates(),
                config.has(Key.EXISTING_SEEDS) ? nodes(Key.EXISTING_SEEDS) : List.of(),
                GoalKeys.read(config));
    }

    private SeedSpec.Candidates candidates() {
        if (isEveryone(Key.CANDIDATES)) {
            return new SeedSpec.Everyone();
        }
        return config.raw(Key.CANDIDATES) instanceof String label
                ? new SeedSpec.Labelled(config.use(Key.CANDIDATES, label))
                : new SeedSpec.Listed(nodes(Key.CANDIDATES));
    }

    boolean isEveryone(Key key) {
        boolean everyone = !config.has(key) || "*".equals(config.raw(key));
        if (everyone) {
            config.use(key, "*");
        }
        return everyone;
    }

    /** Labels and element ids are both strings. Only the graph can tell which is which. */
    List<String> nodes(Key key) {
        Object value = config.raw(key);
        if (!(value instanceof Node || value instanceof String) && Quoted.asList(value) == null) {
            throw config.invalid(key, "a label, or a list of labels, nodes or element ids");
        }
        return config.use(key, NodeLists.elementIds(key.text(), value));
    }
}

package io.influence.projection;

import io.influence.graph.Column;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which graph to read. An empty list of labels or types stands for all. */
public record GraphSpec(
        @Nullable String graphName,
        List<String> labels,
        List<String> types,
        Orientation orientation,
        Loops loops,
        Properties properties) {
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

    /** The properties that the model needs; null where it needs none. */
    public record Properties(
            @Nullable NumberProperty weight,
            @Nullable NumberProperty probability,
            @Nullable InstanceProperty instance,
            @Nullable NumberProperty nodeWeight) {
        public List<Property> ofArcs() {
            return Stream.<@Nullable Property>of(weight, probability, instance)
                    .filter(Objects::nonNull)
                    .toList();
        }

        public List<Column> columns() {
            return ofArcs().stream().map(Property::column).toList();
        }

        public List<Property> all() {
            List<Property> all = new ArrayList<>(ofArcs());
            if (nodeWeight != null) {
                all.add(nodeWeight);
            }
            return all;
        }
    }
}

package io.influence.config;

import io.influence.graph.Column;
import io.influence.model.Utility;
import io.influence.projection.GraphSpec;
import io.influence.projection.GraphSpec.Loops;
import io.influence.projection.GraphSpec.Orientation;
import io.influence.projection.InstanceProperty;
import io.influence.projection.NumberProperty;
import io.influence.projection.SeedSpec;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the keys that choose nodes, relationships and properties. */
final class GraphKeys {
    private final ConfigReader config;

    GraphKeys(ConfigReader config) {
        this.config = config;
    }

    GraphSpec graph(Utility utility) {
        String instance = config.name(Key.INSTANCE_PROPERTY);
        return new GraphSpec(
                config.name(Key.GRAPH_NAME),
                config.names(Key.NODE_LABELS),
                config.names(Key.RELATIONSHIP_TYPES),
                config.choice(Key.ORIENTATION, Orientation.NATURAL, Orientation::name, ""),
                utility instanceof Utility.Explicit ? Loops.KEPT : Loops.DROPPED,
                new GraphSpec.Properties(
                        number(Key.RELATIONSHIP_WEIGHT_PROPERTY, Key.DEFAULT_WEIGHT, Column.WEIGHT),
                        number(Key.PROBABILITY_PROPERTY, Key.DEFAULT_PROBABILITY, Column.PROBABILITY),
                        instance == null ? null : new InstanceProperty(Key.INSTANCE_PROPERTY.text(), instance),
                        number(Key.NODE_WEIGHT_PROPERTY, Key.DEFAULT_NODE_WEIGHT, Column.WEIGHT)));
    }

    private @Nullable NumberProperty number(Key key, Key fallbackKey, Column column) {
        String name = config.name(key);
        if (name == null) {
            config.refuse("needs " + key, fallbackKey);
            return null;
        }
        Range range = column == Column.PROBABILITY ? Range.PROBABILITY : Range.NON_NEGATIVE;
        return new NumberProperty(key.text(), name, column, fallbackKey.text(), config.number(fallbackKey, range));
    }

    SeedSpec seeds() {
        return new SeedSpec(candidates(), config.has(Key.EXISTING_SEEDS) ? nodes(Key.EXISTING_SEEDS) : List.of());
    }

    private SeedSpec.Candidates candidates() {
        Object value = config.raw(Key.CANDIDATES);
        if (value == null || "*".equals(value)) {
            config.use(Key.CANDIDATES, "*");
            return new SeedSpec.Everyone();
        }
        return value instanceof String label
                ? new SeedSpec.Labelled(config.use(Key.CANDIDATES, label))
                : new SeedSpec.Listed(nodes(Key.CANDIDATES));
    }

    private List<String> nodes(Key key) {
        return config.use(key, NodeLists.elementIds(key.text(), config.raw(key)));
    }
}

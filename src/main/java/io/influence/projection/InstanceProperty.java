package io.influence.projection;

import io.influence.graph.Column;
import org.neo4j.values.storable.NumberValue;
import org.neo4j.values.storable.Value;
import org.neo4j.values.storable.Values;

/** A property that splits relationships into instances, or nodes into groups: those with equal values form one. */
public record InstanceProperty(String key, String name) implements Property {
    @Override
    public Column column() {
        return Column.INSTANCE;
    }

    @Override
    public boolean accepts(Value value) {
        return !Values.NO_VALUE.equals(value)
                && !(value instanceof NumberValue number && Double.isNaN(number.doubleValue()));
    }

    @Override
    public String problem(Value value) {
        return (Values.NO_VALUE.equals(value) ? "has no property `" + name + "`" : "has `" + name + "` = NaN")
                + ", so `" + key + "` puts it in no instance. Set it, or leave its type out of `relationshipTypes`.";
    }
}

package io.influence.projection;

import io.influence.graph.Column;
import java.util.Collection;
import java.util.Optional;
import org.neo4j.values.storable.ArrayValue;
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

    /** The first of the values that is a list, in Cypher's order, so that a message does not depend on threads. */
    public static Optional<Value> firstList(Collection<Value> values) {
        return values.stream().filter(ArrayValue.class::isInstance).min(Values.COMPARATOR);
    }

    /** The start of a warning, where {@code noun} is what equal values form. */
    public String listWarning(Value list, String noun) {
        return "`" + key + "` finds lists in `" + name + "`, such as " + Quoted.value(list.asObjectCopy())
                + ". A whole list is one " + noun + ", which has nothing to do with the " + noun + "s of its items. ";
    }

    @Override
    public String problem(Value value) {
        return (Values.NO_VALUE.equals(value) ? "has no property `" + name + "`" : "has `" + name + "` = NaN")
                + ", so `" + key + "` puts it in no instance. Set it, or leave its type out of `relationshipTypes`.";
    }
}

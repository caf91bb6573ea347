package io.influence.projection;

import io.influence.graph.Column;
import java.util.OptionalDouble;
import org.neo4j.values.storable.DurationValue;
import org.neo4j.values.storable.NumberValue;
import org.neo4j.values.storable.TextValue;
import org.neo4j.values.storable.Value;
import org.neo4j.values.storable.Values;

/**
 * A property that holds a weight, which is finite and at least 0, or a probability.
 *
 * @param fallbackKey the config key that sets {@code fallback}
 * @param fallback stands in for a missing value; without one, a missing value is an error
 */
public record NumberProperty(String key, String name, Column column, String fallbackKey, OptionalDouble fallback)
        implements Property {
    /** NaN if the value is not accepted. */
    public double read(Value value) {
        if (value instanceof NumberValue number) {
            // Adding 0 turns -0.0 into 0.0.
            double read = number.doubleValue() + 0.0;
            return read >= 0 && read <= (column == Column.PROBABILITY ? 1 : Double.MAX_VALUE) ? read : Double.NaN;
        }
        return Values.NO_VALUE.equals(value) ? fallback.orElse(Double.NaN) : Double.NaN;
    }

    @Override
    public boolean accepts(Value value) {
        return !Double.isNaN(read(value));
    }

    @Override
    public String problem(Value value) {
        if (Values.NO_VALUE.equals(value)) {
            return "has no property `" + name + "`, which `" + key + "` names. Set it, or give `" + fallbackKey + "`.";
        }
        return "has `" + name + "` = " + Quoted.value(value.asObjectCopy()) + ", but `" + key + "` needs "
                + (column == Column.PROBABILITY ? "a number from 0 to 1. " : "a finite number, at least 0. ")
                + fix(value);
    }

    private String fix(Value value) {
        if (value instanceof TextValue) {
            return "Convert the text with toFloat().";
        }
        boolean ofNodes = key.startsWith("node") || key.startsWith("cost");
        String query = ofNodes ? "`nodeQuery`" : "`relationshipQuery`";
        if (value instanceof DurationValue) {
            return "Convert it in a " + query + ": a duration d without months is d.days * 86400 + d.seconds seconds.";
        }
        return "Correct the value, or leave it out or convert it in a " + query + ".";
    }
}

package io.influence.projection;

import io.influence.graph.Column;
import java.util.OptionalDouble;
import org.neo4j.values.storable.BooleanValue;
import org.neo4j.values.storable.DurationValue;
import org.neo4j.values.storable.NumberValue;
import org.neo4j.values.storable.TextValue;
import org.neo4j.values.storable.Value;
import org.neo4j.values.storable.Values;

/**
 * A property that holds a weight, which is finite and at least 0, a probability, or a flag as 0 or 1.
 *
 * @param fallbackKey the config key that sets {@code fallback}
 * @param fallback stands in for a missing value; without one, a missing value is an error
 * @param takesInfinity for the cost of removing, where Infinity means that the node or link may not go
 */
public record NumberProperty(
        String key, String name, Column column, String fallbackKey, OptionalDouble fallback, boolean takesInfinity)
        implements Property {
    /** A fallback that leaves it to the reader of the column to refuse a missing value. */
    public static final double MISSING = -1;

    public NumberProperty(String key, String name, Column column, String fallbackKey, OptionalDouble fallback) {
        this(key, name, column, fallbackKey, fallback, false);
    }

    /** NaN if the value is not accepted. */
    public double read(Value value) {
        if (column == Column.REMOVABLE && !Values.NO_VALUE.equals(value)) {
            return flag(value);
        }
        if (value instanceof NumberValue number) {
            // Adding 0 turns -0.0 into 0.0.
            double read = number.doubleValue() + 0.0;
            double most =
                    column == Column.PROBABILITY ? 1 : takesInfinity ? Double.POSITIVE_INFINITY : Double.MAX_VALUE;
            return read >= 0 && read <= most ? read : Double.NaN;
        }
        return Values.NO_VALUE.equals(value) ? fallback.orElse(Double.NaN) : Double.NaN;
    }

    /** GDS has no booleans, so 0 and 1 stand for them. */
    private static double flag(Value value) {
        if (value instanceof BooleanValue flag) {
            return flag.booleanValue() ? 1 : 0;
        }
        double number = value instanceof NumberValue given ? given.doubleValue() + 0.0 : Double.NaN;
        return number == 0 || number == 1 ? number : Double.NaN;
    }

    @Override
    public boolean accepts(Value value) {
        return !Double.isNaN(read(value));
    }

    @Override
    public String problem(Value value) {
        if (Values.NO_VALUE.equals(value)) {
            return "has no property `" + name + "`, which `" + key + "` names. Set it, or give `" + fallbackKey + "`."
                    + (key.equals("nodeWeightProperty") ? " Nodes that `targets` leaves out need none." : "");
        }
        return "has `" + name + "` = " + Quoted.value(value.asObjectCopy()) + ", but `" + key + "` needs " + expected()
                + ". " + fix(value);
    }

    private String expected() {
        if (takesInfinity) {
            return "a number, at least 0, or Infinity for what may not go";
        }
        return column == Column.PROBABILITY
                ? "a number from 0 to 1"
                : column == Column.REMOVABLE ? "true or false" : "a finite number, at least 0";
    }

    private String fix(Value value) {
        if (value instanceof TextValue) {
            return "Convert the text with " + (column == Column.REMOVABLE ? "toBoolean()." : "toFloat().");
        }
        boolean ofNodes = key.startsWith("node") || (key.startsWith("cost") && column != Column.COST);
        String query = ofNodes ? "`nodeQuery`" : "`relationshipQuery`";
        if (value instanceof DurationValue) {
            return "Convert it in a " + query + ": a duration d without months is d.days * 86400 + d.seconds seconds.";
        }
        if (takesInfinity) {
            // Leaving it out would hide a way for the spread.
            return "Correct the value, or convert it in a " + query + ".";
        }
        return "Correct the value, or leave it out or convert it in a " + query + ".";
    }
}

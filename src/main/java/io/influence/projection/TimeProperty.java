package io.influence.projection;

import io.influence.graph.Column;
import io.influence.projection.time.Delays;
import io.influence.projection.time.TimeKind;
import io.influence.projection.time.TimeRules;
import java.time.temporal.TemporalAmount;
import org.jspecify.annotations.Nullable;
import org.neo4j.values.storable.TextValue;
import org.neo4j.values.storable.Value;
import org.neo4j.values.storable.Values;

/**
 * The property that says when each relationship happened.
 *
 * @param minDelay a number or a duration; null if any time above 0 will do
 */
public record TimeProperty(
        String key, String name, @Nullable Value minDelay, TimeRules rules) implements Property {
    public TimeProperty(String key, String name, @Nullable Value minDelay) {
        this(key, name, minDelay, TimeRules.PLAIN);
    }

    /** The property with each relationship's end or arrival, if it has one. */
    @Nullable
    TimeProperty second() {
        return rules.second() == null ? null : new TimeProperty(rules.span().key(), rules.second(), null);
    }

    /** Whether a config's value can be a {@link #minDelay}. */
    public static boolean isDelay(Object value) {
        if (value instanceof Number number) {
            return number.doubleValue() >= 0 && Double.isFinite(number.doubleValue());
        }
        return value instanceof TemporalAmount amount
                && Delays.meanSeconds(amount).signum() >= 0;
    }

    @Override
    public Column column() {
        return Column.DEPARTURE;
    }

    @Override
    public boolean accepts(Value value) {
        return TimeKind.of(value) != null;
    }

    @Override
    public String problem(Value value) {
        if (Values.NO_VALUE.equals(value)) {
            return "has no property `" + name + "`, so `" + key
                    + "` cannot tell when it happened. Set it, or use a `relationshipQuery` to leave the relationship out or to fill the time in with coalesce().";
        }
        return "has `" + name + "` = " + Quoted.value(value.asObjectCopy()) + ", but `" + key
                + "` needs a finite number, a"
                + " date, a date-time or a time of day. "
                + (value instanceof TextValue ? "Convert the text with date() or datetime()." : "Correct the value.");
    }
}

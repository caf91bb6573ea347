package io.influence.projection;

import io.influence.graph.Column;
import io.influence.projection.time.TimeKind;
import java.math.BigDecimal;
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
        String key, String name, @Nullable Value minDelay) implements Property {
    /** Whether a config's value can be a {@link #minDelay}. */
    public static boolean isDelay(Object value) {
        if (value instanceof Number number) {
            return number.doubleValue() >= 0 && Double.isFinite(number.doubleValue());
        }
        return value instanceof TemporalAmount amount && meanSeconds(amount).signum() >= 0;
    }

    /** The parts may differ in sign, as in a day less an hour. A month counts at its mean length. */
    private static BigDecimal meanSeconds(TemporalAmount amount) {
        return amount.getUnits().stream()
                .map(unit -> BigDecimal.valueOf(unit.getDuration().toNanos(), 9)
                        .multiply(BigDecimal.valueOf(amount.get(unit))))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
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
            return "has no property `" + name + "`, so `" + key + "` cannot tell when it happened. Set it, or leave the"
                    + " relationship out with a `relationshipQuery`.";
        }
        return "has `" + name + "` = " + Quoted.value(value.asObjectCopy()) + ", but `" + key
                + "` needs a finite number, a"
                + " date or a date-time. "
                + (value instanceof TextValue ? "Convert the text with date() or datetime()." : "Correct the value.");
    }
}

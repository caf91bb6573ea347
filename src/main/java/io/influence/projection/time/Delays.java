package io.influence.projection.time;

import io.influence.runtime.InfluenceException;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAmount;
import org.jspecify.annotations.Nullable;
import org.neo4j.values.storable.DurationValue;
import org.neo4j.values.storable.IntegralValue;
import org.neo4j.values.storable.NumberValue;
import org.neo4j.values.storable.Value;

/** Delays, each of which is a number or a duration. */
public final class Delays {
    static final BigDecimal DAY = BigDecimal.valueOf(Duration.ofDays(1).toSeconds());

    private Delays() {}

    /** In the measure of a {@link TimeKind}. */
    public static BigDecimal length(Value delay) {
        if (delay instanceof DurationValue duration) {
            return meanSeconds(duration);
        }
        NumberValue number = (NumberValue) delay;
        return delay instanceof IntegralValue
                ? BigDecimal.valueOf(number.longValue())
                : BigDecimal.valueOf(number.doubleValue());
    }

    /** The parts may differ in sign, as in a day less an hour. A month counts at its mean length. */
    public static BigDecimal meanSeconds(TemporalAmount amount) {
        return amount.getUnits().stream()
                .map(unit -> BigDecimal.valueOf(unit.getDuration().toNanos(), TimeKind.NANO_DIGITS)
                        .multiply(BigDecimal.valueOf(amount.get(unit))))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    public static boolean hasMonths(@Nullable Value delay) {
        return delay instanceof DurationValue duration && duration.get(ChronoUnit.MONTHS) != 0;
    }

    /** Refuses a number for dates, and a duration for numbers. */
    public static void requireFit(String key, @Nullable Value delay, TimeKind kind, String property) {
        boolean numbers = kind == TimeKind.NUMBER;
        if (delay != null
                && (numbers
                        ? delay instanceof DurationValue
                        : delay instanceof NumberValue number && number.doubleValue() != 0)) {
            throw new InfluenceException("`" + key + "` is " + delay.asObjectCopy() + ", but `" + property + "` holds "
                    + kind.plural() + ". Give "
                    + (numbers ? "a number in their unit." : "a duration, such as duration('P2D')."));
        }
    }
}

package io.influence.projection.time;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import org.jspecify.annotations.Nullable;
import org.neo4j.values.storable.DateTimeValue;
import org.neo4j.values.storable.DateValue;
import org.neo4j.values.storable.IntegralValue;
import org.neo4j.values.storable.LocalDateTimeValue;
import org.neo4j.values.storable.LocalTimeValue;
import org.neo4j.values.storable.NumberValue;
import org.neo4j.values.storable.TimeValue;
import org.neo4j.values.storable.Value;

/** Times of different kinds have no order. Each is measured by a number: its own, or seconds in UTC. */
public enum TimeKind {
    NUMBER("numbers"),
    DATE("dates"),
    DATE_TIME("date-times with a zone"),
    LOCAL_DATE_TIME("date-times without a zone"),
    TIME("times of day with a zone"),
    LOCAL_TIME("times of day without a zone");

    static final int NANO_DIGITS = 9;

    private final String plural;

    TimeKind(String plural) {
        this.plural = plural;
    }

    public String plural() {
        return plural;
    }

    /** Such times end at midnight. */
    public boolean isOfDay() {
        return this == TIME || this == LOCAL_TIME;
    }

    /** Whether the value is one that people write for "no end": infinity or the largest integer, which GDS keeps as a float. */
    public static boolean meansNever(Value value) {
        return value instanceof IntegralValue integer
                ? integer.longValue() == Long.MAX_VALUE
                : value instanceof NumberValue number
                        && (number.doubleValue() == Double.POSITIVE_INFINITY || number.doubleValue() == 0x1p63);
    }

    /** Null if the value is no time. */
    public static @Nullable TimeKind of(Value value) {
        if (value instanceof NumberValue number) {
            return Double.isFinite(number.doubleValue()) ? NUMBER : null;
        }
        if (value instanceof DateValue) {
            return DATE;
        }
        if (value instanceof DateTimeValue) {
            return DATE_TIME;
        }
        if (value instanceof LocalDateTimeValue) {
            return LOCAL_DATE_TIME;
        }
        return value instanceof TimeValue ? TIME : value instanceof LocalTimeValue ? LOCAL_TIME : null;
    }

    /**
     * Puts a time of this kind at {@code at} and after it, as a coarse part and a fine one, so that no nanosecond and no digit of a
     * long is lost. Returns its zone, which is UTC if it has none.
     */
    public ZoneId split(Value value, double[] into, int at) {
        if (value instanceof NumberValue number) {
            into[at] = number.doubleValue() + 0.0;
            boolean losesDigits = value instanceof IntegralValue && Math.abs(into[at]) >= 0x1p53;
            into[at + 1] = losesDigits
                    ? BigDecimal.valueOf(number.longValue())
                            .subtract(new BigDecimal(into[at]))
                            .doubleValue()
                    : 0;
            return ZoneOffset.UTC;
        }
        Object time = value.asObjectCopy();
        ZonedDateTime instant = switch (this) {
            case DATE -> ((LocalDate) time).atStartOfDay(ZoneOffset.UTC);
            case LOCAL_DATE_TIME -> ((LocalDateTime) time).atZone(ZoneOffset.UTC);
            case TIME -> ((OffsetTime) time).atDate(LocalDate.EPOCH).toZonedDateTime();
            case LOCAL_TIME -> ((LocalTime) time).atDate(LocalDate.EPOCH).atZone(ZoneOffset.UTC);
            case NUMBER, DATE_TIME -> (ZonedDateTime) time;
        };
        into[at] = (double) instant.toEpochSecond();
        into[at + 1] = instant.getNano();
        return instant.getZone();
    }

    /** The measure of a time that was {@link #split}. A fraction counts as it is written, so that 0.1 and 0.2 make 0.3. */
    BigDecimal measure(double coarse, double fine) {
        if (this != NUMBER) {
            return BigDecimal.valueOf((long) coarse).add(BigDecimal.valueOf((long) fine, NANO_DIGITS));
        }
        return coarse == Math.rint(coarse)
                ? new BigDecimal(coarse).add(new BigDecimal(fine))
                : BigDecimal.valueOf(coarse);
    }

    BigDecimal measure(Value value) {
        double[] parts = new double[2];
        split(value, parts, 0);
        return measure(parts[0], parts[1]);
    }
}

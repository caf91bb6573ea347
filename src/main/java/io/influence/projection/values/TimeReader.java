package io.influence.projection.values;

import io.influence.projection.Property;
import io.influence.projection.Quoted;
import io.influence.projection.TimeProperty;
import io.influence.projection.time.Clock;
import io.influence.projection.time.Delays;
import io.influence.projection.time.TimeKind;
import io.influence.projection.time.TimeRules;
import io.influence.runtime.InfluenceException;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.values.storable.FloatingPointValue;
import org.neo4j.values.storable.Value;

/** Reads the times of relationships, and makes sure that they fit together. Any number of threads may read at once. */
final class TimeReader {
    private final TimeProperty property;
    private final AtomicReference<@Nullable TimeKind> kind = new AtomicReference<>();
    private final AtomicReference<@Nullable ZoneId> firstZone = new AtomicReference<>();
    private volatile boolean zonesDiffer;
    private volatile boolean anyFloat;
    private volatile boolean anyFraction;
    private volatile boolean anyEndless;

    TimeReader(TimeProperty property) {
        this.property = property;
    }

    /**
     * Puts a time's two parts at {@code at} and after it; false if it cannot be used.
     *
     * @param second whether it follows the relationship's first time, in the row and so in time
     */
    boolean read(Value value, double[] row, int at, boolean second) {
        if (second && isEndless(value)) {
            row[at] = Double.POSITIVE_INFINITY;
            if (!anyEndless) {
                anyEndless = true;
            }
            return true;
        }
        TimeKind own = TimeKind.of(value);
        if (own == null || !isCommonKind(own)) {
            return false;
        }

        noteForClock(value, own.split(value, row, at), row[at]);
        return !second || row[at] > row[at - 2] || (row[at] == row[at - 2] && row[at + 1] >= row[at - 1]);
    }

    /** Each flag is written only once, so that the threads do not fight over it. */
    private void noteForClock(Value value, ZoneId zone, double coarsePart) {
        if (!zonesDiffer && !zone.equals(firstZone.get())) {
            ZoneId first = firstZone.compareAndExchange(null, zone);
            if (first != null && !first.equals(zone)) {
                zonesDiffer = true;
            }
        }
        if (!anyFloat && value instanceof FloatingPointValue) {
            anyFloat = true;
        }
        if (!anyFraction && coarsePart != Math.rint(coarsePart)) {
            anyFraction = true;
        }
    }

    /** A time of day has an end, at midnight. */
    private boolean isEndless(Value end) {
        return property.rules().span() == TimeRules.Span.OPEN && TimeKind.meansNever(end) && !kind().isOfDay();
    }

    /** Whether some relationship never ends. Its end was read as infinity. */
    boolean anyEndless() {
        return anyEndless;
    }

    private boolean isCommonKind(TimeKind own) {
        if (kind.get() == own) {
            return true;
        }
        TimeKind first = kind.compareAndExchange(null, own);
        if (first != null) {
            return first == own;
        }
        Delays.requireFit("minDelay", property.minDelay(), own, property.name());
        Delays.requireFit("maxDelay", property.rules().maxDelay(), own, property.name());
        Value start = property.rules().start();
        if (start != null && TimeKind.of(start) != own) {
            throw new InfluenceException("`startTime` is " + start.prettyPrint() + ", but `" + property.name()
                    + "` holds " + own.plural() + ". Give one of those.");
        }
        return true;
    }

    /** Why a value that is a time could not be read, and the fix, to follow the relationship's name. */
    String clash(Property holder, Value value) {
        TimeKind own = Objects.requireNonNull(TimeKind.of(value));
        String fact = "has `" + holder.name() + "` = " + Quoted.value(value.asObjectCopy());
        if (own != kind()) {
            return fact + ", so `" + holder.key() + "` finds both "
                    + Stream.of(kind(), own).sorted().map(TimeKind::plural).collect(Collectors.joining(" and "))
                    + ", and those have no common order. Convert them to one kind, in the data or in a `relationshipQuery`.";
        }
        return fact + ", which is before its `" + property.name() + "`, but `" + holder.key() + "` must not be before `"
                + property.key() + "`. "
                + (own.isOfDay()
                        ? "Times of day do not pass midnight: use date-times."
                        : "Correct it, or leave the relationship out with a `relationshipQuery`.");
    }

    /** Without any relationship, that of the start, or else of numbers. */
    TimeKind kind() {
        Value start = property.rules().start();
        TimeKind known = kind.get() == null && start != null ? TimeKind.of(start) : kind.get();
        return Objects.requireNonNullElse(known, TimeKind.NUMBER);
    }

    Clock clock(LongFunction<BigDecimal> measures, Clock.Places places) {
        ZoneId zone = zonesDiffer ? null : firstZone.get();
        return new Clock(
                kind(),
                anyFraction ? Clock.Numbers.FRACTIONS : anyFloat ? Clock.Numbers.WHOLE_FLOATS : Clock.Numbers.INTEGERS,
                zone == null ? ZoneOffset.UTC : zone,
                measures,
                places);
    }
}

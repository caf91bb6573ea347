package io.influence.projection.time;

import io.influence.runtime.InfluenceException;
import io.influence.runtime.math.Bisection;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neo4j.values.storable.Value;

/**
 * Turns a graph's places in time back into times of the type that its property has, and those into places.
 *
 * @param numbers what the times are, if they are numbers
 * @param zone that of all times, or UTC if they differ
 * @param measures by place, as time runs forward
 */
public record Clock(TimeKind kind, Numbers numbers, ZoneId zone, LongFunction<BigDecimal> measures, Places places) {
    /** GDS keeps integers as floats, so whole floats get the steps of integers. Only their type stays. */
    public enum Numbers {
        INTEGERS,
        WHOLE_FLOATS,
        FRACTIONS
    }

    /**
     * The places that have a time, from the first to the last.
     *
     * @param first above 0 only when looking back from relationships that never end: the places before it stand for "never"
     * @param start that of the seeds' start, if they have one
     * @param backward whether they count back from the last
     */
    public record Places(long first, long last, OptionalLong start, boolean backward) {}

    /** Infinity for a place that stands for "never". */
    public Object time(long place) {
        return place < places.first ? (Object) Double.POSITIVE_INFINITY : timeOf(measure(place));
    }

    /** The last place that a spread has got to by this time, or -1. */
    public long placeBy(Value time) {
        if (places.last < 0) {
            return -1;
        }
        if (TimeKind.of(time) != kind) {
            throw new InfluenceException("`at` holds " + time.prettyPrint() + ", but `timeProperty` holds "
                    + kind.plural() + ". Give " + kind.plural() + " too.");
        }
        BigDecimal limit = kind.measure(time);
        int later = places.backward ? -1 : 1;
        return Bisection.firstLong(
                        places.first, places.last + 1, place -> measure(place).compareTo(limit) * later > 0)
                - 1;
    }

    /** At most so many evenly spaced times, in the order of the spread. They end at {@code to}, and none is before {@code from}. */
    public List<Object> steps(long from, long to, int most) {
        BigDecimal end = measure(Math.max(to, places.first));
        BigDecimal span = end.subtract(measure(Math.max(from, places.first)));
        BigDecimal step = roundStep(span.abs().divide(BigDecimal.valueOf(most - 1L), MathContext.DECIMAL128));
        int count = span.signum() == 0
                ? 0
                : span.abs().divide(step, 0, RoundingMode.FLOOR).intValue();
        return IntStream.rangeClosed(0, count)
                .mapToObj(at -> timeOf(end.add(step.multiply(BigDecimal.valueOf((long) (at - count) * span.signum())))))
                .distinct()
                .toList();
    }

    /** Up to whole days, hours, minutes or seconds, to an integer, or to two digits. */
    private BigDecimal roundStep(BigDecimal step) {
        if (kind == TimeKind.NUMBER) {
            BigDecimal rounded = step.round(new MathContext(2, RoundingMode.UP));
            return numbers == Numbers.FRACTIONS ? rounded : rounded.setScale(0, RoundingMode.UP);
        }
        BigDecimal unit = Stream.of(ChronoUnit.DAYS, ChronoUnit.HOURS, ChronoUnit.MINUTES, ChronoUnit.SECONDS)
                .map(whole -> BigDecimal.valueOf(whole.getDuration().toSeconds()))
                .filter(seconds -> kind == TimeKind.DATE || seconds.compareTo(step) <= 0)
                .findFirst()
                .orElse(BigDecimal.ONE.movePointLeft(TimeKind.NANO_DIGITS));
        return step.divide(unit, 0, RoundingMode.UP).multiply(unit);
    }

    private BigDecimal measure(long place) {
        return measures.apply(places.backward ? places.last - place : place);
    }

    private Object timeOf(BigDecimal measure) {
        BigDecimal whole = measure.setScale(0, RoundingMode.FLOOR);
        if (kind == TimeKind.NUMBER) {
            return numbers == Numbers.INTEGERS && whole.compareTo(measure) == 0
                    ? (Object) whole.longValue()
                    : (Object) measure.doubleValue();
        }
        ZonedDateTime time = Instant.ofEpochSecond(
                        whole.longValue(),
                        measure.subtract(whole)
                                .movePointRight(TimeKind.NANO_DIGITS)
                                .longValue())
                .atZone(zone);
        return switch (kind) {
            case DATE -> time.toLocalDate();
            case LOCAL_DATE_TIME -> time.toLocalDateTime();
            case TIME -> withinTheDay(time).toOffsetDateTime().toOffsetTime();
            case LOCAL_TIME -> time.toLocalTime();
            case NUMBER, DATE_TIME -> time;
        };
    }

    /**
     * Cypher orders 08:00+09:00 before midnight in UTC, but 23:00Z long after it. So a time that would fall on another day in the
     * clock's zone is given in the nearest zone in which it does not.
     */
    private static ZonedDateTime withinTheDay(ZonedDateTime time) {
        if (time.toLocalDate().equals(LocalDate.EPOCH)) {
            return time;
        }
        long hourInUtc = Math.floorDiv(time.toEpochSecond(), Duration.ofHours(1).toSeconds());
        int hour = (time.toLocalDate().isBefore(LocalDate.EPOCH) ? LocalTime.MIN : LocalTime.MAX).getHour();
        return time.withZoneSameInstant(ZoneOffset.ofHours((int) (hour - hourInUtc)));
    }
}

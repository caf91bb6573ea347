package io.influence.projection.time;

import io.influence.runtime.InfluenceException;
import io.influence.runtime.math.Bisection;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neo4j.values.storable.Value;

/**
 * Turns a graph's places in time back into times of the type that its property has, and those into places.
 *
 * @param integers whether all times are integers
 * @param zone that of all times, or UTC if they differ
 * @param measures by place, as time runs forward
 * @param last the last place
 * @param backward whether the graph's places count back from the last
 */
public record Clock(
        TimeKind kind, boolean integers, ZoneId zone, LongFunction<BigDecimal> measures, long last, boolean backward) {
    public Object time(long place) {
        return timeOf(measure(place));
    }

    /** The last place that a spread has got to by this time, or -1. */
    public long placeBy(Value time) {
        if (last < 0) {
            return -1;
        }
        if (TimeKind.of(time) != kind) {
            throw new InfluenceException("`at` holds " + time.prettyPrint() + ", but `timeProperty` holds "
                    + kind.plural() + ". Give " + kind.plural() + " too.");
        }
        BigDecimal limit = kind.measure(time);
        return Bisection.firstLong(0, last + 1, place -> measure(place).compareTo(limit) * (backward ? -1 : 1) > 0) - 1;
    }

    /** At most so many evenly spaced times, in the order of the spread. They end at {@code to}, and none is before {@code from}. */
    public List<Object> steps(long from, long to, int most) {
        BigDecimal end = measure(to);
        BigDecimal span = end.subtract(measure(from));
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
            return integers ? rounded.setScale(0, RoundingMode.UP) : rounded;
        }
        BigDecimal unit = Stream.of(ChronoUnit.DAYS, ChronoUnit.HOURS, ChronoUnit.MINUTES, ChronoUnit.SECONDS)
                .map(whole -> BigDecimal.valueOf(whole.getDuration().toSeconds()))
                .filter(seconds -> kind == TimeKind.DATE || seconds.compareTo(step) <= 0)
                .findFirst()
                .orElse(BigDecimal.ONE.movePointLeft(TimeKind.NANO_DIGITS));
        return step.divide(unit, 0, RoundingMode.UP).multiply(unit);
    }

    private BigDecimal measure(long place) {
        return measures.apply(backward ? last - place : place);
    }

    private Object timeOf(BigDecimal measure) {
        BigDecimal whole = measure.setScale(0, RoundingMode.FLOOR);
        if (kind == TimeKind.NUMBER) {
            return integers && whole.compareTo(measure) == 0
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
            case TIME -> time.toOffsetDateTime().toOffsetTime();
            case LOCAL_TIME -> time.toLocalTime();
            case NUMBER, DATE_TIME -> time;
        };
    }
}

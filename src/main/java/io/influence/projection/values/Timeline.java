package io.influence.projection.values;

import io.influence.graph.Column;
import io.influence.graph.GraphBuilder;
import io.influence.projection.TimeProperty;
import io.influence.projection.time.TimeKind;
import io.influence.runtime.InfluenceException;
import io.influence.runtime.Job;
import io.influence.runtime.math.Bisection;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.TemporalUnit;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.values.storable.DurationValue;
import org.neo4j.values.storable.IntegralValue;
import org.neo4j.values.storable.NumberValue;
import org.neo4j.values.storable.Value;

/**
 * Turns the times of a graph's arcs into places in their order, which is all that the algorithms need. While arcs are
 * read, a time is two doubles, a coarse part and a fine one, so that no nanosecond and no digit of a long is lost. Then one
 * sort of all times gives the places, in O(arcs x log arcs).
 */
public final class Timeline {
    public static final int BYTES_PER_ARC = 2 * Double.BYTES + Integer.BYTES;

    private final TimeProperty property;
    private final AtomicReference<@Nullable TimeKind> kind = new AtomicReference<>();

    /** The distinct times, rising, once they are sorted. */
    private double[] coarse = {};

    private double[] fine = {};
    private int count;

    Timeline(TimeProperty property) {
        this.property = property;
    }

    /** Puts the time's two parts at {@code at} and after it; false if it is no time. Any thread may call this. */
    public boolean read(Value value, double[] into, int at) {
        TimeKind own = TimeKind.of(value);
        if (own == null) {
            return false;
        }
        requireSameKind(own);
        if (value instanceof NumberValue number) {
            into[at] = number.doubleValue() + 0.0;
            boolean losesDigits = value instanceof IntegralValue && Math.abs(into[at]) >= 0x1p53;
            into[at + 1] = losesDigits
                    ? BigDecimal.valueOf(number.longValue())
                            .subtract(new BigDecimal(into[at]))
                            .doubleValue()
                    : 0;
            return true;
        }
        Object time = value.asObjectCopy();
        ZonedDateTime instant = time instanceof ZonedDateTime zoned
                ? zoned
                : (time instanceof LocalDate date ? date.atStartOfDay() : (LocalDateTime) time).atZone(ZoneOffset.UTC);
        into[at] = (double) instant.toEpochSecond();
        into[at + 1] = instant.getNano();
        return true;
    }

    private void requireSameKind(TimeKind own) {
        if (kind.get() == own) {
            return;
        }
        TimeKind first = kind.compareAndExchange(null, own);
        if (first != null && first != own) {
            throw new InfluenceException("`" + property.key() + "` finds both "
                    + Stream.of(first, own)
                            .sorted()
                            .map(mixed -> mixed.plural())
                            .collect(Collectors.joining(" and "))
                    + " in `" + property.name()
                    + "`, and those have no common order. Convert them to one kind, in the data or"
                    + " in a `relationshipQuery`.");
        }
        Value delay = property.minDelay();
        if (own == TimeKind.NUMBER && delay instanceof DurationValue) {
            throw delayMisfit(own, "a number in their unit");
        }
        if (own != TimeKind.NUMBER && delay instanceof NumberValue number && number.doubleValue() != 0) {
            throw delayMisfit(own, "a duration, such as duration('P2D')");
        }
    }

    private InfluenceException delayMisfit(TimeKind times, String fix) {
        return new InfluenceException(
                "`minDelay` is " + Objects.requireNonNull(property.minDelay()).asObjectCopy() + ", but `"
                        + property.name() + "` holds " + times.plural() + ". Give " + fix + ".");
    }

    /** Replaces each arc's two parts by its {@link Column#DEPARTURE} and {@link Column#READY}. */
    void toPlaces(GraphBuilder builder, int arcs, Job run) {
        try (Job scratch = run.scope()) {
            coarse = scratch.doubles(arcs);
            fine = scratch.doubles(arcs);
            builder.forEachChunk(Column.DEPARTURE, Column.READY, (coarseParts, fineParts, size) -> {
                System.arraycopy(coarseParts, 0, coarse, count, size);
                System.arraycopy(fineParts, 0, fine, count, size);
                count += size;
            });
            sortDistinct(run);
            int[] ready = scratch.ints(count);
            for (int place = 0; place < count; place++) {
                run.checkAt(place);
                ready[place] = firstAfterDelay(place);
            }
            builder.forEachChunk(Column.DEPARTURE, Column.READY, (coarseParts, fineParts, size) -> {
                for (int arc = 0; arc < size; arc++) {
                    int place = firstFrom(coarseParts[arc], fineParts[arc]);
                    coarseParts[arc] = place;
                    fineParts[arc] = ready[place];
                }
            });
            coarse = new double[0];
            fine = coarse;
        }
    }

    private void sortDistinct(Job run) {
        it.unimi.dsi.fastutil.Arrays.quickSort(
                0,
                count,
                (left, right) -> {
                    run.checkAt(left);
                    return compare(left, coarse[right], fine[right]);
                },
                (left, right) -> {
                    DoubleArrays.swap(coarse, left, right);
                    DoubleArrays.swap(fine, left, right);
                });
        int distinct = 0;
        for (int at = 0; at < count; at++) {
            if (distinct == 0 || compare(distinct - 1, coarse[at], fine[at]) != 0) {
                coarse[distinct] = coarse[at];
                fine[distinct++] = fine[at];
            }
        }
        count = distinct;
    }

    private int compare(int place, double coarsePart, double finePart) {
        return coarse[place] == coarsePart
                ? Double.compare(fine[place], finePart)
                : coarse[place] < coarsePart ? -1 : 1;
    }

    private int firstFrom(double coarsePart, double finePart) {
        return Bisection.first(0, count, place -> compare(place, coarsePart, finePart) >= 0);
    }

    private int firstAfterDelay(int place) {
        Value delay = property.minDelay();
        if (delay instanceof NumberValue number) {
            return number.doubleValue() == 0
                    ? place
                    : Bisection.first(place + 1, count, later -> isAfter(later, place, number));
        }
        if (!(delay instanceof DurationValue duration)) {
            return place + 1;
        }
        try {
            LocalDateTime time = LocalDateTime.ofEpochSecond((long) coarse[place], (int) fine[place], ZoneOffset.UTC);
            for (TemporalUnit unit : duration.getUnits()) {
                time = time.plus(duration.get(unit), unit);
            }
            Instant ready = time.toInstant(ZoneOffset.UTC);
            return Math.max(place, firstFrom((double) ready.getEpochSecond(), ready.getNano()));
        } catch (DateTimeException | ArithmeticException beyondTheCalendar) {
            return count;
        }
    }

    /** A close call is decided in decimals, so that 0.1 and a delay of 0.2 allow 0.3. */
    private boolean isAfter(int later, int earlier, NumberValue delay) {
        double margin = coarse[later] - coarse[earlier] - delay.doubleValue();
        if (Math.abs(margin) > 8 * Math.ulp(Math.max(Math.abs(coarse[later]), Math.abs(coarse[earlier])))) {
            return margin > 0;
        }
        BigDecimal exactDelay = delay instanceof IntegralValue
                ? BigDecimal.valueOf(delay.longValue())
                : BigDecimal.valueOf(delay.doubleValue());
        return decimal(later).subtract(decimal(earlier)).compareTo(exactDelay) >= 0;
    }

    private BigDecimal decimal(int place) {
        boolean whole = coarse[place] == Math.rint(coarse[place]);
        return whole
                ? new BigDecimal(coarse[place]).add(new BigDecimal(fine[place]))
                : BigDecimal.valueOf(coarse[place]);
    }
}

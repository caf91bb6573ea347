package io.influence.projection.time;

import io.influence.graph.GraphBuilder.ChunkEditor;
import io.influence.runtime.Job;
import io.influence.runtime.math.Bisection;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.TemporalUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.neo4j.values.storable.DurationValue;
import org.neo4j.values.storable.NumberValue;
import org.neo4j.values.storable.Value;

/** The distinct times of a graph, rising. A time's <em>place</em> is its index here. It knows where a delay leads. */
public final class Times {
    public static final int BYTES_PER_TIME = SortedTimes.BYTES_PER_TIME;

    private final TimeKind kind;
    private final SortedTimes sorted;

    /** @param chunks shows all times as they were {@link TimeKind#split}, at most so many, whenever it is called */
    public Times(TimeKind kind, Consumer<ChunkEditor> chunks, int most, Job owner) {
        this.kind = kind;
        this.sorted = new SortedTimes(chunks, most, owner);
    }

    public int count() {
        return sorted.count();
    }

    public BigDecimal measure(int place) {
        return kind.measure(sorted.coarse(place), sorted.fine(place));
    }

    /** The first place at or after this time. */
    public int firstFrom(double coarsePart, double finePart) {
        return sorted.firstFrom(coarsePart, finePart);
    }

    /** The first place that is at least the delay after this one. Without a delay, the next. */
    public int firstAfter(int place, @Nullable Value delay) {
        return delay == null ? place + 1 : first(place, delay, 0);
    }

    /** The last place that is at most the delay after this one. */
    public int lastWithin(int place, Value delay) {
        return first(place, delay, 1) - 1;
    }

    /** The first place whose comparison with this one plus the delay has at least this sign. */
    private int first(int place, Value delay, int sign) {
        if (delay instanceof NumberValue number) {
            return number.doubleValue() == 0
                    ? place + sign
                    : Bisection.first(place + 1, count(), later -> compareWithDelay(later, place, number) >= sign);
        }

        try {
            DurationValue duration = (DurationValue) delay;
            LocalDateTime time =
                    LocalDateTime.ofEpochSecond((long) sorted.coarse(place), (int) sorted.fine(place), ZoneOffset.UTC);
            for (TemporalUnit unit : duration.getUnits()) {
                time = time.plus(duration.get(unit), unit);
            }
            Instant then = time.toInstant(ZoneOffset.UTC);
            return Math.max(place, firstFrom((double) then.getEpochSecond(), then.getNano() + sign));
        } catch (DateTimeException | ArithmeticException beyondTheCalendar) {
            return count();
        }
    }

    /** A close call is decided in decimals, so that 0.1 and a delay of 0.2 allow 0.3. */
    private int compareWithDelay(int later, int earlier, NumberValue delay) {
        double margin = sorted.coarse(later) - sorted.coarse(earlier) - delay.doubleValue();
        if (Math.abs(margin)
                > 8 * Math.ulp(Math.max(Math.abs(sorted.coarse(later)), Math.abs(sorted.coarse(earlier))))) {
            return margin > 0 ? 1 : -1;
        }
        return measure(later).subtract(measure(earlier)).compareTo(Delays.length(delay));
    }
}

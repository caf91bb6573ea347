package io.influence.projection.time;

import io.influence.runtime.Hash;
import io.influence.runtime.Job;
import io.influence.runtime.math.Bisection;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.TemporalUnit;
import org.jspecify.annotations.Nullable;
import org.neo4j.values.storable.DurationValue;
import org.neo4j.values.storable.NumberValue;
import org.neo4j.values.storable.Value;

/** The distinct times of a graph, rising. A time's <em>place</em> is its index here. Sorting takes O(times x log times). */
public final class Times {
    public static final int BYTES_PER_TIME = 2 * Double.BYTES;

    private static final int SORTED_AT_ONCE = 1 << 16;

    private final TimeKind kind;
    private final double[] coarse;
    private final double[] fine;
    private int count;

    public Times(TimeKind kind, int most, Job owner) {
        this.kind = kind;
        this.coarse = owner.doubles(most);
        this.fine = owner.doubles(most);
    }

    /** Adds times that were {@link TimeKind#split}. */
    public void add(double[] coarseParts, double[] fineParts, int size) {
        System.arraycopy(coarseParts, 0, coarse, count, size);
        System.arraycopy(fineParts, 0, fine, count, size);
        count += size;
    }

    /** Call it once, after the last {@link #add}. */
    public void sort(Job run) {
        IntList ends = new IntArrayList(new int[] {0});
        split(0, count, ends, run);
        run.forEach(ends.size() - 1, (worker, part) -> {
            run.check();
            DoubleArrays.quickSort(coarse, fine, ends.getInt(part), ends.getInt(part + 1));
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

    /** The first steps of a quicksort, which leave parts that threads can sort apart, and soon enough to be cancelled. */
    private void split(int from, int to, IntList ends, Job run) {
        if (to - from <= SORTED_AT_ONCE) {
            ends.add(to);
            return;
        }
        // A random pivot, so that no order of the arcs makes the recursion deep.
        int pivot = from + (int) (Hash.fraction(Hash.of(from, to)) * (to - from - 1));
        double pivotCoarse = coarse[pivot];
        double pivotFine = fine[pivot];
        int left = from;
        int right = to - 1;
        while (left <= right) {
            for (; compare(left, pivotCoarse, pivotFine) < 0; left++) {
                run.checkAt(left);
            }
            for (; compare(right, pivotCoarse, pivotFine) > 0; right--) {
                run.checkAt(right);
            }
            if (left <= right) {
                run.checkAt(left);
                DoubleArrays.swap(coarse, left, right);
                DoubleArrays.swap(fine, left++, right--);
            }
        }
        split(from, left, ends, run);
        split(left, to, ends, run);
    }

    public int count() {
        return count;
    }

    public BigDecimal measure(int place) {
        return kind.measure(coarse[place], fine[place]);
    }

    private int compare(int place, double coarsePart, double finePart) {
        return coarse[place] == coarsePart
                ? Double.compare(fine[place], finePart)
                : coarse[place] < coarsePart ? -1 : 1;
    }

    /** The first place at or after this time. */
    public int firstFrom(double coarsePart, double finePart) {
        return Bisection.first(0, count, place -> compare(place, coarsePart, finePart) >= 0);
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
                    : Bisection.first(place + 1, count, later -> compareWithDelay(later, place, number) >= sign);
        }

        try {
            DurationValue duration = (DurationValue) delay;
            LocalDateTime time = LocalDateTime.ofEpochSecond((long) coarse[place], (int) fine[place], ZoneOffset.UTC);
            for (TemporalUnit unit : duration.getUnits()) {
                time = time.plus(duration.get(unit), unit);
            }
            Instant then = time.toInstant(ZoneOffset.UTC);
            return Math.max(place, firstFrom((double) then.getEpochSecond(), then.getNano() + sign));
        } catch (DateTimeException | ArithmeticException beyondTheCalendar) {
            return count;
        }
    }

    /** A close call is decided in decimals, so that 0.1 and a delay of 0.2 allow 0.3. */
    private int compareWithDelay(int later, int earlier, NumberValue delay) {
        double margin = coarse[later] - coarse[earlier] - delay.doubleValue();
        if (Math.abs(margin) > 8 * Math.ulp(Math.max(Math.abs(coarse[later]), Math.abs(coarse[earlier])))) {
            return margin > 0 ? 1 : -1;
        }
        return measure(later).subtract(measure(earlier)).compareTo(Delays.length(delay));
    }
}

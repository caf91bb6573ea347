package io.influence.projection.time;

import io.influence.runtime.InfluenceException;
import io.influence.runtime.Job;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.neo4j.values.storable.Value;

/**
 * Places in time for arcs that stay open. Such an arc can be crossed at any of the graph's times plus any number of delays, and
 * those sums need places too. So a time is split into whole delays and a rest. Its <em>tick</em> is the delays times the number of
 * distinct rests, plus the place of its own. Ticks keep the order of times exactly, and a delay always adds the same {@link #step}.
 */
public final class Ticks {
    /** A rest as a decimal, the references to it while they are sorted, and a tick. */
    public static final int BYTES_PER_TIME = 160;

    /** Columns are doubles, and must hold a tick and one more step exactly. */
    private static final BigDecimal MOST = BigDecimal.valueOf(1L << 52);

    private final BigDecimal origin;
    private final BigDecimal delay;
    private final BigDecimal[] rests;
    private final long[] byPlace;

    /**
     * There must be a time, and the delay must be above 0.
     *
     * @param laterDelays how many delays after the last time still need ticks
     */
    public Ticks(Times times, TimeKind kind, Value minDelay, long laterDelays, Job owner) {
        owner.reserveArray(times.count(), BYTES_PER_TIME - Long.BYTES);
        BigDecimal length = Delays.length(minDelay);
        this.origin = times.measure(0);
        this.delay = kind == TimeKind.DATE
                ? length.divide(Delays.DAY, 0, RoundingMode.CEILING).multiply(Delays.DAY)
                : length;
        this.byPlace = owner.longs(times.count());

        BigDecimal[] own = new BigDecimal[times.count()];
        for (int place = 0; place < own.length; place++) {
            owner.checkAt(place);
            BigDecimal elapsed = times.measure(place).subtract(origin);
            BigDecimal delays = elapsed.divide(delay, 0, RoundingMode.FLOOR);
            byPlace[place] = delays.min(MOST).longValue();
            own[place] = elapsed.subtract(delays.multiply(delay));
        }
        this.rests = distinct(own.clone(), owner);
        if (byPlace[own.length - 1] + laterDelays + 1 > MOST.longValue() / rests.length) {
            throw new InfluenceException(
                    "`minDelay` is " + minDelay.asObjectCopy() + ", which is too short to be added exactly to so"
                            + " long a span of times under `endProperty`. Raise it, or leave it out: any time above 0 will then do.");
        }
        for (int place = 0; place < own.length; place++) {
            owner.checkAt(place);
            byPlace[place] = byPlace[place] * rests.length + Arrays.binarySearch(rests, own[place]);
        }
    }

    private static BigDecimal[] distinct(BigDecimal[] all, Job run) {
        int[] comparisons = {0};
        Arrays.sort(all, (left, right) -> {
            run.checkAt(comparisons[0]++);
            return left.compareTo(right);
        });
        return IntStream.range(0, all.length)
                .filter(at -> at == 0 || all[at - 1].compareTo(all[at]) != 0)
                .mapToObj(at -> all[at])
                .toArray(BigDecimal[]::new);
    }

    public long step() {
        return rests.length;
    }

    /** The tick of one of the graph's times. */
    public long of(int place) {
        return byPlace[place];
    }

    public BigDecimal measure(long tick) {
        return origin.add(delay.multiply(BigDecimal.valueOf(tick / rests.length)))
                .add(rests[(int) (tick % rests.length)]);
    }
}

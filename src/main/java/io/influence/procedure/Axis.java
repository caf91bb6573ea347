package io.influence.procedure;

import io.influence.greedy.spread.Spread;
import io.influence.model.Model;
import io.influence.model.Utility;
import io.influence.oracle.Oracle;
import io.influence.projection.time.Clock;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.values.storable.Values;

/** Translates between the arrivals of a {@link Spread} and what users see: hops, distances or times. */
interface Axis {
    int MOST_STEPS = 50;

    @Nullable
    Object label(long arrival);

    /** The last arrival that counts as being there by then. */
    long arrivalBy(Object label);

    /** Even steps, the last of which includes all these arrivals. There must be some, and they must not count hops. */
    List<?> steps(LongSummaryStatistics arrivals);

    static Axis of(Spread spread, Model model, @Nullable Clock clock) {
        if (clock != null) {
            return new Moments(clock);
        }
        return model.utility() instanceof Utility.Distance ? new Distances(spread.oracle()) : new Hops();
    }

    /** Under reachability without time. */
    record Hops() implements Axis {
        @Override
        public Object label(long arrival) {
            return arrival;
        }

        @Override
        public long arrivalBy(Object label) {
            return ((Number) label).longValue();
        }

        @Override
        public List<?> steps(LongSummaryStatistics arrivals) {
            throw new UnsupportedOperationException("A curve finds its hops itself");
        }
    }

    /** Steps are 1, 2 or 5 times a power of ten. */
    record Distances(Oracle oracle) implements Axis {
        @Override
        public Object label(long arrival) {
            return oracle.distance(arrival);
        }

        @Override
        public long arrivalBy(Object label) {
            return oracle.keyWithin(((Number) label).doubleValue());
        }

        @Override
        public List<?> steps(LongSummaryStatistics arrivals) {
            BigDecimal longest = BigDecimal.valueOf(oracle.distance(arrivals.getMax()));
            int digits = longest.precision() - longest.scale();
            BigDecimal step = Stream.of(2, 5, 10, 20, 50)
                    .map(round -> BigDecimal.valueOf(round).scaleByPowerOfTen(digits - 3))
                    .filter(round -> count(longest, round) < MOST_STEPS)
                    .findFirst()
                    .orElseThrow();
            return IntStream.rangeClosed(0, count(longest, step))
                    .mapToObj(at -> step.multiply(BigDecimal.valueOf(at)).doubleValue())
                    .toList();
        }

        private static int count(BigDecimal length, BigDecimal step) {
            return length.divide(step, 0, RoundingMode.CEILING).intValue();
        }
    }

    /** A seed has no time, unless the seeds have a start. */
    record Moments(Clock clock) implements Axis {
        @Override
        public @Nullable Object label(long arrival) {
            long place =
                    arrival == Spread.BEFORE_ALL_TIMES ? clock.places().start().orElse(arrival) : arrival;
            return place == Spread.BEFORE_ALL_TIMES ? null : clock.time(place);
        }

        @Override
        public long arrivalBy(Object label) {
            long place = clock.placeBy(Values.of(label));
            boolean beforeTheSeeds = place < clock.places().start().orElse(place);
            return beforeTheSeeds ? Spread.BEFORE_ALL_TIMES - 1 : place;
        }

        @Override
        public List<?> steps(LongSummaryStatistics arrivals) {
            return clock.steps(clock.places().start().orElse(arrivals.getMin()), arrivals.getMax(), MOST_STEPS);
        }
    }
}

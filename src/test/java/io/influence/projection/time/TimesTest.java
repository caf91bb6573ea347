package io.influence.projection.time;

import static org.assertj.core.api.Assertions.assertThat;

import io.influence.runtime.Host;
import io.influence.runtime.Job;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimesTest {
    private static final int MANY = 300_000;

    /** So many are sorted in parts. A time is a number of tenths of a second, which a plain sort puts in order. */
    @ParameterizedTest
    @ValueSource(ints = {1, 25, MANY, Integer.MAX_VALUE})
    void manyTimesGetThePlacesOfAPlainSort(int range) {
        int[] tenths = new Random(range).ints(MANY, 0, range).toArray();
        int[] distinct = Arrays.stream(tenths).sorted().distinct().toArray();
        try (Job run = new Job(Host.UNLIMITED, 2)) {
            double[] seconds =
                    Arrays.stream(tenths).mapToDouble(TimesTest::seconds).toArray();
            double[] nanos = Arrays.stream(tenths).mapToDouble(TimesTest::nanos).toArray();
            Times times = new Times(TimeKind.DATE_TIME, reader -> reader.edit(seconds, nanos, MANY), MANY, run);

            assertThat(times.count()).isEqualTo(distinct.length);
            assertThat(Arrays.stream(distinct)
                            .map(time -> times.firstFrom(seconds(time), nanos(time)))
                            .toArray())
                    .isEqualTo(IntStream.range(0, distinct.length).toArray());
        }
    }

    static Stream<double[]> unevenTimes() {
        Random random = new Random(1);
        return Stream.of(
                new double[] {},
                new double[] {7},
                new double[] {Double.MAX_VALUE, 0, -Double.MAX_VALUE, 1, 0, -1, 5, 4, 3},
                new double[] {Double.MIN_VALUE, 0, 2 * Double.MIN_VALUE, 0, 0, 0, 0, 0, 0},
                DoubleStream.concat(random.doubles(MANY), DoubleStream.of(1e12)).toArray(),
                random.doubles(MANY, 0, 30).map(Math::exp).toArray());
    }

    /** Spans that are 0, overflow or underflow, one far time that crowds all others, and buckets of every size. */
    @ParameterizedTest
    @MethodSource("unevenTimes")
    void anyTimeFindsThePlaceOfAPlainSearch(double[] numbers) {
        double[] distinct = Arrays.stream(numbers).sorted().distinct().toArray();
        try (Job run = new Job(Host.UNLIMITED, 2)) {
            int count = numbers.length;
            Times times =
                    new Times(TimeKind.NUMBER, reader -> reader.edit(numbers, new double[count], count), count, run);

            double[] sought = DoubleStream.concat(Arrays.stream(distinct), DoubleStream.of(-1e300, 1e300))
                    .flatMap(time -> DoubleStream.of(time - 0.25, time, time + 0.25))
                    .toArray();
            assertThat(times.count()).isEqualTo(distinct.length);
            assertThat(Arrays.stream(sought)
                            .mapToInt(time -> times.firstFrom(time, 0))
                            .toArray())
                    .isEqualTo(Arrays.stream(sought)
                            .mapToInt(time -> Arrays.binarySearch(distinct, time))
                            .map(found -> found < 0 ? -found - 1 : found)
                            .toArray());
        }
    }

    private static double seconds(int tenths) {
        return Math.floorDiv(tenths, 10);
    }

    private static double nanos(int tenths) {
        return tenths % 10 * 1e8;
    }
}

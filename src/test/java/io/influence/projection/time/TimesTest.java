package io.influence.projection.time;

import static org.assertj.core.api.Assertions.assertThat;

import io.influence.runtime.Host;
import io.influence.runtime.Job;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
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
            Times times = new Times(TimeKind.DATE_TIME, MANY, run);
            times.add(
                    Arrays.stream(tenths).mapToDouble(TimesTest::seconds).toArray(),
                    Arrays.stream(tenths).mapToDouble(TimesTest::nanos).toArray(),
                    MANY);
            times.sort(run);

            assertThat(times.count()).isEqualTo(distinct.length);
            assertThat(Arrays.stream(distinct)
                            .map(time -> times.firstFrom(seconds(time), nanos(time)))
                            .toArray())
                    .isEqualTo(IntStream.range(0, distinct.length).toArray());
        }
    }

    private static double seconds(int tenths) {
        return Math.floorDiv(tenths, 10);
    }

    private static double nanos(int tenths) {
        return tenths % 10 * 1e8;
    }
}

package io.influence.bench.measuring;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.stream.IntStream;

/** Work that splits perfectly: arithmetic on no shared memory. It shows what the machine's threads can give just now. */
public final class PlainLoop {
    /** About a tenth of a second on one thread. */
    private static final long STEPS = 1L << 27;

    private PlainLoop() {}

    /** The result is only there so that the compiler cannot drop the work. */
    public static Timed<Long> on(int threads) {
        return Timed.timing(() -> IntStream.range(0, threads)
                .parallel()
                .mapToLong(thread -> mix(thread * STEPS, STEPS / threads))
                .sum());
    }

    private static long mix(long from, long steps) {
        long sum = 0;
        for (long step = from; step < from + steps; step++) {
            sum += HashCommon.murmurHash3(step);
        }
        return sum;
    }
}

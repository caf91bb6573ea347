package io.influence.bench;

import java.util.function.Function;
import java.util.function.Supplier;

/**
 * One timed run.
 *
 * @param peakBytes the most memory it was seen to use, 0 if nobody watched
 * @param chargedBytes the most memory it had declared to its host, 0 if it has none
 */
record Run<T>(T result, double seconds, long peakBytes, long chargedBytes) {
    Run(T result, double seconds) {
        this(result, seconds, 0, 0);
    }

    Run<T> withPeak(long bytes) {
        return new Run<>(result, seconds, bytes, chargedBytes);
    }

    Run<T> withCharged(long bytes) {
        return new Run<>(result, seconds, peakBytes, bytes);
    }

    <R> Run<R> map(Function<T, R> mapping) {
        return new Run<>(mapping.apply(result), seconds, peakBytes, chargedBytes);
    }

    static <T> Run<T> timing(Supplier<T> work) {
        long start = System.nanoTime();
        T result = work.get();
        return new Run<>(result, (System.nanoTime() - start) / 1e9);
    }
}

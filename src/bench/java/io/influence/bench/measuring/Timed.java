package io.influence.bench.measuring;

import java.io.Serializable;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * One timed run.
 *
 * @param peakBytes the most memory it was seen to use, 0 if nobody watched
 * @param chargedBytes the most memory it had declared to its host, 0 if it has none
 */
public record Timed<T>(T result, double seconds, long peakBytes, long chargedBytes) implements Serializable {
    public Timed(T result, double seconds) {
        this(result, seconds, 0, 0);
    }

    public Timed<T> withPeak(long bytes) {
        return new Timed<>(result, seconds, bytes, chargedBytes);
    }

    public Timed<T> withCharged(long bytes) {
        return new Timed<>(result, seconds, peakBytes, bytes);
    }

    public <R> Timed<R> map(Function<T, R> mapping) {
        return new Timed<>(mapping.apply(result), seconds, peakBytes, chargedBytes);
    }

    public static <T> Timed<T> timing(Supplier<T> work) {
        long start = System.nanoTime();
        T result = work.get();
        return new Timed<>(result, (System.nanoTime() - start) / 1e9);
    }
}

package io.influence.bench.measuring;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/** Reads this JVM's heap use from outside the code under test. */
final class HeapWatch {
    private static final long SAMPLE_MILLIS = 10;

    private HeapWatch() {}

    static long liveBytes() {
        System.gc();
        return usedBytes();
    }

    /** Adds to a run the most heap in use above what was live before it, uncollected garbage included. */
    static <T> Timed<T> watch(Supplier<Timed<T>> work) {
        long before = liveBytes();
        var peak = new AtomicLong();
        Runnable sample = () -> peak.accumulateAndGet(usedBytes(), Math::max);
        ScheduledExecutorService sampler = Executors.newSingleThreadScheduledExecutor();
        try {
            var sampling = sampler.scheduleWithFixedDelay(sample, 0, SAMPLE_MILLIS, MILLISECONDS);
            Timed<T> run = work.get();
            sampling.cancel(false);
            sample.run();
            return run.withPeak(peak.get() - before);
        } finally {
            sampler.shutdownNow();
        }
    }

    private static long usedBytes() {
        Runtime runtime = Runtime.getRuntime();
        return runtime.totalMemory() - runtime.freeMemory();
    }
}

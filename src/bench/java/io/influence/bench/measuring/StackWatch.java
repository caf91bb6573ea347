package io.influence.bench.measuring;

import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

/** Looks at a thread's stack every few milliseconds. That slows the thread a little, so a watched run is not a timed one. */
public final class StackWatch {
    private static final long PAUSE_NANOS = 2_000_000;

    private StackWatch() {}

    /** The share of the time of {@code work} in which the calling thread is in no method of the named class. */
    public static double shareOutside(String className, Runnable work) {
        Thread caller = Thread.currentThread();
        var done = new AtomicBoolean();
        CompletableFuture<Double> share = CompletableFuture.supplyAsync(
                () -> sample(caller, className, done), sampling -> new Thread(sampling).start());
        try {
            work.run();
        } finally {
            done.set(true);
        }
        return share.join();
    }

    /** Each look stands for the time since the last, because looks come late while all cores are busy. */
    private static double sample(Thread thread, String className, AtomicBoolean done) {
        long start = System.nanoTime();
        long last = start;
        long outside = 0;
        while (!done.get()) {
            boolean inside = Arrays.stream(thread.getStackTrace())
                    .anyMatch(frame -> frame.getClassName().equals(className));
            long now = System.nanoTime();
            outside += inside ? 0 : now - last;
            last = now;
            LockSupport.parkNanos(PAUSE_NANOS);
        }
        return (double) outside / (double) (last - start);
    }
}

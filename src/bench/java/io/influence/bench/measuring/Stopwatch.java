package io.influence.bench.measuring;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Repeats a trial often enough for a steady median, and a slow one less often. Each repeat is given its number, to use
 * as a random seed.
 *
 * @param budget seconds of measured time after which three runs are enough
 */
public record Stopwatch(double budget) {
    private static final int MIN_RUNS = 3;
    private static final int MAX_RUNS = 11;
    private static final int BUDGETS_OF_A_SLOW_RUN = 4;
    public static final double SECONDS_THAT_HIDE_A_COLD_START = 10;
    private static final double WINDOW_SECONDS = 0.25;
    private static final double SETTLED_COMPILER_SHARE = 0.05;

    /** For code in this JVM: warms it up, repeats it, and watches the heap. */
    public <T> Measurement<T> warm(IntFunction<Timed<T>> trial) {
        return attempt(() -> {
            Supplier<Timed<T>> watched = () -> HeapWatch.watch(() -> trial.apply(0));
            Timed<T> first = watched.get();
            if (first.seconds() >= SECONDS_THAT_HIDE_A_COLD_START) {
                return List.of(first);
            }
            if (isSlow(first.seconds())) {
                Timed<T> second = watched.get();
                if (isSlow(second.seconds())) {
                    return List.of(second);
                }
            }
            settleCompiler(trial);
            return repeat(run -> run == 0 ? watched.get() : trial.apply(run));
        });
    }

    /** For a native program, which has nothing to warm up. */
    public <T> Measurement<T> repeated(IntFunction<Timed<T>> trial) {
        return attempt(() -> repeat(trial));
    }

    /** For a run whose answer matters more than its time. */
    public static <T> Measurement<T> once(Supplier<Timed<T>> trial) {
        return exactly(1, repeat -> trial.get());
    }

    /** For runs whose answers matter more than their times, with the random seeds 0, 1, 2 and so on. */
    public static <T> Measurement<T> exactly(int runs, IntFunction<Timed<T>> trial) {
        return attempt(() -> IntStream.range(0, runs).mapToObj(trial).toList());
    }

    private boolean isSlow(double seconds) {
        return seconds >= BUDGETS_OF_A_SLOW_RUN * budget;
    }

    private <T> List<Timed<T>> repeat(IntFunction<Timed<T>> trial) {
        List<Timed<T>> runs = new ArrayList<>();
        double spent = 0;
        do {
            Timed<T> run = trial.apply(runs.size());
            runs.add(run);
            spent += run.seconds();
        } while (runs.size() < MAX_RUNS && !isSlow(spent) && (runs.size() < MIN_RUNS || spent < budget));
        return runs;
    }

    /** Runs the trial until the JIT compiler has all but stopped working. */
    private <T> void settleCompiler(IntFunction<Timed<T>> trial) {
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        double spent = 0;
        int run = 0;
        boolean settled = false;
        while (!settled && !isSlow(spent)) {
            long compiledBefore = compiler.getTotalCompilationTime();
            double window = 0;
            while (window < WINDOW_SECONDS) {
                int repeat = run++ % MAX_RUNS;
                window += Timed.timing(() -> trial.apply(repeat)).seconds();
            }
            double compiling = (compiler.getTotalCompilationTime() - compiledBefore) / 1e3;
            settled = compiling < SETTLED_COMPILER_SHARE * window;
            spent += window;
        }
    }

    private static <T> Measurement<T> attempt(Supplier<List<Timed<T>>> runs) {
        try {
            return Measurement.of(runs.get());
        } catch (RunFailure e) {
            return Measurement.failed(String.valueOf(e.getMessage()));
        } catch (OutOfMemoryError e) {
            return Measurement.failed("failed: OutOfMemoryError");
        }
    }
}

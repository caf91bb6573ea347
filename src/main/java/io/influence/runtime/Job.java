package io.influence.runtime;

import io.influence.runtime.tuning.Threshold;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * One <em>run</em>: a computation's handle on its {@link Host} and on the shared workers. (It has nothing to do with
 * the jobs of a schedule.) Arrays made through it are charged before they exist; closing it releases whatever is still
 * charged.
 */
public final class Job implements AutoCloseable {
    public static final int ARRAY_HEADER_BYTES = 16;

    /** Without compressed pointers; an upper bound with them. */
    public static final int REFERENCE_BYTES = 8;

    /** Long loops call {@link #check} when their counter has none of these bits. */
    public static final int CHECK_MASK = (1 << 12) - 1;

    /** Enough tasks to even out uneven ones, few enough that claiming them costs nothing. */
    private static final int RANGES_PER_WORKER = 32;

    /** One of several independent tasks. No two threads have the same {@code worker} at once. */
    public interface Task {
        void run(int worker, int index);
    }

    /** A task over the indexes {@code from} (inclusive) to {@code to} (exclusive). */
    public interface RangeTask {
        void run(int worker, int from, int to);
    }

    private final Host host;
    private final int workers;
    private final ToLongFunction<Threshold> thresholds;
    private final @Nullable Job parent;
    private final AtomicBoolean parallel;
    private final LongAdder arcsRead;
    private final AtomicLong reserved = new AtomicLong();

    public Job(Host host, int concurrency) {
        this(host, concurrency, Threshold::usual);
    }

    /** For tests, which reach on small graphs what is meant for large ones. */
    public Job(Host host, int concurrency, ToLongFunction<Threshold> thresholds) {
        this(host, workersFor(concurrency), thresholds, null);
    }

    private Job(Host host, int workers, ToLongFunction<Threshold> thresholds, @Nullable Job parent) {
        this.host = host;
        this.workers = workers;
        this.thresholds = thresholds;
        this.parent = parent;
        this.parallel = parent == null ? new AtomicBoolean() : parent.parallel;
        this.arcsRead = parent == null ? new LongAdder() : parent.arcsRead;
    }

    public static int workersFor(int concurrency) {
        return Math.min(concurrency, WorkerPool.MOST_WORKERS);
    }

    /** A part of this run whose memory can be released early, by closing it. */
    public Job scope() {
        return new Job(host, workers, thresholds, this);
    }

    public long threshold(Threshold threshold) {
        return thresholds.applyAsLong(threshold);
    }

    public int workers() {
        return workers;
    }

    public void check() {
        host.checkCancelled();
    }

    void countArcs(long arcs) {
        arcsRead.add(arcs);
    }

    /** The work of this run's searches so far, to within a few thousand arcs for each {@link Pacer}. */
    public long arcsRead() {
        return arcsRead.sum();
    }

    /** Calls {@link #check} once in some thousands of values of a loop counter. */
    public void checkAt(int counter) {
        if ((counter & CHECK_MASK) == CHECK_MASK) {
            host.checkCancelled();
        }
    }

    public void report(Progress.Phase phase, long done, long total) {
        host.report(new Progress(phase, done, total));
    }

    /** Runs the tasks on all workers. Inside another parallel task it runs them on the calling thread, as worker 0. */
    public void forEach(int tasks, Task task) {
        Task checked = (worker, index) -> {
            check();
            task.run(worker, index);
        };
        if (tasks > 1 && workers > 1 && parallel.compareAndSet(false, true)) {
            try {
                WorkerPool.run(Math.min(workers, tasks), tasks, checked);
            } finally {
                parallel.set(false);
            }
        } else {
            for (int index = 0; index < tasks; index++) {
                checked.run(0, index);
            }
        }
    }

    /** Splits {@code 0..size} into ranges of about {@code grain} or more. Where they are cut depends on concurrency. */
    public void forEachRange(int size, int grain, RangeTask task) {
        int ranges = Math.max(1, Math.min(size / Math.max(1, grain), workers * RANGES_PER_WORKER));
        forEach(
                ranges,
                (worker, range) ->
                        task.run(worker, (int) ((long) size * range / ranges), (int) (size * (range + 1L) / ranges)));
    }

    public void reserve(long bytes) {
        if (parent == null) {
            host.reserve(bytes);
        } else {
            parent.reserve(bytes);
        }
        reserved.addAndGet(bytes);
    }

    public void release(long bytes) {
        reserved.addAndGet(-bytes);
        if (parent == null) {
            host.release(bytes);
        } else {
            parent.release(bytes);
        }
    }

    /** What is charged to this run or scope now. */
    public long reservedBytes() {
        return reserved.get();
    }

    /** It also checks for cancellation, since clearing several large arrays in a row can take seconds. */
    public void reserveArray(long length, int bytesEach) {
        check();
        reserve(ARRAY_HEADER_BYTES + length * bytesEach);
    }

    public int[] ints(int length) {
        reserveArray(length, Integer.BYTES);
        return new int[length];
    }

    public long[] longs(int length) {
        reserveArray(length, Long.BYTES);
        return new long[length];
    }

    public double[] doubles(int length) {
        reserveArray(length, Double.BYTES);
        return new double[length];
    }

    /** The array itself if it has {@code length} entries, or else a longer copy that takes over its charge. */
    public int[] grow(int[] array, int length) {
        if (length <= array.length) {
            return array;
        }
        int capacity = grownCapacity(array.length, length);
        reserve((long) capacity * Integer.BYTES);
        int[] grown = Arrays.copyOf(array, capacity);
        release((long) array.length * Integer.BYTES);
        return grown;
    }

    /** As {@link #grow(int[], int)}. */
    public long[] grow(long[] array, int length) {
        if (length <= array.length) {
            return array;
        }
        int capacity = grownCapacity(array.length, length);
        reserve((long) capacity * Long.BYTES);
        long[] grown = Arrays.copyOf(array, capacity);
        release((long) array.length * Long.BYTES);
        return grown;
    }

    /** As {@link #grow(int[], int)}. */
    public double[] grow(double[] array, int length) {
        if (length <= array.length) {
            return array;
        }
        int capacity = grownCapacity(array.length, length);
        reserve((long) capacity * Double.BYTES);
        double[] grown = Arrays.copyOf(array, capacity);
        release((long) array.length * Double.BYTES);
        return grown;
    }

    private static int grownCapacity(int capacity, int needed) {
        return (int) Math.max(needed, Math.min(Limits.ARCS, capacity * 3L / 2));
    }

    @Override
    public void close() {
        release(reserved.get());
    }
}

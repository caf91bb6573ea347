package io.influence.runtime;

import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Phaser;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The threads that all calls share. A caller works on its own tasks too and never waits for a helper that has not
 * started, so a busy pool slows a call down but cannot stall it. Idle threads end by themselves.
 */
final class WorkerPool {
    /** The most ways that one call is split. Small machines allow four, so that they run the same code as large. */
    static final int MOST_WORKERS = Math.max(4, Runtime.getRuntime().availableProcessors());

    private static final long IDLE_MILLIS = 250;

    /** Rounds can be shorter than it takes to wake a parked thread, so a thread waits this long before it parks. */
    private static final long SPIN_NANOS = 200_000;

    private static final ThreadPoolExecutor HELPERS = createHelpers();

    private WorkerPool() {}

    private static ThreadPoolExecutor createHelpers() {
        AtomicInteger started = new AtomicInteger();
        int size = Math.max(1, Runtime.getRuntime().availableProcessors() - 1);
        ThreadPoolExecutor pool =
                new ThreadPoolExecutor(size, size, IDLE_MILLIS, TimeUnit.MILLISECONDS, new SpinningQueue(), work -> {
                    Thread thread = new Thread(work, "influence-worker-" + started.incrementAndGet());
                    thread.setDaemon(true);
                    return thread;
                });
        pool.allowCoreThreadTimeOut(true);
        return pool;
    }

    /** Runs every task, or throws the first failure. Either way no task is running when this returns. */
    static void run(int workers, int tasks, Job.Task task) {
        Round round = new Round(workers, tasks, task);
        Runnable helper = round::help;
        try {
            for (int i = 1; i < workers; i++) {
                HELPERS.execute(helper);
            }
            round.work(0);
        } finally {
            spinUntil(() -> round.busy.getUnarrivedParties() == 1);
            round.busy.arriveAndAwaitAdvance();
            for (int i = round.nextWorker.get(); i < workers; i++) {
                HELPERS.remove(helper);
            }
        }
        round.rethrowFailure();
    }

    private static void spinUntil(BooleanSupplier condition) {
        long start = System.nanoTime();
        while (!condition.getAsBoolean() && System.nanoTime() - start < SPIN_NANOS) {
            Thread.onSpinWait();
        }
    }

    private static final class SpinningQueue extends LinkedBlockingQueue<Runnable> {
        private static final long serialVersionUID = 1L;

        @Override
        public @Nullable Runnable poll(long timeout, TimeUnit unit) throws InterruptedException {
            spinUntil(() -> !isEmpty());
            return super.poll(timeout, unit);
        }
    }

    /**
     * Each worker starts on its own share of the tasks and then takes from the others'. So from round to round a task's
     * data mostly stays in one core's cache.
     */
    private static final class Round {
        /** Keeps the shares' counters on separate cache lines. */
        private static final int STRIDE = 32;

        private final int workers;
        private final int tasks;
        private final Job.Task task;
        private final AtomicIntegerArray taken;
        private final AtomicInteger nextWorker = new AtomicInteger(1);
        private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        private final Phaser busy = new Phaser(1) {
            @Override
            protected boolean onAdvance(int phase, int registeredParties) {
                return true;
            }
        };

        Round(int workers, int tasks, Job.Task task) {
            this.workers = workers;
            this.taken = new AtomicIntegerArray(workers * STRIDE);
            this.tasks = tasks;
            this.task = task;
        }

        void help() {
            boolean tooLate = busy.register() < 0;
            if (!tooLate) {
                work(nextWorker.getAndIncrement());
                busy.arrive();
            }
        }

        void work(int worker) {
            try {
                for (int i = 0; i < workers; i++) {
                    drain(worker, (worker + i) % workers);
                }
            } catch (RuntimeException | Error e) {
                failure.compareAndSet(null, e);
            }
        }

        private void drain(int worker, int share) {
            long first = (long) tasks * share / workers;
            long end = tasks * (share + 1L) / workers;
            while (failure.get() == null) {
                long index = first + taken.getAndIncrement(share * STRIDE);
                if (index >= end) {
                    return;
                }
                task.run(worker, (int) index);
            }
        }

        void rethrowFailure() {
            Throwable first = failure.get();
            if (first instanceof RuntimeException e) {
                throw e;
            }
            if (first instanceof Error e) {
                throw e;
            }
        }
    }
}

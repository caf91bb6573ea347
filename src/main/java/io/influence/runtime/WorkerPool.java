package io.influence.runtime;

import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Phaser;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * The threads that all calls share. A caller works on its own tasks too and never waits for a helper that has not
 * started, so a busy pool slows a call down but cannot stall it. Idle threads end by themselves.
 */
final class WorkerPool {
    /** The most ways that one call is split. Small machines allow four, so that they run the same code as large. */
    static final int MOST_WORKERS = Math.max(4, Runtime.getRuntime().availableProcessors());

    private static final long IDLE_MILLIS = 250;

    private static final ThreadPoolExecutor HELPERS = createHelpers();

    private WorkerPool() {}

    private static ThreadPoolExecutor createHelpers() {
        AtomicInteger started = new AtomicInteger();
        int size = Math.max(1, Runtime.getRuntime().availableProcessors() - 1);
        ThreadPoolExecutor pool = new ThreadPoolExecutor(
                size, size, IDLE_MILLIS, TimeUnit.MILLISECONDS, new LinkedBlockingQueue<>(), work -> {
                    Thread thread = new Thread(work, "influence-worker-" + started.incrementAndGet());
                    thread.setDaemon(true);
                    return thread;
                });
        pool.allowCoreThreadTimeOut(true);
        return pool;
    }

    /** Runs every task, or throws the first failure. Either way no task is running when this returns. */
    static void run(int workers, int tasks, Job.Task task) {
        Round round = new Round(tasks, task);
        Runnable helper = round::help;
        try {
            for (int i = 1; i < workers; i++) {
                HELPERS.execute(helper);
            }
            round.work(0);
        } finally {

            round.busy.arriveAndAwaitAdvance();
            for (int i = round.nextWorker.get(); i < workers; i++) {
                HELPERS.remove(helper);
            }
        }
        round.rethrowFailure();
    }

    /** Some tasks, which the workers take in turn until none is left or one has failed. */
    private static final class Round {

        private final int tasks;
        private final Job.Task task;
        private final AtomicLong taken = new AtomicLong();
        private final AtomicInteger nextWorker = new AtomicInteger(1);
        private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        private final Phaser busy = new Phaser(1) {
            @Override
            protected boolean onAdvance(int phase, int registeredParties) {
                return true;
            }
        };

        Round(int tasks, Job.Task task) {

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
                for (long index; failure.get() == null && (index = taken.getAndIncrement()) < tasks; ) {
                    task.run(worker, (int) index);
                }
            } catch (RuntimeException | Error e) {
                failure.compareAndSet(null, e);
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

package io.influence.procedure;

import io.influence.runtime.Progress;
import io.influence.runtime.Progress.Phase;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** Shows a call's progress in SHOW TRANSACTIONS, and in the log once it runs long. Any thread may call it. */
final class StatusLine {
    static final Duration LOG_INTERVAL = Duration.ofSeconds(10);

    private static final long SHOW_INTERVAL_NANOS = Duration.ofMillis(50).toNanos();

    /** Up to here every seed is shown, since a client that pulls slowly can stop at any. */
    private static final int SEEDS_ALWAYS_SHOWN = 1000;

    private final String procedure;
    private final Consumer<String> show;
    private final Consumer<String> log;
    private final LongSupplier nanoClock;
    private volatile long nextLog;
    private long nextShow;
    private long seeds;
    private Progress progress = new Progress(Phase.READING_NODES, /* done= */ 0, /* total= */ 0);

    StatusLine(String procedure, Consumer<String> show, Consumer<String> log, LongSupplier nanoClock) {
        this.procedure = procedure;
        this.show = show;
        this.log = log;
        this.nanoClock = nanoClock;
        this.nextShow = nanoClock.getAsLong();
        this.nextLog = nextShow + LOG_INTERVAL.toNanos();
    }

    synchronized void report(Progress latest) {
        boolean selecting = latest.phase() == Phase.SELECTING;
        boolean notable = latest.phase() != progress.phase() || (selecting && latest.done() <= SEEDS_ALWAYS_SHOWN);
        progress = latest;
        seeds = selecting ? latest.done() : seeds;
        long now = nanoClock.getAsLong();
        if (notable || now - nextShow >= 0) {
            nextShow = now + SHOW_INTERVAL_NANOS;
            show.accept(text());
        }
    }

    /** Called often, also in phases that have nothing new to report. */
    void logIfDue() {
        long now = nanoClock.getAsLong();
        if (now - nextLog >= 0) {
            logOnce(now);
        }
    }

    private synchronized void logOnce(long now) {
        if (now - nextLog >= 0) {
            nextLog = now + LOG_INTERVAL.toNanos();
            log.accept(text());
        }
    }

    private String text() {
        String percentage =
                progress.total() > 0 ? " " + Math.min(100, 100 * progress.done() / progress.total()) + "%" : "";
        boolean countsSeeds = seeds > 0 || progress.phase() == Phase.SELECTING;
        return procedure + ": " + progress.phase().text() + percentage
                + (countsSeeds ? ", seeds so far: " + seeds : "");
    }
}

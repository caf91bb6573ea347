package io.influence.schedule;

import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that is kept of a job across restarts.
 *
 * @param created in the job's time zone
 * @param configuration for influence.skim.write, with element ids in place of nodes
 * @param nextRun null while the job is paused. It moves on only when a run ends, so a run cut short is made again.
 */
record ScheduledJob(
        String name,
        Schedule schedule,
        ZonedDateTime created,
        Map<String, Object> configuration,
        Owner owner,
        @Nullable Instant nextRun,
        History history) {
    /**
     * @param name null if the server had authentication off
     * @param listed whether SHOW USERS had this name. It has none for users of an outside identity provider.
     * @param id tells this user from a later one of the same name; null where it is not known
     */
    record Owner(
            @Nullable String name, boolean listed, @Nullable String id) {
        Owner(@Nullable String name, boolean listed) {
            this(name, listed, null);
        }
    }

    /** {@code lastResult} is the row of the last successful write, and outlasts later failures. */
    record History(
            long runCount,
            @Nullable Instant lastRun,
            @Nullable Map<String, Object> lastResult,
            @Nullable String lastError) {
        static final History NONE = new History(/* runCount= */ 0, null, null, null);

        History after(Instant started, RunOutcome outcome) {
            if (outcome instanceof RunOutcome.Written written) {
                return new History(runCount + 1, started, written.result(), null);
            }
            return outcome instanceof RunOutcome.Failed
                    ? new History(runCount + 1, started, lastResult, outcome.error())
                    : new History(runCount, lastRun, lastResult, outcome.error());
        }
    }

    boolean isPaused() {
        return nextRun == null;
    }

    boolean isDue(Instant now) {
        return nextRun != null && !nextRun.isAfter(now);
    }

    ScheduledJob ownedBy(Owner newOwner) {
        return new ScheduledJob(name, schedule, created, configuration, newOwner, nextRun, history);
    }

    ScheduledJob paused() {
        return new ScheduledJob(name, schedule, created, configuration, owner, null, history);
    }

    ScheduledJob resumed(Instant now, Owner newOwner) {
        Instant next = isPaused() ? schedule.next(now) : nextRun;
        return new ScheduledJob(name, schedule, created, configuration, newOwner, next, history);
    }

    /** The next run is counted from the end of this one, so times that were missed are not made up one by one. */
    ScheduledJob afterRun(Instant started, Instant ended, RunOutcome outcome) {
        Instant next = isDue(ended) ? schedule.next(ended) : nextRun;
        ScheduledJob job =
                new ScheduledJob(name, schedule, created, configuration, owner, next, history.after(started, outcome));
        return outcome instanceof RunOutcome.Orphaned ? job.paused() : job;
    }
}

package io.influence.schedule;

import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A job as the schedule procedures show it. Times are in the job's time zone. */
public record JobRow(
        @Nullable String name,
        @Nullable String schedule,
        String status,
        @Nullable String owner,
        @Nullable ZonedDateTime nextRun,
        @Nullable ZonedDateTime lastRun,
        @Nullable Map<String, Object> lastResult,
        @Nullable String lastError,
        long runCount,
        @Nullable Map<String, Object> configuration) {
    enum Status {
        SCHEDULED,
        QUEUED,
        RUNNING,
        PAUSED,
        DROPPED,
        UNAVAILABLE;

        String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    static JobRow of(ScheduledJob job, Status status) {
        Map<String, Object> configuration = new TreeMap<>(job.configuration());
        configuration.put(JobRequest.TIME_ZONE, job.created().getZone().getId());
        ScheduledJob.History history = job.history();
        return new JobRow(
                job.name(),
                job.schedule().text(),
                status.word(),
                job.owner().name(),
                inZone(job.nextRun(), job),
                inZone(history.lastRun(), job),
                history.lastResult(),
                history.lastError(),
                history.runCount(),
                configuration);
    }

    /** Stands in for the jobs of a file that is not in use, so that they do not just vanish from the list. */
    static JobRow unavailable(String problem) {
        return new JobRow(null, null, Status.UNAVAILABLE.word(), null, null, null, null, problem, 0, null);
    }

    private static @Nullable ZonedDateTime inZone(@Nullable Instant time, ScheduledJob job) {
        return time == null ? null : time.atZone(job.created().getZone());
    }
}

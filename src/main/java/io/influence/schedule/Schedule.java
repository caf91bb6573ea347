package io.influence.schedule;

import io.influence.runtime.InfluenceException;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.temporal.TemporalAmount;
import org.jspecify.annotations.Nullable;

/** When a job runs. */
sealed interface Schedule permits CronSchedule, IntervalSchedule {
    /** The first time of this schedule strictly after {@code time}. */
    Instant next(Instant time);

    /** Text that {@link #parse} reads back. */
    String text();

    /** Reads the {@code when} argument. {@code start} is the job's creation, in the job's time zone. */
    static Schedule parse(@Nullable Object when, ZonedDateTime start) {
        if (!(when instanceof String || when instanceof TemporalAmount)) {
            throw invalid(when, "it is neither a string nor a duration");
        }
        // A Cypher duration prints as ISO 8601, and no cron field starts with a P.
        String text = when.toString().strip();
        return text.regionMatches(true, 0, "P", 0, 1)
                ? IntervalSchedule.parse(text, start)
                : CronSchedule.parse(text, start);
    }

    static InfluenceException invalid(@Nullable Object when, String reason) {
        return new InfluenceException("`when` cannot be " + Messages.quote(when) + ": " + reason
                + ". Give five cron fields (minute hour day month weekday) such as '30 2 * * *', a macro such as '@daily',"
                + " or a duration such as 'PT15M' or duration({hours: 6}).");
    }
}

package io.influence.schedule;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.Period;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Locale;

/**
 * Runs at {@code start} plus each whole multiple of an interval, so it never drifts. Days and months are those of the
 * calendar in the time zone of {@code start}; hours and less are elapsed time.
 */
record IntervalSchedule(String text, ZonedDateTime start, Period calendarPart, Duration clockPart) implements Schedule {
    private static final Duration SHORTEST = Duration.ofSeconds(1);
    private static final Duration LONGEST = ChronoUnit.CENTURIES.getDuration();

    static IntervalSchedule parse(String text, ZonedDateTime start) {
        String[] parts = text.toUpperCase(Locale.ROOT).split("T", 2);
        boolean hasClockPart = parts.length == 2;
        IntervalSchedule schedule;
        Duration length;
        try {
            schedule = new IntervalSchedule(
                    text,
                    start,
                    hasClockPart && parts[0].equals("P") ? Period.ZERO : Period.parse(parts[0]),
                    hasClockPart ? Duration.parse("PT" + parts[1]) : Duration.ZERO);
            length = schedule.meanLength();
        } catch (DateTimeException | ArithmeticException e) {
            throw Schedule.invalid(text, "it is not an ISO 8601 duration in whole units, or is far too long");
        }
        if (schedule.calendarPart.isNegative() || schedule.clockPart.isNegative()) {
            throw Schedule.invalid(text, "no part of an interval may be negative");
        }
        if (length.compareTo(SHORTEST) < 0 || length.compareTo(LONGEST) > 0) {
            throw Schedule.invalid(text, "an interval must be from 1 second to 100 years");
        }
        return schedule;
    }

    @Override
    public Instant next(Instant time) {
        // Months and days vary a little in length, so the mean gives a count that may be off either way.
        long count = Math.max(1, Duration.between(start.toInstant(), time).dividedBy(meanLength()));
        while (count > 1 && occurrence(count - 1).isAfter(time)) {
            count--;
        }
        while (!occurrence(count).isAfter(time)) {
            count++;
        }
        return occurrence(count);
    }

    private Instant occurrence(long count) {
        Period calendarTime = calendarPart.isZero() ? Period.ZERO : calendarPart.multipliedBy(Math.toIntExact(count));
        return start.plus(calendarTime).toInstant().plus(clockPart.multipliedBy(count));
    }

    private Duration meanLength() {
        return ChronoUnit.MONTHS
                .getDuration()
                .multipliedBy(calendarPart.toTotalMonths())
                .plusDays(calendarPart.get(ChronoUnit.DAYS))
                .plus(clockPart);
    }
}

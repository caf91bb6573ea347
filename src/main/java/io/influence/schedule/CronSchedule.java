package io.influence.schedule;

import com.cronutils.model.CronType;
import com.cronutils.model.definition.CronDefinitionBuilder;
import com.cronutils.model.time.ExecutionTime;
import com.cronutils.parser.CronParser;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.List;
import java.util.Locale;

/**
 * Five cron fields in a time zone. The library only matches wall-clock readings; what happens when the clocks change
 * is decided here. A job at named hours runs once in an hour that repeats, and at the change if its hour is skipped.
 * A job whose hour field starts with {@code *} keeps its rhythm: it runs whenever the clock shows a matching time.
 */
record CronSchedule(String text, ExecutionTime fields, boolean namesHours, ZoneRules zone) implements Schedule {
    private static final CronParser PARSER = new CronParser(CronDefinitionBuilder.instanceDefinitionFor(CronType.UNIX));
    private static final int FIELD_COUNT = 5;
    private static final int HOUR = 1;
    private static final int LONGEST_TEXT = 1000;

    static CronSchedule parse(String text, ZonedDateTime start) {
        List<String> words = words(text);
        if (words.size() != FIELD_COUNT || text.length() > LONGEST_TEXT) {
            throw Schedule.invalid(
                    text,
                    words.size() == FIELD_COUNT
                            ? "it is too long"
                            : "it has " + words.size() + " field(s), and cron takes five, with none for seconds");
        }
        ExecutionTime fields;
        boolean everMatches;
        try {
            // The library reads SUN as 7, and would then take SUN-THU for a range that runs backwards.
            String line = String.join(" ", CronRanges.spellOut(words)).replaceAll("(?i)SUN-(?=\\S*$)", "0-");
            fields = ExecutionTime.forCron(PARSER.parse(line).validate());
            everMatches = fields.nextExecution(start.withZoneSameLocal(ZoneOffset.UTC))
                    .isPresent();
        } catch (RuntimeException e) {
            throw Schedule.invalid(
                    text, e instanceof IllegalArgumentException ? Messages.describe(e) : "a field is malformed");
        }
        if (!everMatches) {
            throw Schedule.invalid(text, "no date matches it");
        }
        return new CronSchedule(
                text, fields, !words.get(HOUR).startsWith("*"), start.getZone().getRules());
    }

    boolean hasSpeltOutRange() {
        return !CronRanges.spellOut(words(text)).equals(words(text));
    }

    private static List<String> words(String text) {
        return List.of(expand(text).split("\\s+", -1));
    }

    /** The five fields that a macro such as {@code @daily} stands for; any other text as it is. */
    private static String expand(String text) {
        if (!text.startsWith("@")) {
            return text;
        }
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "@hourly" -> "0 * * * *";
            case "@daily", "@midnight" -> "0 0 * * *";
            case "@weekly" -> "0 0 * * 0";
            case "@monthly" -> "0 0 1 * *";
            case "@yearly", "@annually" -> "0 0 1 1 *";
            default -> throw Schedule.invalid(text, "the macros are @hourly, @daily, @weekly, @monthly and @yearly");
        };
    }

    @Override
    public Instant next(Instant time) {
        return namesHours ? nextOncePerReading(time) : nextShown(time);
    }

    /** A reading is a date and time as the clock shows it. Of the two moments that may show it, this takes the first. */
    private Instant nextOncePerReading(Instant time) {
        LocalDateTime reading = LocalDateTime.ofInstant(time, zone.getOffset(time));
        Instant next;
        do {
            reading = nextReading(reading);
            ZoneOffsetTransition change = zone.getTransition(reading);
            next = change != null && change.isGap() ? change.getInstant() : reading.toInstant(zone.getOffset(reading));
        } while (!next.isAfter(time));
        return next;
    }

    /** Searches each stretch between two changes of the clocks in turn, with the offset that holds during it. */
    private Instant nextShown(Instant time) {
        Instant after = time;
        ZoneOffset offset = zone.getOffset(time);
        ZoneOffsetTransition change = zone.nextTransition(time);
        while (true) {
            Instant next = nextReading(LocalDateTime.ofInstant(after, offset)).toInstant(offset);
            if (change == null || next.isBefore(change.getInstant())) {
                return next;
            }
            after = change.getInstant().minusSeconds(1);
            offset = change.getOffsetAfter();
            change = zone.nextTransition(change.getInstant());
        }
    }

    private LocalDateTime nextReading(LocalDateTime reading) {
        return fields.nextExecution(reading.truncatedTo(ChronoUnit.MINUTES).atZone(ZoneOffset.UTC))
                .orElseThrow(() -> Schedule.invalid(text, "no later date matches it"))
                .toLocalDateTime();
    }
}

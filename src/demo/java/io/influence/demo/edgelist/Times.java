package io.influence.demo.edgelist;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZonedDateTime;
import java.time.temporal.Temporal;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** A column that says when each edge happened, as the values that {@code timeProperty} takes. */
final class Times {
    private static final Pattern DATE_OR_CLOCK = Pattern.compile(
            "(\\d{4}([-/.])\\d\\d?\\2\\d\\d?|\\d\\d?([-/.])\\d\\d?\\3\\d{4}|\\d\\d?/\\d\\d?/\\d\\d)([T ].*)?"
                    + "|\\d\\d?:\\d\\d(:\\d\\d)?");
    private static final Pattern YEAR_FIRST = Pattern.compile("^(\\d{4})[/.](\\d\\d)[/.](\\d\\d)");
    private static final Pattern WITH_ZONE = Pattern.compile("T.*[-+Z]");

    private Times() {}

    /** Whether a person would take the cell for a date or a time of day, in whatever style. */
    static boolean isDateOrClock(String cell) {
        return DATE_OR_CLOCK.matcher(cell).matches();
    }

    /** One time a row, all of one type: Long, Double, LocalDate, LocalDateTime or ZonedDateTime. */
    static List<?> read(List<Row> rows, int column) {
        // As doubles, times in nanoseconds would lose their last digits.
        if (rows.stream().allMatch(row -> Numbers.isInteger(row.cell(column)))) {
            return rows.stream().map(row -> integer(row, column)).toList();
        }
        if (Numbers.isNumber(rows.get(0).cell(column))) {
            return Arrays.stream(Numbers.read(rows, column, "time")).boxed().toList();
        }
        Row first = rows.get(0);
        Class<?> type = temporal(first, column).getClass();
        return rows.stream()
                .map(row -> {
                    Temporal time = temporal(row, column);
                    if (!type.isInstance(time)) {
                        throw row.error(("the time '%s' is of another kind than '%s' on line %d."
                                        + " Give all times a time of day or none, and all a zone or none.")
                                .formatted(row.cell(column), first.cell(column), first.line()));
                    }
                    return time;
                })
                .toList();
    }

    private static long integer(Row row, int column) {
        try {
            return Long.parseLong(row.cell(column));
        } catch (NumberFormatException e) {
            throw row.error("the time in " + row.quoted() + " has too many digits. Use a coarser unit.");
        }
    }

    /** Only with the year first, since 01/02/2026 is two different days. */
    private static Temporal temporal(Row row, int column) {
        String text = YEAR_FIRST
                .matcher(row.cell(column))
                .replaceFirst("$1-$2-$3")
                .replaceFirst("(?<=^.{10}) +", "T")
                .replaceFirst(" ?UTC$", "Z")
                .replaceFirst(" ?([-+]\\d\\d):?(\\d\\d)$", "$1:$2");
        try {
            if (!text.contains("T")) {
                return LocalDate.parse(text);
            }
            return WITH_ZONE.matcher(text).find() ? ZonedDateTime.parse(text) : LocalDateTime.parse(text);
        } catch (DateTimeException e) {
            throw row.error(
                    "%s has no time in column %d that can be read in only one way.".formatted(row.quoted(), column + 1)
                            + " Write a number, or the year first, as in 2026-01-31 or 2026-01-31 14:30.");
        }
    }
}

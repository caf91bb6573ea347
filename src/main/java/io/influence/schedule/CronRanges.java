package io.influence.schedule;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Spells out the ranges that the cron library refuses or misreads: above all those that wrap, such as FRI-MON. */
final class CronRanges {
    private static final Pattern RANGE = Pattern.compile("(\\w{1,3})-(\\w{1,3})(?:/([1-9]\\d?))?");
    private static final int UNKNOWN = -1;

    /** The five fields, in their order. */
    private enum CronField {
        MINUTE(0, 59, 60, ""),
        HOUR(0, 23, 24, ""),
        DAY(1, 31, 31, ""),
        MONTH(1, 12, 12, "JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC"),
        /** Sunday is both 0 and 7. */
        WEEKDAY(0, 7, 7, "SUN MON TUE WED THU FRI SAT");

        private final int least;
        private final int most;
        private final int cycle;
        private final String names;

        CronField(int least, int most, int cycle, String names) {
            this.least = least;
            this.most = most;
            this.cycle = cycle;
            this.names = names;
        }

        int value(String word) {
            if (word.matches("\\d+")) {
                int number = Integer.parseInt(word);
                return number >= least && number <= most ? number : UNKNOWN;
            }
            int index = List.of(names.split(" ", -1)).indexOf(word.toUpperCase(Locale.ROOT));
            return index < 0 ? UNKNOWN : least + index;
        }
    }

    private CronRanges() {}

    /** Five fields with the same meaning. Whatever is malformed stays as it is, for the library to refuse. */
    static List<String> spellOut(List<String> fields) {
        return IntStream.range(0, fields.size())
                .mapToObj(at -> Arrays.stream(fields.get(at).split(",", -1))
                        .map(item -> spellOut(item, CronField.values()[at]))
                        .collect(Collectors.joining(",")))
                .toList();
    }

    private static String spellOut(String item, CronField field) {
        Matcher range = RANGE.matcher(item);
        if (!range.matches()) {
            return item;
        }
        int from = field.value(range.group(1));
        int to = field.value(range.group(2));
        // The library reads SUN as 7. That is right at the end of any range but SUN-SUN.
        boolean endsOnSunday = field == CronField.WEEKDAY && range.group(2).equalsIgnoreCase("SUN");
        boolean libraryIsRight = endsOnSunday ? from != 0 : from <= to;
        if (from == UNKNOWN || to == UNKNOWN || libraryIsRight) {
            return item;
        }
        int length = Math.floorMod(to - from, field.cycle);
        int step = range.group(3) == null ? 1 : Integer.parseInt(range.group(3));
        return IntStream.iterate(0, offset -> offset <= length, offset -> offset + step)
                .mapToObj(offset -> String.valueOf(field.least + (from - field.least + offset) % field.cycle))
                .collect(Collectors.joining(","));
    }
}

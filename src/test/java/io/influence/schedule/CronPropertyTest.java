package io.influence.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Random cron lines, each made together with the values it stands for, against a walk through the calendar. */
class CronPropertyTest {
    private record Field(String text, SortedSet<Integer> values) {}

    private record Line(Field minute, Field hour, Field day, Field month, Field weekday) {
        String text() {
            return String.join(" ", minute.text, hour.text, day.text, month.text, weekday.text);
        }

        boolean matches(LocalDate date) {
            int sundayLast = date.getDayOfWeek().getValue();
            boolean byWeekday = weekday.values.contains(sundayLast) || weekday.values.contains(sundayLast % 7);
            boolean byDay = day.values.contains(date.getDayOfMonth());
            boolean bothGiven = !day.text.equals("*") && !weekday.text.equals("*");
            return month.values.contains(date.getMonthValue()) && (bothGiven ? byDay || byWeekday : byDay && byWeekday);
        }

        Optional<LocalDateTime> firstAfter(LocalDateTime time) {
            return time.toLocalDate()
                    .datesUntil(time.toLocalDate().plusYears(9))
                    .filter(this::matches)
                    .flatMap(date -> hour.values.stream()
                            .flatMap(h -> minute.values.stream().map(m -> date.atTime(h, m))))
                    .filter(time::isBefore)
                    .findFirst();
        }
    }

    private final Random random = new Random(5);

    @Test
    void theNextRunIsTheFirstMatchingMinute() {
        for (int round = 0; round < 1000; round++) {
            Line line = new Line(field(0, 59), field(0, 23), field(1, 31), field(1, 12), field(0, 7));
            LocalDateTime time = LocalDateTime.of(2027, 1, 1, 0, 0).plusSeconds(random.nextInt(100_000_000));
            if (line.firstAfter(time).isEmpty()) {
                assertThatThrownBy(() -> parse(line)).hasMessageContaining("no date matches");
                continue;
            }
            Schedule schedule = parse(line);
            for (int step = 0; step < 3; step++) {
                LocalDateTime expected = line.firstAfter(time).orElseThrow();
                assertThat(schedule.next(time.toInstant(ZoneOffset.UTC)))
                        .as("'%s' after %s", line.text(), time)
                        .isEqualTo(expected.toInstant(ZoneOffset.UTC));
                time = expected;
            }
        }
    }

    private static Schedule parse(Line line) {
        return Schedule.parse(line.text(), LocalDate.of(2027, 1, 1).atStartOfDay(ZoneOffset.UTC));
    }

    private Field field(int least, int most) {
        SortedSet<Integer> values = new TreeSet<>();
        int step = 2 + random.nextInt(5);
        int form = random.nextInt(6);
        if (form < 3) {
            add(values, least, most, form == 0 ? step : 1);
            return new Field(form == 0 ? "*/" + step : "*", values);
        }
        List<String> items = new ArrayList<>();
        for (int count = 1 + random.nextInt(2); count > 0; count--) {
            int from = random.nextInt(least, most + 1);
            int to = random.nextBoolean() ? from : random.nextInt(least, most + 1);
            boolean stepped = to != from && random.nextBoolean();
            if (to < from) {
                addAroundTheEnd(values, least, most, from, to, stepped ? step : 1);
            } else {
                add(values, from, to, stepped ? step : 1);
            }
            items.add(from + (to != from ? "-" + to : "") + (stepped ? "/" + step : ""));
        }
        return new Field(String.join(",", items), values);
    }

    private static void addAroundTheEnd(SortedSet<Integer> values, int least, int most, int from, int to, int step) {
        // Weekday 7 is the same day as 0, and must not be passed twice.
        List<Integer> passed = new ArrayList<>();
        IntStream.rangeClosed(from, most == 7 ? 6 : most).forEach(passed::add);
        IntStream.rangeClosed(least, to).forEach(passed::add);
        for (int at = 0; at < passed.size(); at += step) {
            values.add(passed.get(at));
        }
    }

    private static void add(SortedSet<Integer> values, int from, int to, int step) {
        for (int value = from; value <= to; value += step) {
            values.add(value);
        }
    }
}

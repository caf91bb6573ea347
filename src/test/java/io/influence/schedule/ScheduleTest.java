package io.influence.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.influence.runtime.InfluenceException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In 2027 Berlin's clocks go from 02:00 to 03:00 on 28 March, and from 03:00 back to 02:00 on 31 October. */
class ScheduleTest {
    private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0 9 * * *     | 2027-03-27T08:00+01:00 | 2027-03-27T09:00+01:00 2027-03-28T09:00+02:00
            30 2 * * *    | 2027-03-27T12:00+01:00 | 2027-03-28T03:00+02:00 2027-03-29T02:30+02:00
            15,45 2-3 * * * | 2027-03-28T00:00+01:00 | 2027-03-28T03:00+02:00 2027-03-28T03:15+02:00 2027-03-28T03:45+02:00
            30 2 * * *    | 2027-10-30T12:00+02:00 | 2027-10-31T02:30+02:00 2027-11-01T02:30+01:00
            30 2 * * *    | 2027-10-31T02:10+01:00 | 2027-11-01T02:30+01:00
            30 * * * *    | 2027-10-31T02:00+02:00 | 2027-10-31T02:30+02:00 2027-10-31T02:30+01:00 2027-10-31T03:30+01:00
            0 * * * *     | 2027-10-31T02:00+02:00 | 2027-10-31T02:00+01:00 2027-10-31T03:00+01:00
            30 * * * *    | 2027-03-28T01:00+01:00 | 2027-03-28T01:30+01:00 2027-03-28T03:30+02:00
            0 0 29 2 *    | 2027-01-01T00:00+01:00 | 2028-02-29T00:00+01:00 2032-02-29T00:00+01:00
            0 6 * jan MON-tue | 2027-01-25T07:00+01:00 | 2027-01-26T06:00+01:00 2028-01-03T06:00+01:00
            0 0 13 * 5    | 2027-01-07T00:00+01:00 | 2027-01-08T00:00+01:00 2027-01-13T00:00+01:00 2027-01-15T00:00+01:00
            0 0 * * SAT-SUN | 2027-01-07T00:00+01:00 | 2027-01-09T00:00+01:00 2027-01-10T00:00+01:00 2027-01-16T00:00+01:00
            0 0 * * SUN-MON | 2027-01-07T00:00+01:00 | 2027-01-10T00:00+01:00 2027-01-11T00:00+01:00 2027-01-17T00:00+01:00
            0 8 * * FRI-MON | 2027-01-05T00:00+01:00 | 2027-01-08T08:00+01:00 2027-01-09T08:00+01:00 2027-01-10T08:00+01:00 2027-01-11T08:00+01:00 2027-01-15T08:00+01:00
            0 8 * * sat-2/2 | 2027-01-05T00:00+01:00 | 2027-01-09T08:00+01:00 2027-01-11T08:00+01:00 2027-01-16T08:00+01:00
            0 8 * * SUN-SUN | 2027-01-05T00:00+01:00 | 2027-01-10T08:00+01:00 2027-01-17T08:00+01:00
            0 22-2 * * *  | 2027-01-05T22:30+01:00 | 2027-01-05T23:00+01:00 2027-01-06T00:00+01:00 2027-01-06T01:00+01:00 2027-01-06T02:00+01:00 2027-01-06T22:00+01:00
            0 0 1 DEC-JAN,6 * | 2027-01-05T00:00+01:00 | 2027-06-01T00:00+02:00 2027-12-01T00:00+01:00 2028-01-01T00:00+01:00 2028-06-01T00:00+02:00
            @hourly       | 2027-10-31T01:10+02:00 | 2027-10-31T02:00+02:00 2027-10-31T02:00+01:00 2027-10-31T03:00+01:00
            @daily        | 2027-03-27T09:00+01:00 | 2027-03-28T00:00+01:00 2027-03-29T00:00+02:00
            @MIDNIGHT     | 2027-01-07T00:00+01:00 | 2027-01-08T00:00+01:00
            @weekly       | 2027-01-07T00:00+01:00 | 2027-01-10T00:00+01:00 2027-01-17T00:00+01:00
            @monthly      | 2027-01-07T00:00+01:00 | 2027-02-01T00:00+01:00 2027-03-01T00:00+01:00
            @yearly       | 2027-01-07T00:00+01:00 | 2028-01-01T00:00+01:00
            @annually     | 2027-01-07T00:00+01:00 | 2028-01-01T00:00+01:00
            PT15M         | 2027-01-01T10:07+01:00 | 2027-01-01T10:22+01:00 2027-01-01T10:37+01:00
            p1d           | 2027-03-27T09:00+01:00 | 2027-03-28T09:00+02:00 2027-03-29T09:00+02:00
            PT24H         | 2027-03-27T09:00+01:00 | 2027-03-28T10:00+02:00
            P1M           | 2027-01-31T09:00+01:00 | 2027-02-28T09:00+01:00 2027-03-31T09:00+02:00
            P1WT1H        | 2027-01-01T09:00+01:00 | 2027-01-08T10:00+01:00 2027-01-15T11:00+01:00
            """)
    void runsAtTheseTimes(String when, String from, String expected) {
        Instant time = instant(from);
        Schedule schedule = Schedule.parse(when, time.atZone(BERLIN));
        List<Instant> wanted =
                Arrays.stream(expected.split(" ")).map(ScheduleTest::instant).toList();
        List<Instant> runs = new ArrayList<>();
        while (runs.size() < wanted.size()) {
            time = schedule.next(time);
            runs.add(time);
        }
        assertThat(runs).isEqualTo(wanted);
    }

    @Test
    void anIntervalKeepsItsBeatAfterYearsAndWhenTheClockIsSetBack() {
        ZonedDateTime start = instant("2027-01-31T09:00+01:00").atZone(BERLIN);
        assertThat(Schedule.parse("PT1S", start).next(Instant.parse("2127-05-05T00:00:00.400Z")))
                .isEqualTo("2127-05-05T00:00:01Z");
        assertThat(Schedule.parse("P1M", start).next(instant("2036-02-01T00:00Z")))
                .isEqualTo(instant("2036-02-29T09:00+01:00"));
        assertThat(Schedule.parse("PT1H", start).next(instant("2020-01-01T00:00Z")))
                .isEqualTo(instant("2027-01-31T10:00+01:00"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "hourly",
                "@reboot",
                "@",
                "@daily * * * *",
                "* * * *",
                "0 * * * * *",
                "60 * * * *",
                "0 24 * * *",
                "0 0 0 * *",
                "0 0 * 13 *",
                "0 0 * * 8",
                "*/0 * * * *",
                "60-1 * * * *",
                "5-1/0 * * * *",
                "0 0 5-0 * *",
                "0 FRI-MON * * *",
                "0 0 30 2 *",
                "0 0 31 4,6 *",
                ", * * * *",
                "- * * * *",
                "1,,2 * * * *",
                "0 0 L * *",
                "0 0 * * ?",
                "1||2 * * * *",
                "P",
                "PT",
                "P1DT",
                "PT0S",
                "PT0.5S",
                "PT-1H",
                "P1DT-1H",
                "-PT1H",
                "P1.5D",
                "P101Y",
                "P2147483647Y",
                "PT9223372036854775807S"
            })
    void refusesWhatIsNoSchedule(String when) {
        assertThatThrownBy(() -> Schedule.parse(when, Instant.EPOCH.atZone(BERLIN)))
                .isInstanceOf(InfluenceException.class)
                .hasMessageContainingAll("`when`", "'" + when + "'", "PT15M");
    }

    private static Instant instant(String text) {
        return OffsetDateTime.parse(text).toInstant();
    }
}

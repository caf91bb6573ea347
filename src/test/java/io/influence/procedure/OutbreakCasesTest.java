package io.influence.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.OffsetTime;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Outbreaks that start at a time and leave people immune, and times that never end or that differ in zone. */
class OutbreakCasesTest extends BlockCases {
    private static final String TIMED = "timeProperty: 'w', " + SURE;
    private static final String TWO_DAYS = TIMED + ", maxDelay: 2, startTime: 1";
    private static final String IMMUNE = TWO_DAYS + ", immunity: true";
    private static final String TWICE_AT_B = "a>b:1, a>c:2, c>b:4, b>d:5";
    private static final String ROWS =
            ", relationshipQuery: 'MATCH (source)-[r]->(target) RETURN source, target, r.w AS w'";

    private List<Object> column(String procedure, String seeds, String config, String column) {
        return db
                .query("CALL influence." + procedure + "(" + ids(seeds) + ", {" + config + "}) YIELD " + column)
                .stream()
                .map(row -> row.get(column))
                .toList();
    }

    @Test
    void withoutAStartSeedsNeverRecoverAndTheCallSaysSo() {
        graph("a>b:1, a>c:30");
        Map<String, Object> endless = evaluation("a", TIMED + ", maxDelay: 2");
        assertThat(endless).containsEntry("influence", 3.0);
        assertThat(warnings(endless)).singleElement().asString().contains("never recover", "`startTime`", "`immunity");
        assertWarns(TIMED + ", maxDelay: 2", "sources", "never recover");
        assertThat(evaluation("a", TWO_DAYS)).containsEntry("influence", 2.0).containsEntry("warnings", List.of());
        assertThat(evaluation("a", TIMED)).containsEntry("warnings", List.of());
    }

    @Test
    void underImmunityOnlyTheFirstArrivalOpensAWindowInEveryKindOfGraph() {
        graph(TWICE_AT_B);
        db.query("CALL gds.graph.project('g', 'N', {R: {properties: 'w'}})");
        for (String source : List.of("", ROWS, ", graphName: 'g'")) {
            assertThat(evaluate("a", TWO_DAYS + source)).isEqualTo(4);
            assertThat(evaluate("a", IMMUNE + source)).isEqualTo(3);
        }
        assertThat(evaluate("a", IMMUNE + ", existingSeeds: " + ids("b"))).isEqualTo(3);
    }

    @Test
    void aSeedCatchesItAgainUnlessItIsImmune() {
        graph("a>b:3, b>a:5, a>c:7");
        assertThat(evaluate("a", TWO_DAYS)).isEqualTo(3);
        assertThat(evaluate("a", IMMUNE)).isEqualTo(2);
        assertThat(stats(TWO_DAYS + ", budget: 0, sources: " + ids("a"))).containsEntry("influence", 3.0);
        assertThat(stats(IMMUNE + ", budget: 0, sources: " + ids("a"))).containsEntry("influence", 2.0);
    }

    @Test
    void seedsArriveAtTheStartAndACurveBeginsThere() {
        graph("a>b:3, b>c:4");
        db.query("MATCH ()-[r]->() SET r.w = toInteger(r.w)");
        assertThat(column("trace", "a", IMMUNE, "arrival")).containsExactly(1L, 3L, 4L);
        assertThat(column("curve", "a", IMMUNE, "at")).containsExactly(1L, 2L, 3L, 4L);
        assertThat(column("curve", "a", IMMUNE, "influence")).containsExactly(1.0, 1.0, 2.0, 3.0);
    }

    /** With both unsure contacts or with neither, four fall ill. With only the rare one, b is over it before meeting d. */
    @Test
    void equalExtremesOfLuckDoNotMakeAnOutbreakExact() {
        graph(TWICE_AT_B + ", a>d:2");
        set("a", "b", "p: 1e-6");
        set("a", "d", "p: 0.5");
        String config = IMMUNE.replace(SURE, "probabilityProperty: 'p', defaultProbability: 1");
        Map<String, Object> row = evaluation("a", config);
        assertThat(row).containsEntry("influence", 4.0).containsEntry("warnings", List.of());
        assertThat((Double) row.get("standardError")).isBetween(1e-6, 0.04);
        assertThat((Double) stats(config + ", budget: 0, sources: " + ids("a")).get("standardError"))
                .isBetween(1e-6, 0.04);
    }

    @Test
    void aPlanRemovesOnlyWhatItsLimitNeedsUnderImmunity() {
        graph(TWICE_AT_B + ", d>e:6, d>f:6, a>g:3, g>h:4, g>i:4");
        String limit = ", maxInfluence: 3, sources: " + ids("a");
        assertThat(stats(TWO_DAYS + limit)).containsEntry("totalCost", 2.0);
        assertThat(stats(IMMUNE + limit)).containsEntry("totalCost", 1.0).containsEntry("warnings", List.of());
        assertThat(removed(IMMUNE + ", maxInfluence: 6, sources: " + ids("a"))).isEmpty();
    }

    @Test
    void everyProcedureTakesAStartAndThoseThatChooseSeedsRefuseImmunity() {
        graph("a>b:0, a>c:0, a>d:9, e>f:3");
        assertThat(skim(TWO_DAYS + ", seedSetSize: 1")).containsExactly("e+2");
        for (String call : List.of(
                "skim(",
                "greedy(",
                "scores(",
                "skim.stats(",
                "skim.write(",
                "skim.estimate(",
                "explain(" + ids("e") + ", ")) {
            assertThat(db.query("CALL influence." + call + "{" + TWO_DAYS + ", immunity: false})"))
                    .isNotEmpty();
            assertRefusal(() -> db.query("CALL influence." + call + "{" + IMMUNE + "})"))
                    .contains("`immunity`", "Choose without it", "influence.evaluate");
        }
        assertRefusal(() -> db.query("CALL influence.schedule.create('ill', '@daily', {" + IMMUNE + "})"))
                .contains("Choose without it");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            startTime: 1                                                                        | needs `timeProperty`
            immunity: true                                                                      | needs `timeProperty`
            timeProperty: 'w', startTime: '2026-01-01'                                          | date('2026-03-01')
            timeProperty: 'w', startTime: date('2026-01-01')                                    | `w` holds numbers
            timeProperty: 'w', immunity: true, startTime: 1                                     | needs `maxDelay`
            timeProperty: 'w', immunity: true, maxDelay: 2                                      | and `startTime`
            timeProperty: 'w', immunity: true, startTime: 1, endProperty: 'w'                   | conflicts with `endProperty`
            timeProperty: 'w', immunity: true, startTime: 1, maxDelay: 2, aggregation: 'sum'    | `aggregation`
            timeProperty: 'w', immunity: true, startTime: 1, maxDelay: 2, timeDirection: 'backward' | forward only
            """)
    void whatHasNoMeaningIsRefusedByName(String config, String reason) {
        graph("a>b:1");
        assertRefusal(() -> evaluate("a", config)).contains(reason);
    }

    @ParameterizedTest
    @ValueSource(strings = {"infectiousPeriod", "recovery"})
    void keysForRecoveryPointToAllThreeOfOurs(String key) {
        assertRefusal(() -> skim(key + ": 2")).contains("`maxDelay`", "`startTime`", "`immunity`");
    }

    /** The contacts of a are just before the start, at it, at the end of its window, and just after. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            0.1                                | 0.2              | 0.0001
            1800000000000000001                | 2                | 1
            date('2026-01-31')                 | duration('P1M')  | duration('P1D')
            datetime('2026-01-01T08:00+09:00') | duration('PT2H') | duration('PT0.000000001S')
            localdatetime('2026-01-01T23:00')  | duration('PT2H') | duration('PT1S')
            time('08:00+09:00')                | duration('PT2H') | duration('PT1S')
            localtime('08:00')                 | duration('PT2H') | duration('PT1S')
            """)
    void bothEndsOfASeedsWindowCountInEveryKindOfTime(String start, String window, String moment) {
        String end = start.equals("0.1") ? "0.3" : start + " + " + window;
        db.query(
                "CREATE (a:N {name: 'a'}) WITH a UNWIND [%s - %s, %1$s, %s, %3$s + %2$s] AS time CREATE (a)-[:R {w: time}]->()"
                        .formatted(start, moment, end));
        String config = TIMED + ", startTime: " + start;
        assertThat(evaluate("a", config + ", minDelay: " + window)).isEqualTo(4);
        assertThat(evaluate("a", config + ", maxDelay: " + window + ", immunity: true"))
                .isEqualTo(3);
    }

    @Test
    void aStartNeedsNoRelationship() {
        db.query("CREATE (:N {name: 'a'})");
        String config = SURE + ", timeProperty: 'name', startTime: date('2026-01-01')";
        assertThat(column("curve", "a", config, "at")).singleElement().hasToString("2026-01-01");
    }

    @ParameterizedTest
    @ValueSource(strings = {"9223372036854775807", "Infinity"})
    void aRelationshipCanStayOpenForEver(String never) {
        db.query("CREATE (:N {name: 'a'})-[:R {w: 5, e: %s}]->(:N)-[:R {w: 1, e: %1$s}]->(:N {name: 'c'})"
                .formatted(never));
        db.query("CALL gds.graph.project('g', 'N', {R: {properties: ['w', 'e']}})");
        String open = TIMED + ", endProperty: 'e'";
        assertThat(column("trace", "a", open + ", minDelay: 1", "arrival")).containsExactly(null, 5L, 6L);
        assertThat(column("trace", "a", open, "arrival")).containsExactly(null, 5L, 5L);
        assertThat(evaluate("a", open + ", minDelay: 1, graphName: 'g'")).isEqualTo(3);
        assertThat(column("curve", "a", open + ", minDelay: 100, at: [104, 105, 1e30]", "influence"))
                .containsExactly(2.0, 3.0, 3.0);

        for (String back : List.of(", timeDirection: 'backward'", ", timeDirection: 'backward', minDelay: 1")) {
            assertThat(column("trace", "c", open + back, "arrival"))
                    .containsExactly(null, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
            assertThat(column("curve", "c", open + back, "influence")).containsExactly(3.0);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "08:00+09:00, 09:00+01:00, 12:00+01:00",
        "09:00Z, 20:00-05:00, 23:30-11:00",
        "00:10+05:30, 02:00+05:30, 23:00-01:00"
    })
    void timesOfDayInSeveralZonesComeInCyphersOrder(String first, String second, String third) {
        db.query("CREATE (:N {name: 'a'})-[:R {w: time('%s')}]->()-[:R {w: time('%s')}]->()-[:R {w: time('%s')}]->()"
                .formatted(first, second, third));
        List<Object> arrivals = column("trace", "a", TIMED, "arrival").subList(1, 4);
        List<String> given = List.of(first, second, third);
        for (int hop = 0; hop < given.size(); hop++) {
            assertThat(((OffsetTime) arrivals.get(hop)).isEqual(OffsetTime.parse(given.get(hop))))
                    .isTrue();
        }
        String curve =
                "CALL influence.curve(" + ids("a") + ", {" + TIMED + "}) YIELD at, influence RETURN at, influence";
        assertThat(db.query(curve + " ORDER BY at")).isEqualTo(db.query(curve));
        assertThat(column("curve", "a", TIMED, "influence"))
                .map(Double.class::cast)
                .isSorted()
                .startsWith(2.0)
                .endsWith(4.0);
    }
}

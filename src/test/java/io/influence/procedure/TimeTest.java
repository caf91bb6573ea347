package io.influence.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Influence that flows only forward in time. */
class TimeTest extends Cases {
    private static final String TIMED = "timeProperty: 'w'";
    private static final String SURELY = TIMED + ", " + SURE;

    /** The path a, b, c, with these two Cypher values as its times. */
    private double alongAPath(String first, String second, String more) {
        db.clear();
        db.query("CREATE (:N {name: 'a'})-[:R {w: " + first + "}]->(:N)-[:R {w: " + second + "}]->(:N)");
        return evaluate("a", SURELY + more);
    }

    @Test
    void onlyRisingTimesMakeAPath() {
        graph("a>b:2, b>c:1, b>d:3");
        assertThat(evaluate("a", SURELY)).isEqualTo(3);
        assertThat(evaluate("a", TIMED + ", propagationProbability: 0.5, monteCarloSimulations: 100000"))
                .isCloseTo(1.75, within(0.012));
        assertThat(skim(SURELY)).containsExactly("a+3", "b+1");
    }

    @Test
    void aSeedMayStillGainThroughANodeThatIsCovered() {
        graph("s>m:5, t>m:1, m>z:3");
        String config = SURELY + ", existingSeeds: " + ids("s");
        assertThat(skim(config)).containsExactly("t+2");
        assertThat(seeds("greedy", config)).containsExactly("t+2");
        assertThat(db.query("CALL influence.scores({" + config + "})").get(0)).containsEntry("influence", 2.0);
    }

    @Test
    void eachDatedRelationshipHasItsOwnChance() {
        graph("a>b:1, a>b:1, a>b:3, b>c:2");
        assertThat(evaluate("a", TIMED + ", propagationProbability: 0.5, monteCarloSimulations: 100000"))
                .isCloseTo(1 + 7 / 8.0 + 3 / 4.0 / 2, within(0.01));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            1                                  | 1                                  |                      | 2
            1                                  | 1.0                                | 0                    | 3
            0.1                                | 0.3                                | 0.2                  | 3
            0.1                                | 0.3                                | 0.21                 | 2
            -5                                 | -3                                 | 2                    | 3
            1800000000000000001                | 1800000000000000002                |                      | 3
            1800000000000000001                | 1800000000000000003                | 3                    | 2
            date('2026-01-31')                 | date('2026-02-28')                 | duration('P1M')      | 3
            date('2026-01-01')                 | date('2026-01-02')                 | duration('PT25H')    | 2
            date('2026-01-01')                 | date('2026-01-02')                 | duration('PT36H')    | 2
            date('2026-01-01')                 | date('2026-01-03')                 | duration('PT36H')    | 3
            datetime('2026-01-01T01:00Z')      | datetime('2026-01-02T00:00Z')      | duration('P1D') - duration('PT1H') | 3
            datetime('2026-01-01T01:00Z')      | datetime('2026-01-01T23:59Z')      | duration('P1D') - duration('PT1H') | 2
            date('2026-01-01')                 | date('2026-01-31')                 | duration('P1M') - duration('P1D')  | 3
            date('2026-01-01')                 | date('2026-01-30')                 | duration('P1M') - duration('P1D')  | 2
            date('2026-01-01')                 | date('2026-01-01')                 | 0                    | 3
            date('2026-01-01')                 | date('2026-01-02')                 | duration('P9999999999Y') | 2
            datetime('2026-01-01T12:00+09:00') | datetime('2026-01-01T08:00Z')      |                      | 3
            datetime('2026-01-01T08:00Z')      | datetime('2026-01-01T12:00+09:00') |                      | 2
            datetime('2026-01-01T03:00Z')      | datetime('2026-01-01T12:00+09:00') |                      | 2
            localdatetime('2026-01-01T03:00')  | localdatetime('2026-01-01T03:00:00.000000001') |          | 3
            """)
    void timesAndDelaysAreComparedExactly(String first, String second, String delay, double reached) {
        assertThat(alongAPath(first, second, delay == null ? "" : ", minDelay: " + delay))
                .isEqualTo(reached);
    }

    @Test
    void timesThatHaveNoCommonOrderAreRefused() {
        assertRefusal(() -> alongAPath("date('2026-01-01')", "20260102", "")).contains("both numbers and dates");
        assertRefusal(() -> alongAPath("datetime()", "localdatetime()", "")).contains("with a zone", "without a zone");
        assertRefusal(() -> alongAPath("'2026-01-01'", "'2026-01-02'", "")).contains("Convert the text with date()");
        assertRefusal(() -> alongAPath("1", "null", "")).contains("has no property `w`");
        assertRefusal(() -> alongAPath("date()", "date()", ", minDelay: 2")).contains("holds dates", "a duration");
        assertRefusal(() -> alongAPath("1", "2", ", minDelay: duration('P1D')")).contains("holds numbers");
        assertRefusal(() -> alongAPath("1", "2", ", minDelay: -1")).contains("not negative");
        assertRefusal(() -> alongAPath("date()", "date()", ", minDelay: duration('P1D') - duration('PT24H0.001S')"))
                .contains("not negative");
    }

    @ParameterizedTest
    @ValueSource(strings = {"utility: 'distance'", "diffusion: 'linearThreshold'", "instanceProperty"})
    void otherModelsAreRefusedByName(String other) {
        graph("a>b:1");
        assertRefusal(() -> skim(TIMED + ", " + other + (other.contains(":") ? "" : ": 'w'")))
                .contains("`timeProperty`", other);
    }

    @Test
    void itWorksInEveryModeAndOnAGdsGraph() {
        graph("a>b:2, b>c:1, b>d:3");
        db.query("CALL gds.graph.project('dated', 'N', {R: {properties: 'w'}})");
        assertThat(skim(SURELY + ", graphName: 'dated'")).containsExactly("a+3", "b+1");
        assertThat(one("CALL influence.skim.mutate({" + SURELY + ", graphName: 'dated', mutateProperty: 'rank'})"))
                .containsEntry("influence", 4.0);
        assertThat(one("CALL influence.skim.stats({" + SURELY + ", seedSetSize: 1})"))
                .containsEntry("validatedInfluence", 3.0)
                .containsEntry("approximationRatio", 1.0);
        assertThat(one("CALL influence.skim.write({" + SURELY + ", aggregation: 'sum', budget: 2})"))
                .containsEntry("influence", 6.0);
        assertThat(one("CALL influence.skim.estimate({" + SURELY + "})")).containsEntry("relationshipCount", 3L);
        assertThat(db.query("CALL influence.explain(" + ids("a") + ", {" + SURELY + "})"))
                .hasSize(3);
    }
}

package io.influence.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** influence.trace and influence.curve, on cases that were worked by hand. */
class SpreadCasesTest extends Cases {
    private static final String TIMED = SURE + ", timeProperty: 'w'";
    private static final String DISTANCE = "utility: 'distance', " + WEIGHTED;

    private List<Map<String, Object>> rows(String procedure, String seeds, String config) {
        return db.query("CALL influence." + procedure + "(" + ids(seeds) + ", {" + config + "})");
    }

    private List<Object> column(String procedure, String seeds, String config, String column) {
        return rows(procedure, seeds, config).stream()
                .map(row -> row.get(column))
                .toList();
    }

    /** Rows such as {@code c via b from a at 2}. */
    private List<Object> trace(String seeds, String config) {
        return db
                .query(
                        "CALL influence.trace(" + ids(seeds) + ", {" + config + "}) YIELD node, via, seed, arrival"
                                + " RETURN node.name + coalesce(' via ' + via.name + ' from ' + seed.name, '') + coalesce(' at ' + toString(arrival), '') AS row")
                .stream()
                .map(row -> row.get("row"))
                .toList();
    }

    /** Rows such as {@code 2: 3.0}. */
    private List<String> curve(String seeds, String config) {
        return rows("curve", seeds, config).stream()
                .map(row -> row.get("at") + ": " + row.get("influence"))
                .toList();
    }

    @Test
    void theBestRouteIsTheEarliestTheShortestOrThatOfFewestHops() {
        graph("a>b:1, b>c:2, a>c:5");
        assertThat(trace("a", TIMED)).containsExactly("a", "b via a from a at 1.0", "c via b from a at 2.0");
        assertThat(curve("a", TIMED + ", at: [1, 2]")).containsExactly("1: 2.0", "2: 3.0");
        assertThat(curve("a", TIMED + ", at: [9, -4, 1.5, 9]"))
                .containsExactly("9: 3.0", "-4: 1.0", "1.5: 2.0", "9: 3.0");
        assertThat(trace("a", DISTANCE)).containsExactly("a at 0.0", "b via a from a at 1.0", "c via b from a at 3.0");
        assertThat(trace("a", SURE)).containsExactlyInAnyOrder("a at 0", "b via a from a at 1", "c via a from a at 1");
        assertThat(trace("a", DISTANCE + ", existingSeeds: " + ids("b"))).endsWith("c via b from b at 2.0");
    }

    @Test
    void underChanceEachHopIsRarer() {
        graph("a>b, b>c");
        String config = "propagationProbability: 0.5, monteCarloSimulations: 10000";
        assertThat(trace("a", config)).endsWith("c via b from a at 2");
        assertThat((Double) column("trace", "a", config, "chance").get(2)).isCloseTo(0.25, within(0.02));

        List<Map<String, Object>> curve = rows("curve", "a", config);
        assertThat(curve).extracting(row -> row.get("at")).containsExactly(0L, 1L, 2L);
        assertThat(curve.get(0)).containsEntry("influence", 1.0).containsEntry("standardError", 0.0);
        assertThat((Double) curve.get(1).get("influence")).isCloseTo(1.5, within(0.02));
        assertThat((Double) curve.get(1).get("standardError")).isCloseTo(0.005, within(0.0001));
        assertThat((Double) curve.get(2).get("influence")).isCloseTo(1.75, within(0.03));
        Map<String, Object> whole = evaluation("a", config);
        List.of("influence", "standardError", "share", "warnings")
                .forEach(name -> assertThat(curve.get(2)).containsEntry(name, whole.get(name)));
    }

    @Test
    void theUsualRouteWinsOverARareShortOne() {
        graph("s>t:0.2, s>m:0.6, m>t:1");
        assertThat(trace("s", "probabilityProperty: 'w'")).endsWith("t via m from s at 2");
    }

    /** Each of three is mostly reached from the one before it in the ring, and only sometimes from s. */
    @Test
    void usualRoutesThatFormARingStillEndAtTheSeed() {
        graph("s>a:0.1, s>b:0.1, s>c:0.1, a>b:1, b>c:1, c>a:1");
        assertThat(trace("s", "probabilityProperty: 'w', monteCarloSimulations: 2000"))
                .hasSize(4)
                .filteredOn(row -> row.toString().contains("via s from s"))
                .hasSize(1);
    }

    /** b is too early for d, until the spread has gone round through c. */
    @Test
    void aRouteMayPassANodeTwice() {
        graph("a>b:1, b>c:3, c>b:5, b>d:7");
        assertThat(trace("a", TIMED + ", maxDelay: 2"))
                .containsExactly("a", "b via a from a at 1.0", "c via b from a at 3.0", "d via b from a at 7.0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            1                                          | 3
            9007199254740993                           | 9007199254740995
            0.1                                        | 0.7
            date('2026-01-01')                         | date('2026-06-02')
            datetime('2026-03-28T09:00[Europe/Paris]') | datetime('2026-03-30T09:00:00.5[Europe/Paris]')
            localdatetime('1960-01-01T03:00')          | localdatetime('1960-01-01T03:00:00.000000002')
            localtime('09:00')                         | localtime('23:59')
            time('01:00+09:00')                        | time('12:00+09:00')
            """)
    void timesKeepTheirTypeInBothDirections(String first, String second) {
        Map<String, Object> times = one("CREATE (:N {name: 'a'})-[p:R {w: " + first + "}]->(:N {name: 'b'})-[q:R {w: "
                + second + "}]->(:N {name: 'c'}) RETURN p.w AS first, q.w AS second");
        String back = TIMED + ", timeDirection: 'backward'";
        assertThat(column("trace", "a", TIMED, "arrival"))
                .containsExactly(null, times.get("first"), times.get("second"));
        assertThat(column("trace", "c", back, "arrival"))
                .containsExactly(null, times.get("second"), times.get("first"));
        assertThat(column("curve", "a", TIMED, "at"))
                .hasSizeBetween(2, 50)
                .doesNotHaveDuplicates()
                .endsWith(times.get("second"));
        assertThat(column("curve", "a", TIMED, "influence")).startsWith(2.0).endsWith(2.0, 3.0);
        assertThat(column("curve", "c", back, "at")).endsWith(times.get("first"));
        assertThat(column("curve", "c", back + ", at: [" + second + ", " + first + "]", "influence"))
                .containsExactly(2.0, 3.0);
    }

    @Test
    void anOpenRelationshipIsCrossedAtOnceAndATripArrivesLater() {
        db.query("CREATE (:N {name: 'a'})-[:R {w: 5, e: 6}]->(:N {name: 'b'})-[:R {w: 1, e: 9}]->(:N {name: 'c'})");
        assertThat(column("trace", "a", TIMED + ", endProperty: 'e'", "arrival"))
                .containsExactly(null, 5L, 5L);
        assertThat(column("trace", "a", TIMED + ", endProperty: 'e', minDelay: 2.5", "arrival"))
                .containsExactly(null, 5L, 7.5);
        assertThat(curve("a", TIMED + ", endProperty: 'e', minDelay: 2.5, at: [7.4, 7.5]"))
                .containsExactly("7.4: 2.0", "7.5: 3.0");
        assertThat(trace("a", TIMED + ", arrivalProperty: 'e'")).containsExactly("a", "b via a from a at 6");
    }

    @Test
    void distancesComeInRoundStepsAndAddUpExactly() {
        graph("a>b:0.1, b>c:0.2, c>d:9");
        String config = DISTANCE + ", horizon: 1";
        assertThat(curve("a", config))
                .hasSize(31)
                .startsWith("0.0: 1.0")
                .contains("0.1: 2.0")
                .endsWith("0.29: 2.0", "0.3: 3.0");
        assertThat(curve("a", config + ", at: 0.3")).containsExactly("0.3: 3.0");
        assertThat(curve("a", "utility: 'distance', decay: 'inverse', horizon: 2"))
                .containsExactly("0.0: 1.0", "1.0: 2.0", "2.0: 2.5");
    }

    @Test
    void nodesThatDoNotCountAreStillOnTheRoute() {
        graph("a>b, b>c");
        String config = SURE + ", targets: " + ids("c");
        assertThat(trace("a", config)).hasSize(3);
        assertThat(curve("a", config)).containsExactly("0: 0.0", "1: 0.0", "2: 1.0");
    }

    @Test
    void aSpreadThatGoesNowhereSaysWhy() {
        graph("a>b:1");
        assertThat(curve("b", TIMED)).containsExactly("null: 1.0");
        assertThat(curve("", DISTANCE)).containsExactly("0.0: 0.0");
        assertThat(trace("", SURE)).isEmpty();
        for (String procedure : List.of("trace", "curve")) {
            assertThat(column(procedure, "b", SURE, "warnings"))
                    .singleElement()
                    .asString()
                    .contains("No seed has an outgoing arc");
            assertThat(column(procedure, "a", "propagationProbability: 1e-9, targets: " + ids("b"), "warnings"))
                    .singleElement()
                    .asString()
                    .contains("No instance reached");
        }
    }

    @Test
    void aRowIsNotCalledExactBecauseNoInstanceDiffered() {
        graph("a>b:1, b>c:1, a>c:0.00001");
        List<Object> errors = column("curve", "a", "probabilityProperty: 'w'", "standardError");
        assertThat(errors).hasSize(3).startsWith(0.0).endsWith(0.0);
        assertThat((Double) errors.get(1)).isPositive();
    }

    @Test
    void everyKindOfGraphGivesTheSameRows() {
        randomGraph(40, 160);
        db.query("CALL gds.graph.project('spread', 'N', {R: {properties: 'w'}})");
        String config = "timeProperty: 'w', maxDelay: 3, propagationProbability: 0.7";
        for (String graph : List.of(
                "graphName: 'spread'",
                "relationshipQuery: 'MATCH (source)-[r]->(target) RETURN source, target, r.w AS w'")) {
            assertThat(trace("n0", config + ", " + graph))
                    .hasSizeGreaterThan(10)
                    .isEqualTo(trace("n0", config));
            assertThat(curve("n0", config + ", " + graph)).isEqualTo(curve("n0", config));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            trace    | utility: 'survival'                 | not `utility: 'survival'`
            curve    | utility: 'reverseRank'              | not `utility: 'reverseRank'`
            trace    | aggregation: 'sum'                  | top-l of `aggregation: 'sum'`
            curve    | at: []                              | one or more hops or distances
            curve    | at: [1, -1]                         | at least 0
            curve    | at: [date()]                        | Times need `timeProperty`
            curve    | timeProperty: 'w', at: ['2026']     | one or more times
            curve    | timeProperty: 'w', at: [1, date()]  | `timeProperty` holds numbers
            evaluate | at: [1]                             | belongs to influence.curve
            """)
    void whatHasNoAnswerIsRefusedByName(String procedure, String config, String message) {
        graph("a>b:1");
        assertRefusal(() -> rows(procedure, "a", config)).contains(message);
    }
}

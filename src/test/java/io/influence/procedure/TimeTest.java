package io.influence.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Influence that flows only forward in time. */
class TimeTest extends Cases {
    private static final String TIMED = "timeProperty: 'w'";
    private static final String SURELY = TIMED + ", " + SURE;

    private static final String BACKWARD = ", timeDirection: 'backward'";
    private static final String OPEN = SURELY + ", endProperty: 'e'";
    private static final String TRIPS = SURELY + ", arrivalProperty: 'e'";

    /** Adds arcs such as {@code a>b:5:6}, whose times are {@code w} and {@code e}. */
    private void spans(String arcs) {
        db.query("""
        UNWIND split($arcs, ', ') AS arc WITH split(replace(arc, '>', ':'), ':') AS parts
        MERGE (a:N {name: parts[0]}) MERGE (b:N {name: parts[1]})
        CREATE (a)-[:R {w: toInteger(parts[2]), e: toInteger(parts[3])}]->(b)
        """, Map.of("arcs", arcs));
    }

    /** The path a, b, c, with these two Cypher values as its times. */
    private double alongAPath(String first, String second, String more) {
        db.clear();
        db.query("CREATE (:N {name: 'a'})-[:R {w: " + first + "}]->(:N)-[:R {w: " + second + "}]->(:N {name: 'c'})");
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
            localtime('09:00')                 | localtime('09:30')                 | duration('PT30M')    | 3
            localtime('23:50')                 | localtime('00:10')                 |                      | 2
            time('12:00+09:00')                | time('08:00Z')                     | duration('PT5H')     | 3
            localdatetime('2026-01-01T03:00')  | localdatetime('2026-01-01T03:00:00.000000001') |          | 3
            """)
    void timesAndDelaysAreComparedExactly(String first, String second, String delay, double reached) {
        assertThat(alongAPath(first, second, delay == null ? "" : ", minDelay: " + delay))
                .isEqualTo(reached);
        assertThat(evaluate("c", SURELY + BACKWARD + (delay == null ? "" : ", minDelay: " + delay)))
                .isEqualTo(reached);
    }

    @Test
    void timesThatHaveNoCommonOrderAreRefused() {
        assertRefusal(() -> alongAPath("date('2026-01-01')", "20260102", ""))
                .contains("Relationship ", "both numbers and dates", "Convert them");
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

    @Test
    void anOpenRelationshipIsCrossedAsEarlyAsTheDelayAllows() {
        spans("a>b:5:6, b>c:1:9, c>d:1:4");
        assertThat(evaluate("a", OPEN)).isEqualTo(3);
        assertThat(evaluate("a", OPEN + ", minDelay: 4")).isEqualTo(3);
        assertThat(evaluate("a", OPEN + ", minDelay: 4.5")).isEqualTo(2);
        assertThat(evaluate("d", OPEN + BACKWARD)).isEqualTo(3);
    }

    @Test
    void aTripLeavesAtOneTimeAndArrivesAtAnother() {
        spans("a>b:1:6, b>c:3:3, b>d:7:8");
        assertThat(evaluate("a", TRIPS)).isEqualTo(3);
        assertThat(evaluate("c", TRIPS + BACKWARD)).isEqualTo(2);
    }

    @Test
    void aLaterArrivalCanBeTheBetterOne() {
        graph("a>b:1, b>c:400");
        assertThat(evaluate("a", SURELY + ", maxDelay: 7")).isEqualTo(2);
        graph("a>b:398");
        assertThat(evaluate("a", SURELY + ", maxDelay: 7")).isEqualTo(3);
        graph("s>b:1, s>x:1, s>a:1");
        assertThat(skim(SURELY + ", maxDelay: 7, candidates: " + ids("a") + ", existingSeeds: " + ids("s")))
                .containsExactly("a+1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        0.1                | 0.4                | 0.3               | 3
        0.1                | 0.4                | 0.29              | 2
        date('2026-01-01') | date('2026-01-03') | duration('P2D')   | 3
        date('2026-01-01') | date('2026-01-03') | duration('PT47H') | 2
        date('2026-01-31') | date('2026-02-28') | duration('P1M')   | 3
        date('2026-01-31') | date('2026-03-01') | duration('P1M')   | 2
        """)
    void theLongestWaitIsIncludedInBothDirections(String first, String second, String delay, double reached) {
        assertThat(alongAPath(first, second, ", maxDelay: " + delay)).isEqualTo(reached);
        assertThat(evaluate("c", SURELY + BACKWARD + ", maxDelay: " + delay)).isEqualTo(reached);
        assertThat(evaluate("a", SURELY + BACKWARD)).isEqualTo(1);
    }

    @Test
    void lookingBackKeepsTheChancesOfTheArcsAsTheyHappened() {
        graph("a>c:1, b>c:1, d>c:1, e>c:1");
        assertThat(evaluate(
                        "c",
                        TIMED + BACKWARD + ", propagationProbability: 'weightedCascade', monteCarloSimulations: 20000"))
                .isCloseTo(2, within(0.03));
        assertThat(evaluation("a", SURELY + BACKWARD).get("warnings"))
                .asString()
                .contains("No arc leads to a seed");
    }

    /** Walks through every time that a rule allows, with none of the plugin's places, and counts the nodes that each can get to. */
    @ParameterizedTest
    @ValueSource(strings = {"end 0 -", "end 3 -", "arrival 1 -", "arrival 2 5", "none 0 3"})
    void everyKindOfGraphAgreesWithAWalkThroughTimeInBothDirections(String rule) {
        String[] parts = rule.split(" ", -1);
        int least = Integer.parseInt(parts[1]);
        int most = parts[2].equals("-") ? Integer.MAX_VALUE : Integer.parseInt(parts[2]);
        int nodes = 14;
        Random random = new Random(rule.hashCode());
        List<int[]> arcs = IntStream.range(0, 3 * nodes)
                .mapToObj(arc -> {
                    int start = random.nextInt(25);
                    return new int[] {
                        arc % nodes,
                        random.nextInt(nodes),
                        start,
                        start + (parts[0].equals("none") ? 0 : random.nextInt(9))
                    };
                })
                .filter(arc -> arc[0] != arc[1])
                .toList();
        spans(arcs.stream()
                .map(arc -> arc[0] + ">" + arc[1] + ":" + arc[2] + ":" + arc[3])
                .collect(Collectors.joining(", ")));

        Map<String, Double> reaches = new HashMap<>();
        Map<String, Double> reachedBy = new HashMap<>();
        for (int seed = 0; seed < nodes; seed++) {
            for (int node : walk(arcs, seed, parts[0].equals("end"), least, most)) {
                reaches.merge(Integer.toString(seed), 1.0, Double::sum);
                reachedBy.merge(Integer.toString(node), 1.0, Double::sum);
            }
        }

        String name = "times " + rule;
        db.query("CALL gds.graph.project($name, 'N', {R: {properties: ['w', 'e']}})", Map.of("name", name));
        String config =
                SURELY + ", minDelay: " + least + (parts[0].equals("none") ? "" : ", " + parts[0] + "Property: 'e'")
                        + (parts[2].equals("-") ? "" : ", maxDelay: " + most);
        for (String graph : List.of("", ", graphName: '" + name + "'", ", " + ROWS)) {
            assertThat(scores(config + graph)).isEqualTo(reaches);
            assertThat(scores(config + graph + BACKWARD)).isEqualTo(reachedBy);
        }
    }

    private static final String ROWS =
            "relationshipQuery: 'MATCH (source)-[r]->(target) RETURN source, target, r.w AS w, r.e AS e'";

    private static Set<Integer> walk(List<int[]> arcs, int seed, boolean open, int least, int most) {
        Set<List<Integer>> visits = new HashSet<>();
        for (int before = -1; before < visits.size(); ) {
            before = visits.size();
            for (int[] arc : arcs) {
                for (int time = arc[2]; time <= (open ? arc[3] : arc[2]); time++) {
                    int leaving = time;
                    if (arc[0] == seed
                            || visits.stream()
                                    .anyMatch(visit -> visit.get(0) == arc[0]
                                            && leaving - visit.get(1) >= least
                                            && leaving - visit.get(1) <= most)) {
                        visits.add(List.of(arc[1], open ? time : arc[3]));
                    }
                }
            }
        }
        return Stream.concat(Stream.of(seed), visits.stream().map(visit -> visit.get(0)))
                .collect(Collectors.toSet());
    }

    private Map<Object, Object> scores(String config) {
        return db
                .query("CALL influence.scores({" + config
                        + "}) YIELD node, influence RETURN node.name AS name, influence")
                .stream()
                .collect(Collectors.toMap(row -> row.get("name"), row -> row.get("influence")));
    }

    @Test
    void aBadSecondTimeNamesItsRelationship() {
        spans("a>b:5:4");
        String id = (String) one("MATCH ()-[r]->() RETURN elementId(r) AS id").get("id");
        db.query("CALL gds.graph.project('spans', 'N', {R: {properties: ['w', 'e']}})");
        assertRefusal(() -> skim(OPEN)).contains(id, "`e` = 4, which is before its `w`", "Correct it");
        assertRefusal(() -> skim(TRIPS + ", " + ROWS))
                .contains(id("a"), id("b"), "`arrivalProperty` must not be before");
        assertRefusal(() -> skim(OPEN + ", graphName: 'spans'")).contains(id("a"), id("b"), "is before its `w`");
        db.query("MATCH ()-[r]->() SET r.e = date()");
        assertRefusal(() -> skim(OPEN)).contains(id, "`endProperty` finds both numbers and dates");
        db.query("MATCH ()-[r]->() REMOVE r.e");
        assertRefusal(() -> skim(TRIPS)).contains(id, "has no property `e`", "coalesce()");
        db.query("MATCH ()-[r]->() SET r.w = localtime('23:00'), r.e = localtime('01:00')");
        assertRefusal(() -> skim(TRIPS)).contains(id, "do not pass midnight");
    }

    @Test
    void rulesThatCannotBeFollowedAreRefused() {
        spans("a>b:1:9000000000000000000");
        assertRefusal(() -> skim(OPEN + ", arrivalProperty: 'e'")).contains("conflicts with `endProperty`");
        assertRefusal(() -> skim(OPEN + ", maxDelay: 1")).contains("conflicts with `endProperty`");
        assertRefusal(() -> skim(OPEN + ", minDelay: duration('P1M')")).contains("days in place of months");
        assertRefusal(() -> skim(OPEN + ", minDelay: 1")).contains("too short to be added exactly");
        assertRefusal(() -> skim(SURELY + ", minDelay: 2, maxDelay: 1")).contains("at least `minDelay`");
        assertRefusal(() -> skim(SURELY + ", maxDelay: 0")).contains("`minDelay: 0`");
        assertRefusal(() -> skim(SURELY + ", maxDelay: duration('P1D')")).contains("`maxDelay`", "holds numbers");
        assertRefusal(() -> skim(SURE + BACKWARD)).contains("needs `timeProperty`");
        db.query("MATCH ()-[r]->() SET r.w = datetime('2026-01-30T23:00Z'), r.e = datetime('2026-01-31T01:00Z')");
        db.query("CREATE ()-[:R {w: datetime('2026-02-28T12:00Z'), e: datetime('2026-02-28T12:00Z')}]->()");
        assertRefusal(() -> skim(TRIPS + ", maxDelay: duration('P1M')")).contains("`maxDelay` counts months");
    }
}

package io.influence.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Calls that get a plausible answer to another question than the one meant. */
class WarningsTest extends WarningCases {
    private static final String ACTORS = "nodeLabels: 'Person', relationshipTypes: 'ACTED_IN'";
    private static final String ACTED_IN = "(:Person)-[:ACTED_IN]->(:Movie)";
    private static final String DISTANCE = "utility: 'distance', " + WEIGHTED;

    /** Routes in km: a hub with long ones, and two islands next to each other. */
    private static final String AIRPORTS = "hub>a:900, hub>b:1200, hub>c:1500, hub>d:2400, hub>e:800, isle>islet:3";

    private void addActors() {
        db.query("CREATE (m:Movie) FOREACH (i IN range(1, 5) | CREATE (:Person {name: 'p' + i})-[:ACTED_IN]->(m))");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "skim({%s})",
                "greedy({%s})",
                "skim.stats({%s})",
                "skim.estimate({%s})",
                "skim.write({%s})",
                "skim.mutate({%s, graphName: 'g', mutateProperty: 'rank' + randomUUID()})",
                "evaluate(SEEDS, {%s})"
            })
    void everyProcedureWarnsAndIsOtherwiseSilent(String call) {
        addActors();
        db.query("CALL gds.graph.project('g', ['Person', 'Movie'], 'ACTED_IN')");
        String withSeeds = call.replace("SEEDS", ids("p1"));
        assertThat(warningsOf(withSeeds.formatted(ACTORS)))
                .singleElement()
                .asString()
                .contains("no arcs", ACTED_IN, "`nodeLabels`");
        assertThat(warningsOf(withSeeds.formatted(SURE + ", nodeLabels: ['Person', 'Movie']")))
                .isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void theRowsStayAndEachHasTheWarning(Client client) {
        addActors();
        List<Map<String, Object>> rows = client.run(
                db,
                "CALL influence.skim({" + ACTORS + "}) YIELD node, marginalGain, warnings"
                        + " RETURN node.name AS name, marginalGain, size(warnings) AS warnings");
        assertThat(rows).map(Cases::seed).containsExactlyInAnyOrder("p1+1", "p2+1", "p3+1", "p4+1", "p5+1");
        assertThat(rows).allMatch(row -> row.get("warnings").equals(1L));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "nodeLabels: 'Person'",
                "nodeLabels: 'Movie'",
                "nodeLabels: 'Movie', relationshipTypes: 'ACTED_IN'",
                "nodeLabels: 'N', relationshipTypes: 'ACTED_IN'",
                "graphName: 'people'"
            })
    void aGraphWithoutArcsShowsWhatTheTypeJoins(String config) {
        addActors();
        graph(G);
        db.query("CALL gds.graph.project('people', 'Person', 'ACTED_IN')");
        assertWarning(config).contains(ACTED_IN).doesNotContain("[:R]");
    }

    @Test
    void theLabelsAreFoundWithoutTheTypeIndex() {
        addActors();
        Map<String, Object> index = one("SHOW LOOKUP INDEXES YIELD name, entityType, createStatement"
                + " WHERE entityType = 'RELATIONSHIP' RETURN name, createStatement");
        db.query("DROP INDEX $name", index);
        try {
            assertWarning(ACTORS).contains(ACTED_IN);
        } finally {
            db.query((String) index.get("createStatement"));
            db.query("CALL db.awaitIndexes()");
        }
    }

    @Test
    void theLabelsComeFromWhatTheUserMaySee() {
        addActors();
        db.query("MATCH (p:Person) CREATE (p)-[:SECRET]->(:Clinic)");
        String query = "CALL influence.skim.estimate({nodeLabels: 'Person'}) YIELD warnings";
        assertThat(one(query).toString()).contains("Clinic");
        try (var limited = Logins.begin(db, "limited", Logins.readingAllBut(db, "SECRET"))) {
            assertThat(limited.execute(query).next().toString())
                    .contains(ACTED_IN)
                    .doesNotContain("Clinic");
        }
    }

    @Test
    void otherReasonsForNoArcsAreToldApart() {
        graph("a>a");
        assertWarning("nodeLabels: 'N'").contains("(:N)-[:R]->(:N)", "to itself");
        db.query("MATCH ()-[r]->() DELETE r");
        assertWarning("nodeLabels: 'N'").contains("No relationship was found");
        db.query("MATCH (n) DELETE n");
        assertWarning("nodeLabels: 'N'").contains("no nodes");
    }

    @Test
    void candidatesWithoutOutgoingArcsPointToTheOrientation() {
        addActors();
        db.query("CREATE (:Hermit)");
        assertWarning(SURE + ", candidates: 'Movie'")
                .contains("No candidate has an outgoing arc", "`orientation: 'REVERSE'`");
        assertWarning(SURE + ", candidates: 'Person', orientation: 'REVERSE'").contains("`orientation: 'NATURAL'`");
        assertWarning(SURE + ", candidates: 'Hermit'").contains("no `orientation` helps");
        assertThat(warnings(SURE + ", candidates: 'Movie', orientation: 'REVERSE'"))
                .isEmpty();
        assertThat(warnings(SURE + ", candidates: 'Movie', orientation: 'UNDIRECTED'"))
                .isEmpty();
    }

    @Test
    void evaluateLooksAtItsSeedsAndNotAtTheCandidates() {
        graph(G);
        assertThat(warningsOf("evaluate(" + ids("x1,y1") + ", {" + SURE + "})"))
                .singleElement()
                .asString()
                .contains("No seed has an outgoing arc");
        assertThat(warningsOf("evaluate(" + ids("x1,C") + ", {" + SURE + ", candidates: " + ids("x1") + "})"))
                .isEmpty();
        assertThat(warningsOf("evaluate([], {" + SURE + "})")).isEmpty();
    }

    @Test
    void lengthsInKilometresNeedAnotherRate() {
        graph(AIRPORTS);
        assertThat(skim(DISTANCE).get(0)).isEqualTo("isle+1.25");
        assertWarning(DISTANCE).contains("`w` of 800 or more", "`decayRate: 0.00125`");
        assertThat(warnings(DISTANCE + ", decayRate: 0.00125")).isEmpty();
        assertThat(skim(DISTANCE + ", decayRate: 0.00125").get(0)).startsWith("hub+");
    }

    /** With exponential lengths of mean 800, 1 - exp(-100 / 800) = 12% are within 100, and 0.1% within 1. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
                    distance    | horizon: 799                                    | Raise `horizon`
                    distance    | horizon: 800                                    |
                    distance    | horizon: 100, decay: 'harmonic', decayRate: 1e-3 | Raise `horizon`
                    distance    | horizon: 100, weightDistribution: 'exponential' |
                    distance    | horizon: 1, weightDistribution: 'exponential'   | Raise `horizon`
                    distance    | decay: 'exponential', decayRate: 0.01           | try `decayRate
                    distance    | decay: 'exponential', decayRate: 0.004          |
                    distance    | decay: 'inverse'                                | try `decayRate
                    reverseRank | decay: 'inverse'                                |
                    reverseRank | horizon: 2                                      |
                    reverseRank | horizon: 1                                      | Raise `horizon`
                    reverseRank | horizon: 0.5                                    | Raise `horizon`
                    reverseRank | decay: 'exponential', decayRate: 10             | Lower `decayRate`
                    survival    | maxLifetime: 1                                  |
                    """)
    void aSteepDecayIsBlamedOnTheRightKey(String utility, String decay, String advice) {
        graph(AIRPORTS);
        String config = WEIGHTED + ", utility: '" + utility + "', " + decay;
        if (advice == null) {
            assertThat(warnings(config)).isEmpty();
        } else {
            assertWarning(config).contains(advice);
        }
    }

    @Test
    void aFewLongArcsOrPlainHopsAreNoCause() {
        graph("a>b:1, b>c:2, c>d:1e9, d>e:1e9");
        assertThat(warnings(DISTANCE)).isEmpty();
        assertThat(warnings("utility: 'distance', horizon: 1")).isEmpty();
        assertWarning("utility: 'distance', horizon: 0.5").contains("one hop", "`relationshipWeightProperty`");
    }

    @Test
    void warningsDoNotDependOnTheThreads() {
        db.query("CREATE (b:N) FOREACH (i IN range(0, 19999) | CREATE (:N)-[:R {w: 1000 + (i * 7919) % 20000}]->(b))");
        // The lower quartile is 6000, in the bucket from 5632 to 6144.
        for (int concurrency : List.of(1, 2)) {
            assertWarning(DISTANCE + ", reuseGraph: false, concurrency: " + concurrency)
                    .contains("5630 or more");
        }
    }

    @Test
    void anEstimateSaysThatAWriteMayStillBeRefused() {
        graph(G);
        db.query("MATCH (n) WITH collect(n) AS nodes UNWIND range(1, 10) AS i"
                + " WITH nodes[i - 1] AS n, i SET n.shuffled = i * 3 % 11");
        assertThat(warningsOf("skim.estimate({" + SURE + ", writeProperty: 'shuffled'})"))
                .singleElement()
                .asString()
                .contains("'shuffled'", "A write will be refused unless");
        assertThat(warningsOf("skim.estimate({" + SURE + ", writeProperty: 'shuffled', overwrite: true})"))
                .isEmpty();
    }

    @Test
    void timesInPlaceOfDaysAreNoticed() {
        db.query("CREATE (a:N), (b:N) FOREACH (i IN range(1, 40) | CREATE (a)-[:R {time: i, day: i % 20}]->(b))");
        assertWarning("instanceProperty: 'time'").contains("40 instances", "coarser");
        assertWarning("instanceProperty: 'time', orientation: 'UNDIRECTED'").contains("40 instances");
        assertThat(warnings("instanceProperty: 'day'")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
                    utility: 'explicit', candidates: 'Movie'                   | No candidate has an outgoing arc
                    nodeLabels: 'N', candidates: 'Movie'                       | No node of the chosen graph is a candidate
                    nodeLabels: 'N', nodeWeightProperty: 'fee', defaultNodeWeight: 0 | Every node is worth 0
                    """)
    void theReasonForNoRowsIsInTheEstimateAndTheLog(String keys, String reason) {
        String config = SURE + ", " + keys;
        addActors();
        graph(G);
        db.query("MATCH (p:Person) SET p.fee = 1");
        assertWarning(config).contains(reason);
        int before = log().length();
        assertThat(skim(config)).isEmpty();
        assertThat(log().substring(before)).contains("influence.skim returned no rows. " + reason);
    }

    private String log() {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        db.neo4j().printLogs(new PrintStream(text, true, StandardCharsets.UTF_8));
        return text.toString(StandardCharsets.UTF_8);
    }

    @ParameterizedTest
    @FieldSource("UTILITIES")
    void anOrdinaryGraphGetsNone(String utility) {
        randomGraph(60, 200);
        String weights = ", " + (utility.equals("reachability") ? SURE : WEIGHTED);
        assertThat(warnings("nodeWeightProperty: 'worth', utility: '" + utility + "'" + weights))
                .isEmpty();
    }
}

package io.influence.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.graphdb.Transaction;

/** Graphs as users bring them. */
class UserGraphsTest extends Cases {
    @ParameterizedTest
    @CsvSource({"NATURAL, a, 2", "reverse, b, 3", "REVERSE, a, 1", "UNDIRECTED, a, 3", "UNDIRECTED, b, 3"})
    void orientation(String orientation, String seed, double influence) {
        graph("a>b, c>b");
        assertThat(evaluate(seed, SURE + ", orientation: '" + orientation + "'"))
                .isEqualTo(influence);
    }

    /** With 2,000 other nodes, the chosen ones are few enough to be expanded one by one. */
    @ParameterizedTest
    @ValueSource(ints = {20, 2000})
    void aLabelChoosesItsNodesAmongOthersAndGaps(int others) {
        db.query(
                "UNWIND range(1, $others) AS i CREATE (:Other {i: i, influenceRank: 'mine'})",
                Map.of("others", others));
        graph(G);
        db.query("MATCH (o:Other) WHERE o.i % 3 = 0 DELETE o");
        db.query("MATCH (o:Other), (y {name: 'y1'}), (b {name: 'B'}) CREATE (y)-[:R]->(o), (o)-[:R]->(b)");
        assertThat(skim(SURE + ", nodeLabels: 'N'")).containsExactly("A+6", "C+3", "B+1");
        db.query("CALL influence.skim.write({" + SURE + ", nodeLabels: 'N'})");
        assertThat(one("MATCH (o:Other) RETURN collect(DISTINCT o.influenceRank) AS ranks"))
                .containsEntry("ranks", List.of("mine"));
    }

    @Test
    void severalLabelsAndTypesAreAUnion() {
        db.query("CREATE (a:P:Q {name: 'a'})-[:S]->(:P)-[:T]->(:Q)-[:U]->(:Q), (a)-[:S]->(:Z)");
        assertThat(evaluate("a", SURE + ", nodeLabels: ['P', 'Q'], relationshipTypes: ['S', 'T']"))
                .isEqualTo(3);
        assertThat(evaluate("a", SURE + ", nodeLabels: '*', relationshipTypes: ['S', '*']"))
                .isEqualTo(5);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2000})
    void aMissingWeightIsAnErrorUnlessThereIsADefault(int others) {
        db.query("UNWIND range(1, $others) AS i CREATE (:Other)", Map.of("others", others));
        graph("a>b:1");
        Object bare = one("MATCH (b {name: 'b'}) CREATE (b)-[r:BARE]->(:N) RETURN elementId(r) AS id")
                .get("id");
        String config = WEIGHTED + ", nodeLabels: 'N', utility: 'distance', horizon: 3";
        assertRefusal(() -> skim(config)).contains("`w`", (String) bare, "defaultWeight");
        assertThat(evaluate("a", config + ", defaultWeight: 2")).isEqualTo(3);
        assertThat(evaluate("a", config + ", defaultWeight: 2.5")).isEqualTo(2);
        assertThat(evaluate("a", config + ", relationshipTypes: 'R'")).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            '0.5'     | '0.5'    | probabilityProperty: 'v'                             | toFloat()
            0.0 / 0.0 | NaN      | probabilityProperty: 'v', defaultProbability: 0.5    | from 0 to 1
            -0.1      | -0.1     | probabilityProperty: 'v'                             | from 0 to 1
            1.5       | 1.5      | probabilityProperty: 'v'                             | from 0 to 1
            -1        | -1       | relationshipWeightProperty: 'v', utility: 'distance' | at least 0
            1.0 / 0.0 | Infinity | relationshipWeightProperty: 'v', utility: 'survival' | finite
            [1, 2]    | [1, 2]   | relationshipWeightProperty: 'v', utility: 'explicit' | finite
            0.0 / 0.0 | NaN      | instanceProperty: 'v'                                | no instance
            """)
    void aBadValueIsNamed(String literal, String shown, String config, String fix) {
        Object id = one("CREATE ()-[r:R {v: " + literal + "}]->() RETURN elementId(r) AS id")
                .get("id");
        assertRefusal(() -> skim(config)).contains((String) id, "`v` = " + shown, fix);
    }

    @Test
    void aBadOrMissingNodeWeightIsNamed() {
        db.query("CREATE ({name: 'a', worth: 2})-[:R]->({name: 'b'})-[:R]->({name: 'c', worth: 0.5})");
        String config = SURE + ", nodeWeightProperty: 'worth'";
        assertRefusal(() -> skim(config)).contains(id("b"), "`worth`", "defaultNodeWeight");
        assertThat(skim(config + ", defaultNodeWeight: 0")).containsExactly("a+2.5");
        db.query("MATCH (b {name: 'b'}) SET b.worth = -3");
        assertRefusal(() -> skim(config)).contains(id("b"), "-3");
    }

    @Test
    void linearThresholdChancesMayNotSumPastOne() {
        graph("a>c:0.7, b>c:0.6");
        assertRefusal(() -> skim("diffusion: 'linearThreshold', probabilityProperty: 'w'"))
                .contains(id("c"), "1.3", "weightedCascade");
    }

    @Test
    void integerAndFloatWeightsMix() {
        db.query("CREATE ({name: 'a'})-[:R {w: 1}]->()-[:R {w: 0.5}]->()-[:R {w: -0.0}]->()-[:R {w: 1}]->()");
        assertThat(evaluate("a", WEIGHTED + ", utility: 'distance', horizon: 2"))
                .isEqualTo(4);
    }

    @Test
    void namesWithQuotesAreNeverPastedIntoAQuery() {
        String name = "it's a `na\"me";
        String escaped = "`" + name.replace("`", "``") + "`";
        db.query("CREATE (:%1$s {name: 'a'})-[:%1$s {%1$s: 1}]->(:%1$s)".formatted(escaped));
        Map<String, Object> config = Map.of(
                "nodeLabels",
                name,
                "relationshipTypes",
                name,
                "probabilityProperty",
                name,
                "writeProperty",
                name + "}");
        assertThat(db.query("CALL influence.skim.write($config)", Map.of("config", config))
                        .get(0))
                .containsEntry("influence", 2.0);
        assertThat(db.query("MATCH (n {name: 'a'}) RETURN n[$key] AS rank", Map.of("key", name + "}")))
                .containsExactly(Map.of("rank", 1L));
    }

    @Test
    void anUnknownSeedIsQuoted() {
        graph(G);
        db.query("CREATE (:Other {name: 'outsider'}), ({name: 'gone'})");
        String gone = id("gone");
        db.query("MATCH (n {name: 'gone'}) DELETE n");
        for (String unknown : List.of("nonsense", gone, "4:00000000-0000-0000-0000-000000000000:0")) {
            assertRefusal(() -> db.query("CALL influence.evaluate([$id])", Map.of("id", unknown)))
                    .contains("`seeds`", "'" + unknown + "'");
        }
        assertRefusal(() -> evaluate("outsider", "nodeLabels: 'N'")).contains(id("outsider"), "nodeLabels");
        assertRefusal(() -> skim("nodeLabels: 'N', existingSeeds: " + ids("outsider")))
                .contains("existingSeeds");
    }

    @Test
    void theCallersUncommittedChangesCount() {
        db.query("UNWIND range(1, 20000) AS i CREATE (n:Old)-[:R]->(n)");
        try (Transaction transaction = db.service().beginTx()) {
            graph(transaction, G);
            String query = seedQuery("skim", SURE + ", seedSetSize: 2");
            assertThat(transaction.execute(query).stream().map(Cases::seed)).containsExactly("A+6", "C+3");
            transaction.execute("MATCH (a {name: 'A'}) DETACH DELETE a").close();
            assertThat(transaction.execute(query).stream().map(Cases::seed)).containsExactly("B+5", "C+3");
        }
    }

    @ParameterizedTest
    @FieldSource("UTILITIES")
    void anEmptyGraphGivesNoSeedsAndNoError(String utility) {
        String config = "utility: '" + utility + "', propagationProbability: 0.5";
        assertThat(skim(config)).isEmpty();
        assertThat(seeds("greedy", config)).isEmpty();
        assertThat(evaluate("", config)).isZero();
        assertThat(db.query("CALL influence.explain([], {" + config + "})")).isEmpty();
        for (String mode : List.of("stats", "write")) {
            assertThat(one("CALL influence.skim." + mode + "({" + config + "})"))
                    .containsEntry("seedCount", 0L)
                    .containsEntry("influence", 0.0);
        }
    }

    @ParameterizedTest
    @FieldSource("UTILITIES")
    void rowsAreTheSameAtAnyConcurrencyAndAShorterRunIsAPrefix(String utility) {
        randomGraph(1000, 20_000);
        String config = "utility: '" + utility + "', probabilityProperty: 'p', monteCarloSimulations: 4, sketchSize: 16"
                + (utility.equals("reachability") ? "" : ", " + WEIGHTED);
        List<String> serial = skim(config + ", concurrency: 1, seedSetSize: 12");
        assertThat(serial).hasSize(12);
        assertThat(skim(config + ", concurrency: 4, seedSetSize: 12, reuseGraph: false"))
                .isEqualTo(serial);
        assertThat(skim(config + ", concurrency: 3, seedSetSize: 5")).isEqualTo(serial.subList(0, 5));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            a>b:1e300, b>c:1e300          | 'distance', horizon: 2e300    | a+3
            a>b:2e-200, a>c:3e-200        | 'distance', horizon: 2e-200   | a+2 c+1
            a>b:1, b>c:1e300              | 'distance', horizon: 5        | a+2 c+1
            a>b:1e-30, b>c:1              | 'distance', candidates: 'Top' | a+2.5
            a>b:1e200, c>b:2e200          | 'reverseRank'                 | a+1.5 c+1 b+0.5
            a>x:1e15, b>x:1e14, b>y:1e-15 | 'explicit'                    | a+1000000000000000 b+0.000000000000001
            """)
    void extremeWeightsGiveRightAnswers(String arcs, String utility, String expected) {
        graph(arcs);
        db.query("MATCH (a {name: 'a'}) SET a:Top");
        assertThat(String.join(" ", skim(WEIGHTED + ", utility: " + utility))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a>b:1e-20, b>c:1e20  | reverseRank | too wide a range
            a>b:1, b>c:1e300     | distance    | horizon
            a>b:1e308, b>c:1e308 | survival    | Rescale
            a>b:1e-320           | explicit    | Rescale
            """)
    void weightsBeyondReachAreRefused(String arcs, String utility, String fix) {
        graph(arcs);
        assertRefusal(() -> skim(WEIGHTED + ", utility: '" + utility + "'"))
                .contains("relationshipWeightProperty", fix);
    }
}

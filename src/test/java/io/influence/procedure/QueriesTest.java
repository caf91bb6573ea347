package io.influence.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.graphdb.Transaction;

/** Graphs that the user's own Cypher defines, and the nodes that count. */
class QueriesTest extends Cases {
    private static final String ALL_ARCS = "MATCH (a:N)-[r:R]->(b) RETURN a AS source, b AS target";
    private static final List<String> EVERY_MODE = List.of(
            "skim(%s)",
            "greedy(%s)",
            "scores(%s)",
            "skim.stats(%s)",
            "skim.write(%s)",
            "skim.estimate(%s)",
            "evaluate([], %s)",
            "explain([], %s)");

    private static String arcs(String query) {
        return "relationshipQuery: \"" + query + "\"";
    }

    @Test
    void aQueryFiltersByAParameter() {
        graph("a>b:2019, a>c:2019, a>d:2019, e>f:2024, e>g:2024");
        assertThat(skim(arcs("MATCH (a)-[r]->(b) WHERE r.w >= $since RETURN a AS source, b AS target")
                        + ", parameters: {since: 2023}, " + SURE))
                .containsExactly("e+3");
    }

    @Test
    void aColumnTurnsCountsIntoChances() {
        graph("a>b, ".repeat(10) + "c>d, c>e");
        String config = arcs("MATCH (a)-->(b) RETURN a AS source, b AS target, 1 - 0.9 ^ count(*) AS chance")
                + ", probabilityProperty: 'chance', monteCarloSimulations: 100000";
        assertThat(evaluate("a", config)).isCloseTo(2 - Math.pow(0.9, 10), within(0.006));
        assertThat(evaluate("c", config)).isCloseTo(1.2, within(0.006));
    }

    @Test
    void onlyTargetsCount() {
        graph("u1>P1, u2>P1, u3>P1, u2>P2, u3>P2, u4>P3");
        db.query("MATCH (u)-->(p) SET u:Customer, u.spend = toInteger(right(u.name, 1)), p:Product");
        String config = "orientation: 'REVERSE', " + SURE;
        assertThat(skim(config + ", candidates: 'Product', targets: 'Customer'"))
                .containsExactly("P1+3", "P3+1");
        assertThat(skim(config + ", candidates: ['Product'], targets: ['Customer'], nodeWeightProperty: 'spend'"))
                .containsExactly("P1+6", "P3+4");
        assertThat(skim(config + ", candidates: 'Product', targets: " + ids("u4,u2")))
                .containsExactly("P1+1", "P3+1");
        assertThat(skim(config + ", existingSeeds: 'Product', candidates: ['Product', 'Customer']"))
                .isEmpty();
        assertThat(evaluation("", config + ", existingSeeds: ['Product'], targets: 'Customer'"))
                .containsEntry("influence", 4.0)
                .containsEntry("share", 1.0);
        assertRefusal(() -> skim("targets: 'Custmer'")).contains("`targets`", "Did you mean `Customer`?");
        assertThat(one("CALL influence.skim.estimate({nodeLabels: 'Product', targets: 'Customer'})")
                        .get("warnings")
                        .toString())
                .contains("No node of the chosen graph is a target");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "probabilityProperty: 'p'",
                "utility: 'distance', weightDistribution: 'exponential', orientation: 'UNDIRECTED', monteCarloSimulations: 4, "
                        + WEIGHTED,
                "utility: 'explicit', instanceProperty: 'day', " + WEIGHTED,
                "timeProperty: 'w', probabilityProperty: 'p', nodeWeightProperty: 'worth'"
            })
    void rowOrderAndTheWayOfChoosingChangeNothing(String model) {
        randomGraph(300, 6000);
        List<String> byType = skim(model + ", relationshipTypes: 'R'");
        String rows = ALL_ARCS + ", r.w AS w, r.p AS p, r.day AS day";
        assertThat(byType).hasSize(10);
        assertThat(skim(model + ", " + arcs(rows))).isEqualTo(byType);
        assertThat(skim(model + ", " + arcs(rows + " ORDER BY rand()"))).isEqualTo(byType);
        assertThat(skim(model + ", nodeLabels: 'N', " + arcs(rows + " ORDER BY rand()")))
                .isEqualTo(byType);
        assertThat(skim(model + ", nodeQuery: 'MATCH (n:N) RETURN n AS node ORDER BY rand()'"))
                .isEqualTo(byType);
    }

    @Test
    void aNodeQueryChoosesNodesAndGivesThemColumns() {
        graph(G);
        db.query("MATCH (n) SET n.worth = 100, n.fee = 2");
        String nodes =
                "nodeQuery: 'MATCH (n) WHERE n.name <> $out RETURN n AS node, size(n.name) AS worth', parameters: {out: 'A'}, ";
        assertThat(skim(nodes + SURE + ", nodeWeightProperty: 'worth', costProperty: 'fee', budget: 5"))
                .containsExactly("B+9", "C+5");
        assertThat(skim(nodes + SURE + ", seedSetSize: 1, " + arcs(ALL_ARCS))).containsExactly("B+5");
        assertRefusal(
                        () -> skim(
                                "nodeQuery: 'MATCH (n)-->(m) RETURN n AS node, m.name AS team', groupProperty: 'team', maxPerGroup: 1"))
                .contains("more than once", "`team`");
        assertRefusal(() -> skim("nodeQuery: 'MATCH (n) RETURN n AS node, -1 AS worth', nodeWeightProperty: 'worth'"))
                .contains("`nodeQuery`", "-1");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "MATCH (a)-->(b) SET a.touched = true RETURN a AS source, b AS target, a AS node",
                "MATCH (a)-->(b) CALL (a) { DETACH DELETE a } IN TRANSACTIONS RETURN a AS source, b AS target, a AS node",
                "MATCH (a)-->(b) CALL (a) { RETURN 1 AS one } IN TRANSACTIONS RETURN a AS source, b AS target, a AS node",
                "CALL db.createLabel('Touched') MATCH (a)-->(b) RETURN a AS source, b AS target, a AS node",
                "CALL dbms.listConnections() YIELD connectionId MATCH (a)-->(b) RETURN a AS source, b AS target, a AS node",
                "CALL influence.skim.write({}) YIELD seedCount MATCH (a)-->(b) RETURN a AS source, b AS target, a AS node",
                "PROFILE CREATE (a) RETURN a AS source, a AS target, a AS node",
                "CREATE INDEX touched FOR (n:N) ON (n.touched)",
                "CREATE USER touched SET PASSWORD 'not-a-real-password'",
                "SHOW USERS",
                "SHOW INDEXES YIELD id AS source, name AS target, type AS node",
                "TERMINATE TRANSACTION 'neo4j-transaction-0' YIELD transactionId AS source, username AS target, message AS node"
            })
    void aQueryThatWritesOrAdministersIsRefusedInEveryMode(String query) {
        graph(G);
        String state = "MATCH (n) RETURN collect(properties(n)) AS nodes";
        Map<String, Object> before = one(state);
        for (String key : List.of("relationshipQuery", "nodeQuery")) {
            Map<String, Object> parameters = Map.of("config", Map.of(key, query));
            Stream.concat(EVERY_MODE.stream(), Stream.of("schedule.create('bad', '@daily', %s)"))
                    .forEach(call -> assertRefusal(
                                    () -> db.query("CALL influence." + call.formatted("$config"), parameters))
                            .contains("`" + key + "`")
                            .doesNotContain("must be a node", "returns no column"));
        }
        assertThat(one(state)).isEqualTo(before);
        assertThat(db.query("SHOW INDEXES YIELD name WHERE name = 'touched'")).isEmpty();
        assertThat(db.query("CALL db.labels() YIELD label WHERE label = 'Touched' RETURN label"))
                .isEmpty();
    }

    @Test
    void aQueryThatCallsUsIsRefused() {
        graph(G);
        assertRefusal(() -> skim(arcs("CALL influence.skim({}) YIELD node RETURN node AS source, node AS target")))
                .contains("`relationshipQuery` failed", "cannot be called from inside");
        assertThat(skim(SURE + ", " + arcs(ALL_ARCS))).containsExactly("A+6", "C+3", "B+1");
    }

    @Test
    void errorsNameTheKeyAndWhatIsWrong() {
        graph(G);
        assertRefusal(() -> skim(arcs("MATCH (a)-->(b) RETURN a AS source, c AS target")))
                .contains("`relationshipQuery` failed", "line 1, column 37 (offset: 36)");
        assertRefusal(() -> skim("nodeQuery: 'MATCH (n) WHERE 1 / size(n.name) / 0 = 1 RETURN n AS node'"))
                .contains("`nodeQuery` failed", "by zero");
        assertRefusal(() -> skim(arcs(ALL_ARCS + " LIMIT $few"))).contains("`relationshipQuery` failed", "few");
        assertRefusal(() -> skim(arcs("MATCH (a) OPTIONAL MATCH (a)-->(b) RETURN b AS source, a AS target")))
                .contains("null as `source`", "IS NOT NULL");
        assertRefusal(() -> skim(arcs("MATCH (a)-->(b) RETURN a.name AS source, b AS target")))
                .contains("as `source`", "must be a node");
        assertRefusal(() -> skim(arcs("MATCH (a)-->(b) RETURN a AS sourec, b AS target")))
                .contains("no column 'source'", "`sourec`");
        assertRefusal(() -> skim(arcs(ALL_ARCS + ", 1 AS chance") + ", probabilityProperty: 'chanse'"))
                .contains("`probabilityProperty`", "`chance`");
        assertRefusal(() -> skim(arcs(ALL_ARCS + ", 2 AS chance") + ", probabilityProperty: 'chance'"))
                .contains("the row from node", "from 0 to 1");
        assertRefusal(() -> skim(arcs(ALL_ARCS + ", {} AS chance") + ", probabilityProperty: 'chance'"))
                .contains("a map as `chance`");
        assertRefusal(() -> skim(arcs("EXPLAIN " + ALL_ARCS))).contains("EXPLAIN");
        assertRefusal(() -> skim(arcs(ALL_ARCS) + ", relationshipTypes: 'R'"))
                .contains("conflicts with `relationshipQuery`");
        assertRefusal(() -> skim("nodeQuery: 'RETURN 1', graphName: 'g'")).contains("conflicts with `nodeQuery`");
        assertRefusal(() -> skim("parameters: {a: 1}")).contains("needs `relationshipQuery`");
    }

    @ParameterizedTest
    @CsvSource({"relationshipTypes, R", "nodeLabels, N"})
    void anUnknownNameInAListShowsTheCypherThatLeavesItOut(String key, String known) {
        graph(G);
        Map<String, Object> names = Map.of("names", List.of(known, "Elsewhere"));
        String error = assertRefusal(() -> db.query(seedQuery("skim", key + ": $names"), names))
                .contains("'Elsewhere'")
                .actual();
        String filtered = error.substring(error.lastIndexOf("`" + key) + 1, error.lastIndexOf('`'));

        assertThat(db.query(seedQuery("skim", SURE + ", " + filtered), names))
                .map(Cases::seed)
                .containsExactly("A+6", "C+3", "B+1");
        assertRefusal(() -> skim(key + ": 'Elsewhere'")).doesNotContain("COLLECT");
    }

    @Test
    void whatOnlyAQueryCanDoPointsToIt() {
        graph("a>b:-3");
        assertRefusal(() -> skim("relationshipTypes: {R: {orientation: 'REVERSE'}}"))
                .contains("`relationshipQuery`");
        assertRefusal(() -> skim("utility: 'distance', " + WEIGHTED)).contains("-3", "`relationshipQuery`");
    }

    @Test
    void aQuerySeesTheCallersUncommittedChangesAndIsCancellable() {
        try (Transaction transaction = db.service().beginTx()) {
            graph(transaction, G);
            assertThat(transaction.execute(seedQuery("skim", SURE + ", " + arcs(ALL_ARCS))).stream()
                            .map(Cases::seed))
                    .containsExactly("A+6", "C+3", "B+1");
            CompletableFuture.delayedExecutor(300, TimeUnit.MILLISECONDS).execute(transaction::terminate);
            String endless = arcs(
                    "MATCH (a {name: 'A'}) UNWIND range(1, 100000) AS i UNWIND range(1, 1000000) AS j RETURN a AS source, a AS target");
            assertThatThrownBy(() ->
                            transaction.execute(seedQuery("skim", endless)).resultAsString())
                    .hasMessageContaining("terminated");
        }
        assertThat(HeapShare.free()).isEqualTo(HeapShare.LIMIT);
    }

    @Test
    void clearEverywhereTakesRanksFromNodesThatLeftTheGraphUnderTheSameGuard() {
        graph(G);
        String ranked = "MATCH (n) WHERE n.influenceRank > 0 RETURN collect(n.name + n.influenceRank) AS ranks";
        String withoutA = SURE + ", seedSetSize: 1, "
                + arcs("MATCH (a)-->(b) WHERE a.name <> 'A' RETURN a AS source, b AS target");
        one("CALL influence.skim.write({seedSetSize: 1, " + SURE + "})");
        one("CALL influence.skim.write({" + withoutA + "})");
        assertThat((List<?>) one(ranked).get("ranks")).map(Object::toString).containsExactlyInAnyOrder("A1", "B1");
        assertThat(one("CALL influence.skim.write({clearEverywhere: true, " + withoutA + "})"))
                .containsEntry("nodePropertiesRemoved", 1L);
        assertThat(one(ranked)).containsEntry("ranks", List.of("B1"));

        db.query("UNWIND range(1, 30) AS i CREATE (:Invoice {serial: i})");
        assertRefusal(() -> one("CALL influence.skim.write({clearEverywhere: true, writeProperty: 'serial', " + withoutA
                        + "})"))
                .contains("would destroy");
        assertThat(one("MATCH (n) RETURN count(n.serial) AS serials")).containsEntry("serials", 30L);
    }

    @Test
    void aNodeMayComeTwiceWithNaNAsItsGroup() {
        graph("a>b, c>d");
        assertThat(skim(SURE + ", groupProperty: 'g', maxPerGroup: 1,"
                        + " nodeQuery: 'MATCH (n) UNWIND [1, 2] AS twice RETURN n AS node, 0.0 / 0.0 AS g'"))
                .containsExactlyInAnyOrder("a+2", "c+2");
    }
}

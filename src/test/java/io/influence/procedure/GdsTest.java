package io.influence.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.internal.kernel.api.security.AccessMode;

/** Catalog graphs of the real OpenGDS. */
class GdsTest extends Cases {
    private static final String CATALOG = "graphName: 'g', ";

    private void project(String nodes, String relationships) {
        db.query("CALL gds.graph.project('g', " + nodes + ", " + relationships + ")");
    }

    @ParameterizedTest
    @CsvSource({
        "NATURAL, NATURAL, a, 2",
        "NATURAL, REVERSE, b, 3",
        "REVERSE, NATURAL, b, 3",
        "NATURAL, UNDIRECTED, c, 3",
        "UNDIRECTED, NATURAL, a, 3"
    })
    void orientationAppliesOnTopOfTheProjections(String projected, String ours, String seed, double influence) {
        graph("a>b, c>b");
        project("'*'", "{R: {orientation: '" + projected + "'}}");
        String call =
                "CALL influence.evaluate(" + ids(seed) + ", {" + CATALOG + SURE + ", orientation: '" + ours + "'})";
        for (Client client : Client.values()) {
            assertThat(client.run(db, call).get(0)).containsEntry("influence", influence);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "propagationProbability: 'trivalency'",
                "diffusion: 'linearThreshold', orientation: 'REVERSE'",
                "probabilityProperty: 'p', nodeWeightProperty: 'worth', aggregation: 'sum'",
                "utility: 'distance', relationshipWeightProperty: 'w', probabilityProperty: 'p', weightDistribution: 'exponential'",
                "utility: 'reverseRank', relationshipWeightProperty: 'w', rankSketchSize: 8",
                "utility: 'survival', relationshipWeightProperty: 'w', instanceProperty: 'day'",
                "utility: 'explicit', relationshipWeightProperty: 'w', orientation: 'UNDIRECTED', propagationProbability: 0.5"
            })
    void rowsEqualThoseFromTheDatabase(String model) {
        randomGraph(60, 900);
        db.query("MATCH (n:N) WHERE n.worth = 1 SET n:Some CREATE (n)-[:R {w: 1, p: 1, day: 0}]->(:Other {worth: 1})");
        project("['N', 'Some', 'Other']", "'R', {nodeProperties: 'worth', relationshipProperties: ['w', 'p', 'day']}");
        db.query("""
                MATCH (s:N) OPTIONAL MATCH (s)-[r]->(t:N) WITH s, r, t ORDER BY r.p
                WITH gds.graph.project('cypher', s, t, {sourceNodeProperties: s {.worth}, targetNodeProperties: t {.worth},
                    relationshipProperties: r {.w, .p, .day}}) AS g
                RETURN g.nodeCount
                """);
        List<String> expected = skim(model + ", nodeLabels: 'N'");
        assertThat(expected).hasSize(10);
        assertThat(skim(CATALOG + model + ", nodeLabels: 'N'")).isEqualTo(expected);
        assertThat(skim("graphName: 'cypher', " + model)).isEqualTo(expected);
        assertThat(seeds("greedy", CATALOG + model + ", candidates: 'Some'"))
                .isEqualTo(seeds("greedy", model + ", candidates: 'Some'"));
        for (String call : List.of(
                "skim.stats({%s, certify: false}) YIELD validatedInfluence, relationshipCount",
                "skim.estimate({%s})",
                "explain(" + ids("n0,n1") + ", {%s}) YIELD node, seed, utility RETURN node.name, seed.name, utility")) {
            assertThat(db.query("CALL influence." + call.formatted(CATALOG + model)))
                    .isEqualTo(db.query("CALL influence." + call.formatted(model)));
        }
    }

    @Test
    void anUndirectedProjectionIsNotMirroredAgain() {
        randomGraph(60, 200);
        project("'N'", "{R: {orientation: 'UNDIRECTED'}}");
        List<String> expected = skim("orientation: 'UNDIRECTED'");
        assertThat(skim(CATALOG + "orientation: 'UNDIRECTED'")).isEqualTo(expected);
        assertThat(skim("graphName: 'g'")).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"['R', 'BARE'], {relationshipProperties: 'w'}", "{R: {properties: 'w'}, BARE: {}}"})
    void aMissingWeightIsNamed(String relationships) {
        graph("a>b:1");
        db.query("MATCH (b {name: 'b'}) CREATE (b)-[:BARE]->(:N {name: 'c'})");
        project("'N'", relationships);
        String config = CATALOG + WEIGHTED + ", utility: 'distance', horizon: 3";
        for (Client client : Client.values()) {
            assertThatThrownBy(() -> client.run(db, seedQuery("skim", config)))
                    .hasMessageContainingAll("`w`", "`BARE`", id("b"), id("c"), "defaultWeight");
        }
        assertThat(evaluate("a", config + ", defaultWeight: 2")).isEqualTo(3);
        assertThat(evaluate("a", config + ", relationshipTypes: 'R'")).isEqualTo(2);
    }

    @ParameterizedTest
    @EnumSource
    void mutateAddsRanksAndZeros(Client client) {
        db.query("CREATE (:Other), (:Other)");
        graph(G);
        project("['Other', 'N']", "'R'");
        String mutate = "CALL influence.skim.mutate({" + CATALOG + SURE + ", nodeLabels: 'N', mutateProperty: 'seed'})";
        assertThat(client.run(db, mutate).get(0))
                .containsEntry("seedCount", 3L)
                .containsEntry("nodePropertiesWritten", 10L);
        assertThat(one("CALL gds.graph.nodeProperties.stream('g', 'seed', 'N') YIELD nodeId, propertyValue"
                        + " MATCH (n) WHERE id(n) = nodeId WITH n, propertyValue ORDER BY n.name"
                        + " RETURN collect(propertyValue) AS ranks, count(n.seed) AS inDatabase"))
                .isEqualTo(Map.of("ranks", List.of(1L, 3L, 2L, 0L, 0L, 0L, 0L, 0L, 0L, 0L), "inDatabase", 0L));
        assertThatThrownBy(() -> client.run(db, mutate)).hasMessageContainingAll("`mutateProperty` is 'seed'", "drop");
    }

    @ParameterizedTest
    @EnumSource
    void aWriteTouchesTheProjectedNodesOnly(Client client) {
        graph(G);
        project("'N'", "'R'");
        db.query("CREATE (:N {name: 'later', influenceRank: 1})");
        client.run(db, "CALL influence.skim.write({" + CATALOG + SURE + ", seedSetSize: 2})");
        assertThat(one("MATCH (n) WITH n ORDER BY n.name RETURN collect(n.name + n.influenceRank) AS ranks"))
                .containsEntry("ranks", List.of("A1", "C2", "later1"));
    }

    @Test
    void aNodeDeletedSinceTheProjectionIsNamed() {
        graph(G);
        project("'N'", "'R'");
        String gone = id("C");
        db.query("MATCH (c {name: 'C'}) DETACH DELETE c");
        assertThat(skim(CATALOG + SURE + ", seedSetSize: 1")).containsExactly("A+6");
        assertRefusal(() -> skim(CATALOG + SURE)).contains(gone, "project it again");
        assertRefusal(() -> db.query("CALL influence.skim.write({" + CATALOG + SURE + "})"))
                .contains(gone);
        assertThat(one("MATCH (n) RETURN count(n.influenceRank) AS ranked")).containsEntry("ranked", 0L);
    }

    @Test
    void unknownNamesAreLookedUpInTheCatalogGraph() {
        graph("a>b:1");
        project("'N'", "'R'");
        assertRefusal(() -> skim("graphName: 'G'")).contains("'G'", "`g`?");
        assertRefusal(() -> skim(CATALOG + "nodeLabels: 'n'")).contains("`N`?");
        assertRefusal(() -> skim(CATALOG + "probabilityProperty: 'w'")).contains("unknown property 'w'");
    }

    @Test
    void anotherUsersGraphIsUnknown() {
        graph(G);
        project("'N'", "'R'");
        try (var transaction = Logins.begin(db, "other", AccessMode.Static.FULL)) {
            assertRefusal(() -> transaction
                            .execute(seedQuery("skim", "graphName: 'g'"))
                            .resultAsString())
                    .contains("unknown GDS graph");
        }
    }

    /** As doubles, the first two ids are equal. */
    @Test
    void groupIdsAreExactAtAnySize() {
        graph("a>x, b>y, c>z, d>w");
        db.query(
                "UNWIND [['a', 0], ['b', 1], ['c', 1]] AS row MATCH (n {name: row[0]}) SET n.team = 9007199254740992 + row[1]");
        project("'N'", "'R', {nodeProperties: 'team'}");
        String config = CATALOG + SURE + ", groupProperty: 'team', candidates: " + ids("a,b,c,d") + ", maxPerGroup: ";
        assertThat(skim(config + 1)).hasSize(3).contains("a+2", "d+2");
        assertThat(skim(config + "{`9007199254740993`: 0}")).containsExactlyInAnyOrder("a+2", "d+2");
        assertThat(skim(config + 0)).containsExactly("d+2");
    }
}

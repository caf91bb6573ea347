package io.influence.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** GDS graphs whose ids are not those of database nodes, though the database has nodes with the same ids. */
class GdsWithoutNodesTest extends Cases {
    private long first;
    private long second;

    /** The graph 'numbers' has two parallel arcs from one id to the other. */
    @BeforeEach
    void project() {
        graph("a>b");
        first = (Long) one("MATCH (n {name: 'a'}) RETURN id(n) AS id").get("id");
        second = (Long) one("MATCH (n {name: 'b'}) RETURN id(n) AS id").get("id");
        db.query("UNWIND [1, 2] AS arc RETURN gds.graph.project('numbers', " + first + ", " + second + ", {"
                + "sourceNodeProperties: {worth: -1}, targetNodeProperties: {worth: 1},"
                + " relationshipProperties: {p: 0.75, w: -1}}) AS graph");
        db.query("CALL gds.graph.generate('generated', 10, 2, {relationshipSeed: 1})");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "skim({%s})",
                "greedy({%s})",
                "explain([], {%s})",
                "explain(NODES, {%s})",
                "evaluate(NODES, {%s})",
                "skim.write({%s})",
                "skim.estimate({%s, writeProperty: 'rank'})",
                "skim.stats({%s, candidates: NODES})",
                "skim.stats({%s, existingSeeds: NODES})",
                "skim.estimate({%s, candidates: NODES})",
                "skim.mutate({%s, mutateProperty: 'rank', existingSeeds: NODES})"
            })
    void whatTakesOrReturnsNodesIsRefused(String call) {
        for (String graph : List.of("'generated'", "'numbers'")) {
            String query =
                    "CALL influence." + call.formatted("graphName: " + graph).replace("NODES", ids("a"));
            assertRefusal(() -> db.query(query)).contains(graph + " are not in the database");
        }
    }

    @Test
    void whatNeedsNoNodesWorks() {
        assertThat(one("CALL influence.skim.stats({graphName: 'generated', seedSetSize: 2})"))
                .containsEntry("seedCount", 2L)
                .containsEntry("nodeCount", 10L);
        assertThat(one("CALL influence.skim.estimate({graphName: 'numbers'})")).containsEntry("relationshipCount", 2L);
        db.query("CALL influence.skim.mutate({graphName: 'numbers', mutateProperty: 'rank', " + SURE + "})");
        assertThat(one("CALL gds.graph.nodeProperties.stream('numbers', 'rank') YIELD nodeId, propertyValue"
                        + " WHERE propertyValue = 1 RETURN nodeId"))
                .containsEntry("nodeId", first);
    }

    @Test
    void errorsNameGdsIdsAndNoDatabaseNode() {
        assertStatsRefusalNames("nodeWeightProperty: 'worth'", first);
        assertStatsRefusalNames("utility: 'distance', " + WEIGHTED, first);
        assertStatsRefusalNames("diffusion: 'linearThreshold', probabilityProperty: 'p'", second);
    }

    private void assertStatsRefusalNames(String config, long nodeId) {
        assertRefusal(() -> db.query("CALL influence.skim.stats({graphName: 'numbers', " + config + "})"))
                .contains("ode " + nodeId + " (its GDS nodeId)")
                .doesNotContain(id("a"), id("b"));
    }
}

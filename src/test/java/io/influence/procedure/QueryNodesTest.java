package io.influence.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which nodes a graph has when only a {@code relationshipQuery} chooses it. The query leaves out the way to h2. */
class QueryNodesTest extends Cases {
    private static final String NEAR =
            SURE + ", relationshipQuery: 'MATCH (a)-[r]->(b) WHERE r.w <= 5 RETURN a AS source, b AS target'";
    private static final String OPTIONAL = "relationshipQuery: 'MATCH (a) OPTIONAL MATCH (a)-[r]->(b) WHERE r.w <= 5"
            + " RETURN a AS source, b AS target, r.w / 2 AS p', probabilityProperty: 'p'";

    @BeforeEach
    void addHomes() {
        graph("depot>h1:2, depot>h2:9");
        db.query("MATCH (depot)-->(home) SET depot:Depot, home:Home");
    }

    private Map<String, Object> stats(String config) {
        return one("CALL influence.skim.stats({" + config + "})");
    }

    @ParameterizedTest
    @ValueSource(strings = {NEAR, OPTIONAL})
    void aTargetThatNoArcReachesStillCounts(String arcs) {
        for (String targets :
                List.of("'Home'", ids("h1,h2"), "['Home', " + ids("h2").substring(1))) {
            String config = arcs + ", targetShare: 1, targets: " + targets;
            Map<String, Object> stats = stats(config + ", candidates: 'Depot'");
            assertThat(stats).containsEntry("share", 0.5).containsEntry("nodeCount", 3L);
            assertThat(stats.get("warnings").toString()).contains("The target was not reached");
            assertThat(evaluation("depot", config)).containsEntry("share", 0.5);
            assertThat(one("CALL influence.skim.estimate({" + config + "})")).containsEntry("nodeCount", 3L);
        }
    }

    @Test
    void soDoSeedsOfEitherKind() {
        assertThat(evaluate("", NEAR + ", existingSeeds: 'Home'")).isEqualTo(2);
        assertThat(stats(NEAR + ", existingSeeds: " + ids("h2"))).containsEntry("influence", 3.0);
        assertThat(evaluate("depot,h2", NEAR)).isEqualTo(3);
        assertThat(db.query("CALL influence.explain(" + ids("h2") + ", {" + NEAR
                        + "}) YIELD node RETURN node.name AS name"))
                .containsExactly(Map.of("name", "h2"));
    }

    @Test
    void nodesThatAreChosenOtherwiseStayAsChosen() {
        assertThat(stats(NEAR + ", candidates: 'Home'")).containsEntry("nodeCount", 2L);
        for (String nodes : List.of("nodeLabels: 'Depot'", "nodeQuery: 'MATCH (n:Depot) RETURN n AS node'")) {
            assertThat(stats(OPTIONAL + ", targets: 'Home', " + nodes)).containsEntry("nodeCount", 1L);
            assertRefusal(() -> evaluate("h2", NEAR + ", " + nodes)).contains("not in the chosen graph");
        }
    }

    @Test
    void aWrongNameIsStillBlamedOnItsKey() {
        assertRefusal(() -> stats(NEAR + ", targets: 'Hoem'")).contains("`targets`", "`Home`?");
        assertRefusal(() -> stats(NEAR + ", existingSeeds: ['4:none:7']"))
                .contains("`existingSeeds`", "not the element id");
    }

    /** Under explicit, a self-loop would count. */
    @ParameterizedTest
    @ValueSource(strings = {"", ", utility: 'explicit'", ", nodeLabels: 'N'"})
    void aRowWithoutATargetIsANodeAndNoArc(String more) {
        assertThat(stats(OPTIONAL + more)).containsEntry("nodeCount", 3L).containsEntry("relationshipCount", 1L);
    }
}

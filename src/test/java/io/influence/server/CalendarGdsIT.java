package io.influence.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar, which is built against GDS 2.13, beside a GDS of the calendar line. */
@EnabledIfSystemProperty(named = Release.JDK_25, matches = ".+", disabledReason = "needs -Djdk25=HOME; .ci/run sets it")
class CalendarGdsIT {
    private static final String CONFIG = "graphName: 'g', nodeLabels: 'Small', relationshipTypes: 'KNOWS',"
            + " probabilityProperty: 'chance', nodeWeightProperty: 'worth'";

    private static ServerProcess server;

    @BeforeAll
    static void startAndProject(@TempDir Path home) throws IOException {
        server = ServerProcess.start(
                Release.CALENDAR_WITH_GDS,
                home,
                ServerProcess.QUICK_JVM,
                Map.of("dbms.security.procedures.unrestricted", "gds.*"));
        server.query("CREATE (:Other {worth: 1})-[:OWNS {chance: 1}]->(:Thing {worth: 1})");
        server.query(Samples.SMALL_GRAPH);
        server.query("MATCH (a)-[r:KNOWS]->(b) SET a.worth = 2, b.worth = 2, r.chance = 1");
        server.query("CALL gds.graph.project('g', ['Other', 'Thing', 'Small'], ['KNOWS', 'OWNS'],"
                + " {nodeProperties: 'worth', relationshipProperties: 'chance'})");
    }

    @AfterAll
    static void stop() {
        if (server != null) {
            server.close();
        }
    }

    private static List<Object> column(String query) {
        return server.query(query).stream().map(row -> row.get(0).asObject()).toList();
    }

    @Test
    void streamsSeeds() {
        assertThat(column("CALL influence.skim({" + CONFIG + "}) YIELD node, marginalGain"
                        + " RETURN node.name + '+' + toInteger(marginalGain)"))
                .containsExactly("A+12", "C+6", "B+2");
    }

    @Test
    void writesRanks() {
        server.query("CALL influence.skim.write({" + CONFIG + "})");
        assertThat(column("MATCH (n) WHERE n.influenceRank > 0 RETURN n.name ORDER BY n.influenceRank"))
                .containsExactly("A", "C", "B");
    }

    @Test
    void addsRanksThatGdsCanRead() {
        server.query("CALL influence.skim.mutate({" + CONFIG + ", mutateProperty: 'seed'})");
        assertThat(column("CALL gds.graph.nodeProperty.stream('g', 'seed', 'Small') YIELD nodeId, propertyValue"
                        + " WHERE propertyValue > 0 RETURN gds.util.asNode(nodeId).name ORDER BY propertyValue"))
                .containsExactly("A", "C", "B");
    }

    @Test
    void warnsOfAGraphWithoutArcs() {
        assertThat(column(
                        "CALL influence.skim.estimate({graphName: 'g', nodeLabels: 'Other', relationshipTypes: 'OWNS'})"
                                + " YIELD warnings RETURN warnings[0]"))
                .singleElement()
                .asString()
                .contains("(:Other)-[:OWNS]->(:Thing)");
    }

    @Test
    void returnsNoNodesOfAGeneratedGraph() {
        server.query("CALL gds.graph.generate('generated', 10, 2)");
        assertThatThrownBy(() -> server.query("CALL influence.skim({graphName: 'generated'})"))
                .hasMessageContaining("not in the database");
        assertThat(column("CALL influence.skim.stats({graphName: 'generated'}) YIELD nodeCount"))
                .containsExactly(10L);
    }
}

package io.influence.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.neo4j.driver.Driver;
import org.neo4j.driver.Record;
import org.neo4j.driver.Session;

@EnabledIfSystemProperty(named = Release.JDK_25, matches = ".+", disabledReason = "needs -Djdk25=HOME; .ci/run sets it")
class CalendarServerIT extends StockServerTests {
    /** With Cypher 25 as the default, the queries that the plugin itself sends are tried in it too. */
    @Override
    ServerProcess start(Path home) throws IOException {
        return ServerProcess.start(
                Release.CALENDAR, home, ServerProcess.QUICK_JVM, Map.of("db.query.default_language", "CYPHER_25"));
    }

    @Override
    List<String> languages() {
        return List.of("CYPHER 5 ", "CYPHER 25 ");
    }

    /** Only Cypher 25 has LET. */
    @Test
    void aQueryIsInTheDatabasesDefaultVersionUnlessItNamesOne() {
        String query = "MATCH (n:Small) LET node = n RETURN node";
        Map<String, Object> sure = Map.of("propagationProbability", 1);
        assertThat(own("CYPHER 5 ", sure, "nodeQuery", query)).startsWith("A+6");
        assertThatThrownBy(() -> own("CYPHER 25 ", sure, "nodeQuery", "CYPHER 5 " + query))
                .hasMessageContaining("Invalid input 'LET'");
    }

    @Test
    void aForbiddenWordMayNameAVectorIndex() {
        assumeFalse(Release.CALENDAR.isOf2025(), "needs SEARCH");
        server.query("CREATE (:Embedded {name: 'e', vector: [1.0, 0.0]})");
        server.query("CREATE VECTOR INDEX transactions FOR (n:Embedded) ON n.vector");
        server.query("CALL db.awaitIndexes()");
        String nearest = "CYPHER 25 MATCH (n:Embedded) SEARCH n IN (VECTOR INDEX transactions FOR [1.0, 0.0] LIMIT 1)"
                + " RETURN n AS node";
        assertThat(own("", Map.of("propagationProbability", 1), "nodeQuery", nearest))
                .containsExactly("e+1");
        server.query("DROP INDEX transactions");
        server.query("MATCH (n:Embedded) DELETE n");
    }

    @Test
    void aJobIsPausedWhenItsOwnerIsReplacedByANamesake() {
        String create = "CREATE OR REPLACE USER twin SET PASSWORD 'twin-password' CHANGE NOT REQUIRED";
        server.query(create);
        try (Driver twin = server.connect("twin", "twin-password");
                Session session = twin.session()) {
            session.run("CALL influence.schedule.create('twin', 'P1Y')").consume();
        }
        server.query(create);
        assertThat(runAndDrop("twin").get("status").asString()).isEqualTo("paused");
    }

    @Test
    void aJobRefusesVectorsAndUuidsWithAdviceThatWorks() {
        String create = "CYPHER 25 CALL influence.schedule.create('typed', 'P1Y', {writeProperty: 'typed',"
                + " nodeQuery: $query, parameters: {v: %s, u: %s}})";
        String vector = "vector([1, 2], 2, FLOAT32)";
        Map<String, Object> query = Map.of(
                "query",
                "CYPHER 25 MATCH (n:Small) WHERE vector($v, 2, FLOAT32) = " + vector
                        + " AND toString(uuid($u)) = $u RETURN n AS node");
        assertThatThrownBy(() -> server.query(create.formatted("[" + vector + "]", 1), query))
                .hasMessageContainingAll("a vector", "toFloatList()");
        assumeFalse(Release.CALENDAR.isOf2025(), "needs uuid()");
        assertThatThrownBy(() -> server.query(create.formatted(1, "uuid()"), query))
                .hasMessageContainingAll("a UUID", "toString()");

        server.query(create.formatted("toFloatList(" + vector + ")", "toString(uuid())"), query);
        assertThat(runAndDrop("typed").get("lastResult").get("nodeCount").asLong())
                .isEqualTo(10);
    }

    /** Only Cypher 25 has FILTER. */
    @Test
    void aJobsQueryFollowsTheDatabasesCypherVersionUnlessItNamesOne() {
        Map.of(
                        "plain", "MATCH (n:Small) FILTER true RETURN n AS node",
                        "pinned", "CYPHER 25 MATCH (n:Small) FILTER true RETURN n AS node")
                .forEach((name, query) -> server.query(
                        "CYPHER 5 CALL influence.schedule.create($name, 'P1Y', {nodeQuery: $query, writeProperty: $name})",
                        Map.of("name", name, "query", query)));
        server.query("CYPHER 25 ALTER DATABASE neo4j SET DEFAULT LANGUAGE CYPHER 5");
        try {
            patiently().until(() -> catchThrowable(() -> server.query("FILTER true RETURN 1")) != null);
            assertThat(runAndDrop("plain").get("lastError").asString()).contains("FILTER");
            assertThat(runAndDrop("pinned").get("lastError").asObject()).isNull();
        } finally {
            server.query("CYPHER 25 ALTER DATABASE neo4j SET DEFAULT LANGUAGE CYPHER 25");
            patiently()
                    .ignoreExceptions()
                    .until(() -> !server.query("FILTER true RETURN 1").isEmpty());
        }
    }

    private Record runAndDrop(String name) {
        server.query("CALL influence.schedule.run($name)", Map.of("name", name));
        Record row = patiently()
                .until(() -> job(name), job -> !job.get("status").asString().matches("queued|running"));
        server.query("CALL influence.schedule.drop($name)", Map.of("name", name));
        return row;
    }
}

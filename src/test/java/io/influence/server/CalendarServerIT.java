package io.influence.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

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
}

package io.influence.docs;

import static org.assertj.core.api.Assertions.assertThat;

import io.influence.server.Commands;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Runs the programs of docs/drivers.md against a real server that holds the tutorial's graph. */
@EnabledIfSystemProperty(
        named = "drivers",
        matches = "true",
        disabledReason = "needs Node.js, and Python with Neo4j's driver; run with -Ddrivers")
class DriversTest {
    @RegisterExtension
    static final ReadersDatabase DATABASE = new ReadersDatabase();

    @TempDir
    Path scratch;

    @BeforeEach
    void loadTheTutorialsGraph() throws IOException {
        CypherBlock.allIn(Path.of("docs/tutorial.md")).get(0).statements().forEach(DATABASE::run);
    }

    @Test
    void javaScriptPrintsTheSeeds() throws IOException {
        Commands.run(new ProcessBuilder("npm", "install", "--prefix", scratch.toString(), "neo4j-driver@6"));
        assertPrintsTheSeeds("node", "javascript", "seeds.mjs");
    }

    @Test
    void pythonPrintsTheSeeds() throws IOException {
        assertPrintsTheSeeds("python3", "python", "seeds.py");
    }

    private void assertPrintsTheSeeds(String interpreter, String language, String file) throws IOException {
        Path program = Files.writeString(scratch.resolve(file), block(language));
        ProcessBuilder command = new ProcessBuilder(interpreter, program.toString());
        command.environment().putAll(Map.of("NEO4J_URI", DATABASE.boltUrl(), "NEO4J_PASSWORD", "unused"));
        assertThat(Commands.run(command)).isEqualToIgnoringNewLines(block("text"));
    }

    private static String block(String language) throws IOException {
        String page = Files.readString(Path.of("docs/drivers.md"));
        int start = page.indexOf('\n', page.indexOf("```" + language)) + 1;
        return page.substring(start, page.indexOf("```", start));
    }
}

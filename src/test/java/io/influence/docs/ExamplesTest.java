package io.influence.docs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.neo4j.shell.Environment;
import org.neo4j.shell.Main;
import org.neo4j.shell.cli.CliArgHelper;
import org.neo4j.shell.cli.CliArgs;

/** Runs cypher-examples under the real cypher-shell, against the tables worked out in their comments. */
class ExamplesTest {
    private static final Path FOLDER = Path.of("cypher-examples");
    private static final String USERS_DATA = """
            CREATE (:Customer {name: 'blogger', influenceRank: 7})-[:FOLLOWS]->(:Person {name: 'star', inviteRank: 1})""";
    private static final String EVERYTHING = """
            MATCH (n) RETURN [labels(n), properties(n), COUNT { (n)--() }] AS item ORDER BY n.name
            UNION ALL CALL gds.graph.list() YIELD graphName AS item RETURN item
            UNION ALL CALL influence.schedule.list() YIELD name AS item RETURN item""";

    @RegisterExtension
    static final ReadersDatabase DATABASE = new ReadersDatabase();

    @TempDir
    Path scratch;

    static List<Path> examples() throws IOException {
        try (Stream<Path> files = Files.list(FOLDER)) {
            return files.filter(file -> file.toString().endsWith(".cypher"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("examples")
    void givesItsRowsTwiceAndCleansUpWithoutTouchingOtherData(Path example) throws IOException {
        DATABASE.run(USERS_DATA);
        List<String> before = DATABASE.column(EVERYTHING);
        String twice = Files.readString(example).repeat(2);
        List<TextTable> expected = TextTable.allIn(
                twice.lines().map(line -> line.replaceFirst("^// ", "")).toList());

        List<TextTable> printed = TextTable.allIn(cypherShell(twice));

        assertThat(printed).isNotEmpty().hasSameSizeAs(expected);
        for (int i = 0; i < expected.size(); i++) {
            expected.get(i).assertDescribes(printed.get(i));
        }
        for (CypherBlock cleanUp : CypherBlock.allIn(FOLDER.resolve("README.md"))) {
            cleanUp.statements().forEach(DATABASE::run);
        }
        assertThat(DATABASE.column(EVERYTHING)).isEqualTo(before);
        assertThat(DATABASE.column("SHOW CONSTRAINTS YIELD name")).isEmpty();
    }

    @Test
    void theScheduledJobWritesTheRanksItPromises() throws IOException {
        cypherShell(Files.readString(FOLDER.resolve("13-nightly-schedule.cypher")));

        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(() -> assertThat(DATABASE.column(
                                "MATCH (n) WHERE n.influenceRank > 0 RETURN n.name ORDER BY n.influenceRank"))
                        .containsExactly("announcements", "help"));
    }

    @Test
    void theIndexListsEveryExample() throws IOException {
        assertThat(Files.readString(FOLDER.resolve("README.md")))
                .contains(examples().stream()
                        .map(example -> "(" + example.getFileName() + ")")
                        .toList());
    }

    /** In this JVM, since one of its own would take longer to start than an example takes to run. */
    private List<String> cypherShell(String script) throws IOException {
        Path input = Files.writeString(scratch.resolve("script.cypher"), script);
        CliArgs arguments = new CliArgHelper(new Environment(Map.of()))
                .parse("--address=" + DATABASE.boltUrl(), "--format=verbose", "--file=" + input);
        PrintStream console = System.out;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        System.setOut(new PrintStream(printed, true, UTF_8));
        try (Main shell = new Main(arguments)) {
            assertThat(shell.startShell()).as("%s", printed).isEqualTo(Main.EXIT_SUCCESS);
        } finally {
            System.setOut(console);
        }
        return printed.toString(UTF_8).lines().toList();
    }
}

package io.influence.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.neo4j.driver.AccessMode;
import org.neo4j.driver.Driver;
import org.neo4j.driver.Record;
import org.neo4j.driver.Session;
import org.neo4j.driver.SessionConfig;
import org.neo4j.driver.Transaction;
import org.neo4j.driver.Value;
import org.neo4j.driver.async.AsyncSession;
import org.neo4j.driver.exceptions.AuthenticationException;

/** What the packaged jar must do on any release, installed as users install it, through the driver. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
abstract class StockServerTests {
    private static final Map<String, Object> SMALL =
            Map.of("config", Map.of("nodeLabels", "Small", "relationshipTypes", "KNOWS", "propagationProbability", 1));
    private static final String SEEDS = "CALL influence.skim($config) YIELD node, marginalGain"
            + " RETURN node.name + '+' + toInteger(marginalGain)";
    private static final String RANKED =
            "MATCH (n:Small) WHERE n.influenceRank > 0 RETURN n.name ORDER BY n.influenceRank";

    ServerProcess server;

    abstract ServerProcess start(Path home) throws IOException;

    /** A prefix that selects each version of Cypher that the release speaks. */
    abstract List<String> languages();

    @BeforeAll
    void startAndLoad(@TempDir Path home) throws IOException {
        server = start(home);
        server.query(Samples.SMALL_GRAPH);
        server.query(Samples.RING, Map.of("size", 20_000, "degree", 10));
    }

    /** A class that fails to load, or a scan that falls back on a slower one, shows only here. */
    @AfterEach
    void theLogHasNoComplaintAboutUs() {
        assertThat(server.log().lines())
                .filteredOn(line -> line.matches(".*\\b(WARN|ERROR|SEVERE)\\b.*"))
                .filteredOn(line -> !line.contains("Influence job") && !line.contains("Client triggered"))
                .noneMatch(
                        line -> line.matches("(?i).*(influence|\\[i\\.i\\.|\"i\\.i\\.|Failed to load|NoSuchMethod).*"));
    }

    /** Last, because it needs the server stopped. The tool has the plugin on its class path, and loads its extension. */
    @Test
    @Order(Integer.MAX_VALUE)
    void theAdminToolSaysNothingOfUs() {
        server.stop();
        assertThat(server.admin("database", "check", "system"))
                .contains("Running consistency check")
                .doesNotContain("Influence", "Exception");
    }

    @AfterAll
    void stop() {
        if (server != null) {
            server.close();
        }
    }

    @Test
    void authenticationIsOn() {
        try (Driver stranger = server.connect("stranger", "unknown-password")) {
            assertThatThrownBy(stranger::verifyConnectivity).isInstanceOf(AuthenticationException.class);
        }
    }

    @ParameterizedTest
    @MethodSource("languages")
    void theUsersOwnQueriesDefineTheGraph(String language) {
        server.query("MATCH (n:Own) DETACH DELETE n");
        server.query("""
                UNWIND [['a', 'b', 2019], ['a', 'c', 2019], ['a', 'd', 2019], ['e', 'f', 2024], ['e', 'g', 2024], ['e', 'g', 2025]] AS row
                MERGE (s:Own {name: row[0]}) MERGE (t:Own {name: row[1]}) CREATE (s)-[:OWN {day: date({year: row[2]})}]->(t) SET t:Counted""");
        String arcs = language + "MATCH (a:Own)-[r]->(b) WHERE r.day.year >= $since RETURN a AS source, b AS target";
        Map<String, Object> recent = Map.of("parameters", Map.of("since", 2023), "propagationProbability", 1);
        assertThat(own(language, recent, "relationshipQuery", arcs)).containsExactly("e+3");
        assertThat(own(language, recent, "relationshipQuery", arcs + " ORDER BY rand()", "targets", "Counted"))
                .containsExactlyInAnyOrder("e+2", "b+1", "c+1", "d+1");
        assertThat(own(language, recent, "relationshipQuery", arcs + ", r.day AS day", "timeProperty", "day"))
                .containsExactly("e+3");
        assertThat(own(
                        language,
                        Map.of("parameters", Map.of("since", 0)),
                        "relationshipQuery",
                        arcs + ", count(*) - 1 AS p",
                        "probabilityProperty",
                        "p"))
                .startsWith("e+2");
        assertThat(own(
                        language,
                        Map.of("propagationProbability", 1),
                        "nodeQuery",
                        language + "MATCH (n:Own) WHERE n.name < 'e' RETURN n AS node"))
                .containsExactly("a+4");
        Map.of(
                        arcs.replace("RETURN", "SET a.touched = true RETURN"),
                        "may only read",
                        language + "SHOW INDEXES YIELD id AS source, name AS target",
                        "may only read",
                        language
                                + "TERMINATE TRANSACTION 'neo4j-transaction-0' YIELD username AS source, message AS target",
                        "may only read",
                        language + "CREATE USER touched SET PASSWORD 'not-a-real-password'",
                        "`relationshipQuery`",
                        arcs.replace("a AS", "null AS"),
                        "null as `source`",
                        arcs + "s",
                        "The nearest is `targets`",
                        "RETURN nobody",
                        "line 1, column 8 (offset: 7)",
                        "CALL influence.skim({}) YIELD node RETURN node AS source, node AS target",
                        "cannot be called from inside")
                .forEach((query, message) -> assertThatThrownBy(() -> server.query(
                                language + "CALL influence.skim.write($config)",
                                Map.of("config", Map.of("relationshipQuery", query, "parameters", Map.of("since", 0)))))
                        .hasMessageContaining(message));
        assertThat(column("MATCH (n:Own) RETURN count(n.touched) + count(n.influenceRank)"))
                .containsExactly(0L);
        server.query("MATCH (n:Own) DETACH DELETE n");
    }

    /** Under Cypher 5, and in the 2025 releases, a command inside a subquery is a syntax error. */
    @ParameterizedTest
    @MethodSource("languages")
    void aSubqueryInsideAnExpressionHidesNothing(String language) {
        String ofCommands = language.contains("25") && !Release.CALENDAR.isOf2025() ? "may only read" : "Invalid input";
        Map.of(
                        "CALL () { RETURN 1 AS x } IN TRANSACTIONS", "may only read",
                        "SHOW TRANSACTIONS YIELD currentQuery AS x", ofCommands,
                        "\\u0073how SETTINGS YIELD value AS x", ofCommands,
                        "TERMINATE TRANSACTION 'neo4j-transaction-0' YIELD message AS x", ofCommands,
                        "CALL influence.skim({}) YIELD rank AS x", "cannot be called from inside")
                .forEach((inner, message) -> assertThatThrownBy(() -> own(
                                language,
                                Map.of(),
                                "nodeQuery",
                                language + "MATCH (n:Small) RETURN n AS node, [i IN [1] | COLLECT { " + inner
                                        + " RETURN x }] AS hidden"))
                        .hasMessageContaining(message));
        String named = language + "MATCH (show:Small) RETURN show AS node";
        assertThat(own(language, Map.of("propagationProbability", 1), "nodeQuery", named))
                .startsWith("A+6");
    }

    List<Object> own(String language, Map<String, Object> config, String... more) {
        Map<String, Object> all = new HashMap<>(config);
        for (int at = 0; at < more.length; at += 2) {
            all.put(more[at], more[at + 1]);
        }
        return server.query(language + SEEDS, Map.of("config", all)).stream()
                .map(row -> row.get(0).asObject())
                .toList();
    }

    @ParameterizedTest
    @MethodSource("languages")
    void everyReadingProcedureAnswers(String language) {
        assertThat(column(language + SEEDS)).containsExactly("A+6", "C+3", "B+1");
        assertThat(column(language + SEEDS.replace("skim", "greedy"))).containsExactly("A+6", "C+3", "B+1");
        assertThat(column(language + "CALL influence.skim.stats($config) YIELD validatedInfluence"))
                .containsExactly(10.0);
        assertThat(column(language + "CALL influence.skim.estimate($config) YIELD relationshipCount"))
                .containsExactly(11L);
        assertThat(column(language + "CALL influence.scores($config) YIELD influence"))
                .startsWith(6.0, 5.0, 3.0);
        String fromC = language + "MATCH (c:Small {name: 'C'}) CALL influence.";
        assertThat(column(fromC + "evaluate([c], $config) YIELD influence RETURN influence"))
                .containsExactly(3.0);
        assertThat(column(fromC + "explain([elementId(c)], $config) YIELD node RETURN node.name"))
                .containsExactlyInAnyOrder("C", "y1", "y2");
        assertThat(column(fromC + "trace([c], $config) YIELD arrival RETURN arrival"))
                .containsExactly(0L, 1L, 1L);
        assertThat(
                        column(
                                fromC
                                        + "block({sources: c, propagationProbability: 1, remove: 'links'}) YIELD target RETURN target.name"))
                .containsExactlyInAnyOrder("y1", "y2");
        assertThat(column(fromC + "curve([c], $config) YIELD influence RETURN influence"))
                .containsExactly(1.0, 3.0);
        assertThat(column(language + "RETURN influence.version()"))
                .allMatch(version -> PluginJar.path().endsWith("neo4j-influence-" + version + ".jar"));
    }

    @ParameterizedTest
    @MethodSource("languages")
    void writesRanks(String language) {
        server.query("MATCH (n:Small) REMOVE n.influenceRank");
        assertThat(column(language + "CALL influence.skim.write($config) YIELD nodePropertiesWritten"))
                .containsExactly(3L);
        assertThat(column(RANKED)).containsExactly("A", "C", "B");
    }

    @ParameterizedTest
    @MethodSource("languages")
    void aJobWritesRanks(String language) {
        server.query("MATCH (n:Small) REMOVE n.influenceRank");
        assertThat(column(language
                        + "CALL influence.schedule.create('job', duration({seconds: 1}), $config) YIELD owner"))
                .containsExactly("neo4j");
        patiently().until(() -> job("job").get("runCount").asLong() > 0);
        for (String command : List.of("pause", "resume", "run")) {
            assertThat(column(language + "CALL influence.schedule." + command + "('job') YIELD lastError"))
                    .containsOnlyNulls();
        }
        assertThat(column(language + "CALL influence.schedule.drop('job') YIELD status"))
                .containsExactly("dropped");
        assertThat(column(RANKED)).containsExactly("A", "C", "B");
    }

    /** The guard asks the kernel for the caller's rights and the job's metadata, which differs between releases. */
    @Test
    void theGuardSparesSerialNumbersAndKnowsAJobsOwnRanks() {
        server.query("MATCH (n:Small) WITH collect(n) AS nodes UNWIND range(0, 9) AS i SET (nodes[i]).serial = i + 11");
        assertThatThrownBy(() -> server.query("CALL influence.skim.write({writeProperty: 'serial', seedSetSize: 1,"
                        + " nodeLabels: 'Small', propagationProbability: 1})"))
                .hasMessageContaining("10 of the graph's 10 nodes");

        server.query(
                "CALL influence.schedule.create('full', '@yearly', {nodeLabels: 'Small', writeProperty: 'place'})");
        for (long runs = 1; runs <= 2; runs++) {
            long finished = runs;
            server.query("MATCH (n:Small) SET n.place = 11 - n.place");
            server.query("CALL influence.schedule.run('full')");
            patiently().until(() -> job("full").get("runCount").asLong() == finished);
            assertThat(job("full").get("lastError").asObject()).isNull();
        }
        server.query("CALL influence.schedule.drop('full')");
    }

    @Test
    void aJobIsPausedWhenItsOwnerIsGoneUntilSomeoneTakesItOver() {
        server.query("CREATE USER analyst SET PASSWORD 'analyst-password' CHANGE NOT REQUIRED");
        try (Driver analyst = server.connect("analyst", "analyst-password");
                Session session = analyst.session()) {
            session.run("CALL influence.schedule.create('orphan', 'P1Y', $config)", SMALL)
                    .consume();
        }
        server.query("DROP USER analyst");
        server.query("CALL influence.schedule.run('orphan')");
        patiently().until(() -> job("orphan").get("status").asString().equals("paused"));
        assertThat(job("orphan").get("lastError").asString()).contains("'analyst'", "resume");
        assertThat(job("orphan").get("runCount").asLong()).isZero();

        assertThat(column("CALL influence.schedule.resume('orphan') YIELD owner"))
                .containsExactly("neo4j");
        server.query("CALL influence.schedule.run('orphan')");
        patiently().until(() -> !job("orphan").get("lastResult").isNull());
        server.query("CALL influence.schedule.drop('orphan')");
    }

    @Test
    void aReadOnlySessionCannotSchedule() {
        SessionConfig reading =
                SessionConfig.builder().withDefaultAccessMode(AccessMode.READ).build();
        try (Session session = server.driver().session(reading)) {
            assertThatThrownBy(() -> session.run("CALL influence.schedule.create('sly', 'PT1S')")
                            .consume())
                    .hasMessageContaining("read");
            assertThat(session.run("CALL influence.schedule.list()").list())
                    .noneMatch(row -> row.get("name").asString().equals("sly"));
        }
    }

    @Test
    void seesUncommittedChanges() {
        try (Session session = server.driver().session();
                Transaction transaction = session.beginTransaction()) {
            transaction.run("MATCH (c:Small {name: 'C'}) UNWIND range(1, 5) AS i CREATE (c)-[:KNOWS]->(:Small)");
            transaction.run("MATCH (b:Small {name: 'B'}) DETACH DELETE b");
            assertThat(transaction.run(SEEDS, SMALL).list(row -> row.get(0).asString()))
                    .containsExactly("C+8", "A+6");
        }
    }

    /** The ring's relationships fill over 800 pages. */
    @Test
    void aGraphIsReadOnceUntilACommit() {
        String call =
                "CALL influence.skim({seedSetSize: 1, monteCarloSimulations: 1, concurrency: 1}) YIELD rank RETURN rank";
        for (int round = 0; round < 2; round++) {
            server.query("MATCH (n:Small {name: 'A'}) SET n.touched = rand()");
            assertThat(PageReads.of(call, server)).isGreaterThan(800);
            assertThat(PageReads.of(call, server)).isLessThan(50);
        }
        assertThat(PageReads.of(
                        call.replace("{", "{nodeLabels: ['Ring', 'Small'], relationshipTypes: 'KNOWS', "), server))
                .isLessThan(400);
    }

    /** The ring is large enough to be scanned in parallel, unless the transaction has changes. */
    @Test
    void scansALargeGraphWithItsProperties() {
        String query = """
                MATCH (seed:Ring {id: 0})
                CALL influence.evaluate([seed], {nodeLabels: $labels, relationshipTypes: $types, utility: 'distance',
                    relationshipWeightProperty: 'length', probabilityProperty: 'chance', nodeWeightProperty: 'worth',
                    defaultWeight: 1, defaultProbability: 1, defaultNodeWeight: 1,
                    horizon: 99, monteCarloSimulations: 2, concurrency: 2})
                YIELD influence RETURN influence
                """;
        for (boolean changed : List.of(false, true)) {
            try (Session session = server.driver().session();
                    Transaction transaction = session.beginTransaction()) {
                if (changed) {
                    transaction.run("MATCH (n:Ring {id: 5}) SET n.worth = 12");
                }
                for (Map<String, Object> choice : List.<Map<String, Object>>of(
                        Map.of("labels", "Ring", "types", "NEXT"), Map.of("labels", "*", "types", "*"))) {
                    // Nodes 0 to 99 are within the horizon, and each is worth 2.
                    assertThat(transaction.run(query, choice).single().get(0).asDouble())
                            .isCloseTo(changed ? 210 : 200, within(1e-6));
                }
            }
        }
        assertThat(column("CALL influence.skim.stats({nodeLabels: 'Ring', instanceProperty: 'day', seedSetSize: 1,"
                        + " certify: false}) YIELD relationshipCount"))
                .containsExactly(200_000L);
    }

    @Test
    void aGraphWithoutArcsIsWarnedOfInRowsAndInAJob() {
        String config = "{nodeLabels: 'Small', relationshipTypes: 'NEXT', writeProperty: 'pointless'}";
        Value warnings = server.query("CALL influence.skim.estimate(" + config + ")")
                .get(0)
                .get("warnings");
        assertThat(warnings.asList()).singleElement().asString().contains("(:Ring)-[:NEXT]->(:Ring)");
        server.query("CALL influence.schedule.create('pointless', 'P1Y', " + config + ")");
        server.query("CALL influence.schedule.run('pointless')");
        patiently().until(() -> !job("pointless").get("lastResult").isNull());
        assertThat(job("pointless").get("lastResult").get("warnings")).isEqualTo(warnings);
        server.query("CALL influence.schedule.drop('pointless')");
    }

    @Test
    void withoutGdsAGraphNameSaysWhatToInstall() {
        for (String call : List.of("skim({graphName: 'g'})", "skim.mutate({graphName: 'g', mutateProperty: 'r'})")) {
            assertThatThrownBy(() -> server.query("CALL influence." + call))
                    .hasMessageContainingAll("graphName", "Graph Data Science", "nstall");
        }
    }

    @Test
    void aClosedConnectionStopsItsCall() {
        String running = "SHOW TRANSACTIONS YIELD currentQuery, statusDetails"
                + " WHERE currentQuery STARTS WITH 'CALL influence.greedy' RETURN statusDetails";
        try (Driver leaving = server.connect(ServerProcess.USER, ServerProcess.PASSWORD)) {
            leaving.session(AsyncSession.class).runAsync(Samples.ENDLESS_CALL);
            patiently().until(() -> server.threadNames().stream().anyMatch(ServerProcess::isWorker));
            patiently().until(() -> column(running).stream().anyMatch(progress -> !"".equals(progress)));
        }
        patiently().until(() -> column(running).isEmpty());
        patiently().until(() -> server.threadNames().stream().noneMatch(ServerProcess::isWorker));
    }

    Record job(String name) {
        return server.query("CALL influence.schedule.list()").stream()
                .filter(row -> row.get("name").asString().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private List<Object> column(String query) {
        return server.query(query, SMALL).stream()
                .map(row -> row.get(0))
                .map(Value::asObject)
                .toList();
    }

    static ConditionFactory patiently() {
        return await().atMost(Duration.ofSeconds(60));
    }
}

package io.influence.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.influence.runtime.InfluenceException;
import io.influence.server.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Period;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.graphdb.Transaction;
import org.neo4j.io.fs.FileUtils;

class ScheduleProceduresTest {
    private static final String CREATE = "CALL influence.schedule.create($name, $when, $config)";
    private static final String JOB_TRANSACTION = "SHOW TRANSACTIONS YIELD transactionId, metaData, status"
            + " WHERE metaData.influenceJob = 'job' RETURN transactionId, status";

    @TempDir
    static Path home;

    private static RestartableDatabase db;

    @BeforeAll
    static void start() throws IOException {
        db = new RestartableDatabase(home);
    }

    @AfterAll
    static void stop() {
        db.close();
    }

    @BeforeEach
    void reset() {
        dropAll();
        db.query("MATCH (n) DETACH DELETE n");
        db.query(Samples.SMALL_GRAPH);
    }

    @Test
    void aJobOutlivesItsGraph() {
        create("PT1S");
        db.awaitJob(job -> runCount(job) > 0);
        assertThat(db.ranking()).containsExactly("A", "C", "B");

        db.query("MATCH (n) DETACH DELETE n");
        awaitTwoMoreRuns();
        db.query(Samples.SMALL_GRAPH);
        assertThat(awaitTwoMoreRuns().get("lastError")).isNull();
        assertThat(db.ranking()).containsExactly("A", "C", "B");
    }

    @Test
    void theRowShowsTheJobInItsTimeZone() {
        Map<String, Object> job = db.query(
                        "CALL influence.schedule.create('job', '30 9 * * *', {TIMEZONE: 'asia/tokyo', sketchSize: null})")
                .get(0);

        assertThat(job)
                .containsEntry("status", "scheduled")
                .containsEntry("owner", null)
                .containsEntry("configuration", Map.of("timeZone", "Asia/Tokyo"));
        ZonedDateTime next = (ZonedDateTime) job.get("nextRun");
        assertThat(next.toLocalTime()).isEqualTo(LocalTime.of(9, 30));
        assertThat(next.getZone()).isEqualTo(ZoneId.of("Asia/Tokyo"));
    }

    @Test
    void nodesAndNumbersSurviveARestart() {
        db.query("""
                MATCH (a {name: 'A'}), (b {name: 'B'}), (c {name: 'C'})
                SET a.weights = [1.0, 0.25]
                WITH a, b, c
                CALL influence.schedule.create('job', 'P1Y', {propagationProbability: 1, seedSetSize: 2.0,
                    existingSeeds: [c], candidates: [b, elementId(c)], aggregation: a.weights, randomSeed: 9007199254740993})
                YIELD name RETURN name""");
        List<Map<String, Object>> before = db.jobs();
        db.close();
        db.start();

        assertThat(db.jobs()).isEqualTo(before);
        assertThat(db.runOnce().get("lastError")).isNull();
        assertThat(db.ranking()).containsExactly("B");
    }

    @Test
    void aRunsWarningsAreInItsResultAndSurviveARestart() {
        db.query("MATCH ()-[arc]->() DELETE arc");
        create("@yearly");
        Map<?, ?> result = (Map<?, ?>) db.runOnce().get("lastResult");
        assertThat((List<?>) result.get("warnings")).isNotEmpty().hasOnlyElementsOfType(String.class);
        db.close();
        db.start();

        assertThat(db.jobs().get(0)).containsEntry("lastResult", result).containsEntry("schedule", "@yearly");
    }

    @Test
    void aFailedRunIsRecordedAndTheNextSucceeds() {
        create("P1Y");
        db.query("MATCH (n {name: 'x1'}) SET n.influenceRank = 'mine'");
        assertThat(db.runOnce().get("lastError"))
                .asString()
                .contains("overwrite")
                .doesNotContain("Exception");

        db.query("MATCH (n {name: 'x1'}) REMOVE n.influenceRank");
        Map<String, Object> job = db.runOnce();
        assertThat(job).containsEntry("lastError", null).containsEntry("runCount", 2L);
        assertThat(((Map<?, ?>) job.get("lastResult")).get("influence")).isEqualTo(10.0);
    }

    @Test
    void aRunCanBeSeenAndTerminated() {
        try (Transaction blocker = db.begin()) {
            Object id = startBlockedRun(blocker).get("transactionId");
            assertThat(db.jobs().get(0)).containsEntry("status", "running");
            db.query("TERMINATE TRANSACTION $id", Map.of("id", id));
            assertThat(db.awaitJob(job -> runCount(job) == 1).get("lastError"))
                    .asString()
                    .contains("terminated");
        }
        assertThat(db.ranking()).isEmpty();
    }

    @Test
    void dropStopsTheRunBeforeItReturns() {
        try (Transaction blocker = db.begin()) {
            startBlockedRun(blocker);
            db.query("CALL influence.schedule.drop('job')");
            assertThat(db.query(JOB_TRANSACTION)).isEmpty();
        }
        assertThat(db.ranking()).isEmpty();
    }

    @Test
    void aShutdownStopsARunAndItsThread() {
        db.query(Samples.RING, Map.of("size", 5000, "degree", 5));
        db.query(
                "CALL influence.schedule.create('job', 'PT1S', {nodeLabels: 'Ring', utility: 'distance',"
                        + " weightDistribution: 'exponential', seedSetSize: 'ALL', sketchSize: 512, monteCarloSimulations: 64})");
        db.awaitRow(JOB_TRANSACTION, row -> true);
        Thread runner = Thread.getAllStackTraces().entrySet().stream()
                .filter(thread -> Arrays.toString(thread.getValue()).contains("WriteBackRunner"))
                .findFirst()
                .orElseThrow()
                .getKey();
        db.close();
        boolean outlivedTheDatabase = runner.isAlive();
        db.start();

        assertThat(outlivedTheDatabase).isFalse();
        db.awaitRow(JOB_TRANSACTION, row -> true);
        assertThat(db.jobs().get(0)).containsEntry("runCount", 0L).containsEntry("lastError", null);
    }

    @Test
    void aRunObeysTheMemoryLimit() {
        db.query(Samples.RING, Map.of("size", 5000, "degree", 1));
        db.query("CALL influence.schedule.create('job', 'P1Y', {monteCarloSimulations: 50000})");
        db.set(GraphDatabaseSettings.memory_transaction_max_size, 8L << 20);
        try {
            assertThat(db.runOnce().get("lastError")).asString().contains("monteCarloSimulations");
        } finally {
            db.set(GraphDatabaseSettings.memory_transaction_max_size, 0L);
        }
    }

    @Test
    void aReadOnlyDatabaseIsSkipped() {
        create("P1Y");
        db.set(GraphDatabaseSettings.read_only_database_default, true);
        try {
            assertThat(db.runOnce())
                    .containsEntry("lastError", "Skipped: the database is read-only on this server.")
                    .containsEntry("runCount", 0L);
        } finally {
            db.set(GraphDatabaseSettings.read_only_database_default, false);
        }
        assertThat(db.runOnce()).containsEntry("lastError", null);
    }

    @Test
    void aDamagedFileDoesNotStopTheDatabase() throws IOException {
        create("P1Y");
        db.close();
        for (Path file : jobFiles()) {
            Files.writeString(file, "{\"version\": 1, \"jo");
        }
        db.start();

        assertThat(db.jobs())
                .singleElement()
                .extracting(job -> job.get("status"))
                .isEqualTo("unavailable");
        for (Path file : jobFiles()) {
            Files.delete(file);
        }
        create("P1Y");
        assertThat(db.runOnce()).containsEntry("runCount", 1L);
    }

    @Test
    void aNewStoreInheritsNoJobButTellsHowToTakeThemOver() throws IOException {
        create("@yearly");
        Path old = jobFiles().get(0);
        db.close();
        FileUtils.deleteDirectory(home.resolve("data/databases/neo4j"));
        FileUtils.deleteDirectory(home.resolve("data/transactions/neo4j"));
        db.start();

        assertThat(db.jobs()).singleElement().extracting("status").isEqualTo("unavailable");
        String warning = (String) db.jobs().get(0).get("lastError");
        assertThat(warning).contains(old.getFileName().toString(), "do not run");

        Files.move(old, old.resolveSibling(warning.replaceAll(".*rename the file to (\\S+json).*", "$1")));
        assertThat(db.jobs()).singleElement().extracting("schedule").isEqualTo("@yearly");
        assertThat(db.runOnce()).containsEntry("runCount", 1L).containsEntry("lastError", null);
    }

    @ParameterizedTest
    @ValueSource(strings = {"../../escape", "/tmp/x", "a`b'c\"d\\", "'}) DETACH DELETE n //", "%s%n", "夜\n🌙", "CON"})
    void aNameIsOnlyText(String name) throws IOException {
        db.query(CREATE, Map.of("name", name, "when", "P1Y", "config", Map.of()));

        assertThat(db.runOnce()).containsEntry("name", name).containsEntry("lastError", null);
        assertThat(jobFiles()).allMatch(file -> file.getFileName().toString().matches("[-0-9a-fA-F]+\\.json"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            create('job', 'PT1H')                                    | exists already
            create('new', 15)                                        | `when` cannot be 15
            create('new', duration({days: -1}))                      | negative
            create(' ', 'PT1H')                                      | `name`
            create('new', 'PT1H', {seedSetSzie: 3})                  | seedSetSize
            create('new', 'PT1H', {horizon: 3})                      | horizon
            create('new', 'PT1H', {nodeLabels: 'small'})             | Small
            create('new', 'PT1H', {relationshipTypes: 'KNOW'})       | KNOWS
            create('new', 'PT1H', {nodeWeightProperty: 'nmae'})      | nmae
            create('new', 'PT1H', {existingSeeds: ['no-such-id']})   | no-such-id
            create('new', 'PT1H', {timeZone: 'Europe/Berln'})        | `Europe/Berlin`
            create('new', 'PT1H', {timeZone: 'Berlin'})              | `Europe/Berlin`
            create('new', 'PT1H', {tz: 'UTC'})                       | `timeZone`
            create('new', '@reboot')                                 | @daily
            create('new', 'PT1H', {timeZon: 'UTC'})                  | timeZone
            create('new', 'PT1H', {timeZone: 'UTC', timezone: 'Z'})  | twice
            create('new', 'PT1H', {graphName: 'g'})                  | snapshot
            pause('jbo')                                             | 'jbo'
            resume('Job')                                            | `job`
            run(null)                                                | `name`
            drop('other')                                            | No job
            """)
    void aMistakeIsRefusedAndChangesNothing(String call, String hint) {
        create("P1Y");
        List<Map<String, Object>> before = db.jobs();

        assertThatThrownBy(() -> db.query("CALL influence.schedule." + call))
                .hasRootCauseInstanceOf(InfluenceException.class)
                .hasMessageContaining(hint);
        assertThat(db.jobs()).isEqualTo(before);
    }

    @Test
    void anyValueGivesAJobOrAnErrorThatNamesItsPlace() {
        List<Object> values = Arrays.asList(
                null,
                true,
                0L,
                -1L,
                3L,
                Long.MAX_VALUE,
                Long.MIN_VALUE,
                0.5,
                2.0,
                Double.NaN,
                Double.POSITIVE_INFINITY,
                "",
                "Small",
                "P1Y",
                "0 0 1 1 *",
                "+25:00",
                "x".repeat(100_000),
                "\0",
                "\uD800",
                'c',
                new byte[] {1},
                new long[] {1},
                List.of(),
                List.of(1L, 0.5),
                List.of(List.of()),
                Arrays.asList("Small", null),
                Map.of("float", "1"),
                LocalDate.EPOCH,
                Period.ofYears(1),
                Duration.ofDays(-1),
                Duration.ofDays(1L << 40));
        List<String> places = List.of(
                "when",
                "timeZone",
                "graphName",
                "nodeLabels",
                "seedSetSize",
                "randomSeed",
                "aggregation",
                "candidates",
                "existingSeeds",
                "writeProperty",
                "overwrite",
                "propagationProbability");
        Random random = new Random(6);
        int created = 0;
        for (int round = 0; round < 300; round++) {
            Object value = values.get(random.nextInt(values.size()));
            boolean isName = (value == null || value instanceof String) && random.nextInt(4) == 0;
            String place = isName ? "name" : places.get(random.nextInt(places.size()));
            Map<String, Object> config = new HashMap<>();
            Map<String, Object> arguments = new HashMap<>(Map.of("name", "job", "when", "P1Y", "config", config));
            (arguments.containsKey(place) ? arguments : config).put(place, value);

            Throwable refusal = catchThrowable(() -> db.query(CREATE, arguments));
            if (refusal == null) {
                created++;
                assertThat(String.valueOf(db.runOnce().get("lastError"))).doesNotContain("Exception", "java.");
                dropAll();
            } else {
                assertThat(refusal)
                        .hasRootCauseInstanceOf(InfluenceException.class)
                        .hasMessageContaining(place);
            }
        }
        assertThat(created).isPositive();
    }

    private static void create(String when) {
        db.query(CREATE, Map.of("name", "job", "when", when, "config", Map.of("propagationProbability", 1)));
    }

    private static void dropAll() {
        db.query("CALL influence.schedule.list() YIELD name AS job"
                + " CALL influence.schedule.drop(job) YIELD status RETURN status");
    }

    private static Map<String, Object> startBlockedRun(Transaction blocker) {
        create("P1Y");
        blocker.execute("MATCH (n {name: 'B'}) SET n.held = true").close();
        db.query("CALL influence.schedule.run('job')");
        return db.awaitRow(JOB_TRANSACTION, row -> row.get("status").toString().startsWith("Blocked"));
    }

    /** The second began after this call did. */
    private static Map<String, Object> awaitTwoMoreRuns() {
        long before = runCount(db.jobs().get(0));
        return db.awaitJob(job -> runCount(job) >= before + 2);
    }

    private static long runCount(Map<String, Object> job) {
        return (Long) job.get("runCount");
    }

    private static List<Path> jobFiles() throws IOException {
        try (Stream<Path> files = Files.walk(home.resolve("data/influence"))) {
            return files.filter(Files::isRegularFile).toList();
        }
    }
}

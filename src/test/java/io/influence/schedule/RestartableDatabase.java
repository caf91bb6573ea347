package io.influence.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.influence.support.EntityIds;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.neo4j.configuration.Config;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.dbms.api.DatabaseManagementServiceBuilder;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.config.Setting;
import org.neo4j.kernel.internal.GraphDatabaseAPI;

/** An embedded Neo4j that keeps its files over a restart, which the harness does not, and loads us from plugins/. */
final class RestartableDatabase implements AutoCloseable {
    private final Path home;
    private DatabaseManagementService service;

    RestartableDatabase(Path home) throws IOException {
        this.home = home;
        Path jar = Files.createDirectories(home.resolve("plugins")).resolve("plugin.jar");
        int status = ToolProvider.findFirst("jar")
                .orElseThrow()
                .run(System.out, System.err, "-cf", jar.toString(), "-C", "target/classes", "io");
        assertThat(status).isZero();
        start();
    }

    void start() {
        service = new DatabaseManagementServiceBuilder(home)
                .setConfig(EntityIds.NEVER_REUSED)
                .setConfig(GraphDatabaseSettings.udc_enabled, false)
                .setConfig(GraphDatabaseSettings.auth_enabled, true)
                .setConfig(GraphDatabaseSettings.pagecache_memory, 32L << 20)
                .setConfig(GraphDatabaseSettings.preallocate_logical_logs, false)
                .build();
    }

    @Override
    public void close() {
        service.shutdown();
    }

    <T> void set(Setting<T> setting, T value) {
        database().getDependencyResolver().resolveDependency(Config.class).setDynamic(setting, value, "test");
    }

    Transaction begin() {
        return database().beginTx();
    }

    List<Map<String, Object>> query(String cypher) {
        return query(cypher, Map.of());
    }

    List<Map<String, Object>> query(String cypher, Map<String, Object> parameters) {
        return database()
                .executeTransactionally(
                        cypher, parameters, rows -> rows.stream().toList());
    }

    void administer(String command) {
        service.database("system").executeTransactionally(command);
    }

    /** An embedded database has no login, so this does what influence.schedule.create does for a user who has one. */
    void createJobAs(String user) {
        ScheduleService jobs = ScheduleService.of(database());
        jobs.scheduler()
                .create(JobRequest.parse("job", "P1Y", Map.of()), jobs.server().owner(user));
    }

    List<Map<String, Object>> jobs() {
        return query("CALL influence.schedule.list()");
    }

    Path jobFile() throws IOException {
        try (Stream<Path> files = Files.walk(home.resolve("data/influence"))) {
            return files.filter(Files::isRegularFile).findFirst().orElseThrow();
        }
    }

    /** Waits until the first row of a query passes a test, and returns that row. */
    Map<String, Object> awaitRow(String cypher, Predicate<Map<String, Object>> test) {
        return await().pollInterval(Duration.ofMillis(20))
                .atMost(Duration.ofSeconds(60))
                .until(() -> query(cypher), rows -> !rows.isEmpty() && test.test(rows.get(0)))
                .get(0);
    }

    Map<String, Object> awaitJob(Predicate<Map<String, Object>> test) {
        return awaitRow("CALL influence.schedule.list()", test);
    }

    /** Runs the only job once, and returns its row afterwards. */
    Map<String, Object> runOnce() {
        query("CALL influence.schedule.run($name)", Map.of("name", jobs().get(0).get("name")));
        return awaitJob(job -> !List.of("queued", "running").contains(job.get("status")));
    }

    List<Object> ranking() {
        return query("MATCH (n) WHERE n.influenceRank > 0 RETURN n.name AS name ORDER BY n.influenceRank").stream()
                .map(row -> row.get("name"))
                .toList();
    }

    private GraphDatabaseAPI database() {
        return (GraphDatabaseAPI) service.database("neo4j");
    }
}

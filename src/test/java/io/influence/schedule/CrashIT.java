package io.influence.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.influence.server.Release;
import io.influence.server.ServerProcess;
import io.influence.support.Effort;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.driver.Record;

/**
 * Kills a server again and again while one client creates jobs without a break and two jobs overwrite each other's ranking.
 * Those two run only on request, so nothing can mend a torn ranking between the restart and the check.
 */
class CrashIT {
    /** Two give one kill of each kind: in the middle of a write, and at a random moment. */
    private static final int KILLS = Effort.of(2, 4);

    /** Before each kill. Windows cannot replace a file while it is being read, so there the kills must do alone. */
    private static final int LOOKS_AT_THE_FILE = OS.WINDOWS.isCurrentOs() ? 0 : Effort.of(100, 500);

    private static final Map<String, Map<String, Object>> RIVALS =
            Map.of("up", ranking("up", 400), "down", ranking("down", 300));
    private static final String CREATE = "CALL influence.schedule.create($name, $when, $config)";

    private final Set<String> acknowledged = ConcurrentHashMap.newKeySet();
    private final AtomicInteger attempts = new AtomicInteger();
    private final Random random = new Random(9);
    private ServerProcess server;

    @Test
    void everyAcknowledgedJobAndOneWholeRankingSurvive(@TempDir Path home) throws Exception {
        try (ServerProcess started = ServerProcess.start(Release.LTS, home)) {
            server = started;
            server.query("UNWIND range(1, 500) AS i CREATE (:Item {id: i, up: 1.1^i, down: 1.1^(500 - i)})");
            RIVALS.forEach((name, config) -> create(name, "P1Y", config));
            List<Map<Long, Long>> wholeRankings = RIVALS.values().stream()
                    .map(config -> ranks(
                            "CALL influence.skim($config) YIELD node, rank RETURN node.id, rank",
                            Map.of("config", config)))
                    .toList();
            create("ticking", "PT1S", Map.of("writeProperty", "tick", "seedSetSize", 1, "propagationProbability", 1));

            for (int kill = 0; kill < KILLS; kill++) {
                long ticks = killUnderLoad(home, kill % 2 == 0);
                server.restart();

                Map<String, Long> runCounts = runCounts();
                assertThat(runCounts.keySet()).containsAll(acknowledged);
                assertThat(runCounts.get("ticking")).isGreaterThanOrEqualTo(ticks);
                assertThat(ranks("MATCH (n:Item) WHERE n.influenceRank > 0 RETURN n.id, n.influenceRank", Map.of()))
                        .isIn(wholeRankings);
            }
            long ticks = runCounts().get("ticking");
            waitUntil(() -> runCounts().get("ticking") > ticks);
        }
    }

    /** A kill leaves the job file just as another process would find it at that moment, so each look stands for a kill. */
    private void lookAtTheJobFile(Path home) throws IOException {
        Path file;
        try (Stream<Path> files = Files.list(home.resolve("data/influence/neo4j"))) {
            file = files.filter(path -> path.toString().endsWith(".json"))
                    .findFirst()
                    .orElseThrow();
        }
        for (int look = 0; look < LOOKS_AT_THE_FILE; look++) {
            Set<String> missing = new HashSet<>(acknowledged);
            JobJson.parse(Files.readString(file)).forEach(job -> missing.remove(job.name()));
            assertThat(missing).isEmpty();
        }
    }

    /** Returns how many runs the ticking job had reported by then. */
    private long killUnderLoad(Path home, boolean withRunHalfWritten) throws InterruptedException, IOException {
        int jobsBefore = acknowledged.size();
        long runsBefore = runCounts().get("up");
        CompletableFuture<Void> creating = repeat(() -> create("job " + attempts.incrementAndGet(), "P1Y", Map.of()));
        CompletableFuture<Void> running = repeat(() -> server.query(
                "UNWIND ['up', 'down'] AS job CALL influence.schedule.run(job) YIELD status RETURN status"));
        waitUntil(() -> acknowledged.size() > jobsBefore && runCounts().get("up") > runsBefore);
        lookAtTheJobFile(home);
        long ticks = runCounts().get("ticking");
        if (withRunHalfWritten) {
            // Item 260 is in both rankings, at different ranks. The lock is held until the server dies.
            server.driver()
                    .session()
                    .beginTransaction()
                    .run("MATCH (n:Item {id: 260}) SET n.held = true")
                    .consume();
            waitUntil(() -> !server.query("SHOW TRANSACTIONS YIELD status WHERE status STARTS WITH 'Blocked'")
                    .isEmpty());
        }
        Thread.sleep(random.nextInt(200));
        assertThat(List.of(creating, running))
                .allSatisfy(client -> assertThat(client).isNotDone());
        server.kill();
        waitUntil(() -> creating.isDone() && running.isDone());
        return ticks;
    }

    private void create(String name, String when, Map<String, Object> config) {
        server.query(CREATE, Map.of("name", name, "when", when, "config", config));
        acknowledged.add(name);
    }

    private Map<String, Long> runCounts() {
        Map<String, Long> counts = new HashMap<>();
        for (Record job : server.query("CALL influence.schedule.list() YIELD name, runCount, lastError")) {
            assertThat(job.get("lastError").asObject()).isNull();
            counts.put(job.get("name").asString(), job.get("runCount").asLong());
        }
        return counts;
    }

    private Map<Long, Long> ranks(String query, Map<String, Object> parameters) {
        Map<Long, Long> ranks = new HashMap<>();
        server.query(query, parameters)
                .forEach(row -> ranks.put(row.get(0).asLong(), row.get(1).asLong()));
        return ranks;
    }

    private static Map<String, Object> ranking(String weight, int size) {
        return Map.of("nodeWeightProperty", weight, "seedSetSize", size, "propagationProbability", 1);
    }

    /** Repeats a call on a thread of its own until it fails. */
    private static CompletableFuture<Void> repeat(Runnable call) {
        Runnable loop = () -> {
            while (true) {
                call.run();
            }
        };
        return CompletableFuture.runAsync(loop, task -> new Thread(task).start());
    }

    private static void waitUntil(Callable<Boolean> condition) {
        await().atMost(Duration.ofMinutes(2)).until(condition);
    }
}

package io.influence.soak;

import io.influence.server.ServerProcess;
import io.influence.soak.Tally.Ending;
import io.influence.soak.Tally.Kind;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.neo4j.driver.Driver;
import org.neo4j.driver.Query;
import org.neo4j.driver.Record;
import org.neo4j.driver.Session;
import org.neo4j.driver.TransactionConfig;
import org.neo4j.driver.async.AsyncSession;
import org.neo4j.driver.exceptions.Neo4jException;

/** One user of the server, who does one thing after another until time is up. */
final class Client {
    /** No good call takes this long, so one that does has hung, and counts as a fault. */
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private static final String GROW = """
            MATCH (anchor:Ring {id: $anchor})
            UNWIND range(1, 20) AS i
            CREATE (anchor)-[:NEXT {length: i}]->(:Ring:Extra {client: $client})
            """;
    private static final String SHRINK = "MATCH (n:Extra {client: $client}) DETACH DELETE n";
    private static final String ADD_LEAF = """
            MERGE (hub:Ring:Hub {client: $client})
            CREATE (hub)-[:NEXT {length: 1}]->(:Ring)
            RETURN COUNT { (hub)-->() } + 1
            """;
    private static final String REACH_OF_HUB = """
            MATCH (hub:Hub {client: $client})
            CALL influence.evaluate([hub], {nodeLabels: 'Ring', propagationProbability: 1}) YIELD influence
            RETURN influence
            """;

    /** Holds about a fifth of the server's heap, in which a kept graph must not be in the way. */
    private static final String FILL =
            "UNWIND range(1, 1000000) AS i WITH collect(toString(i)) AS texts RETURN size(texts[1..])";

    private static final String TERMINATE = """
            SHOW TRANSACTIONS YIELD transactionId AS id, metaData WHERE metaData.call = $call
            TERMINATE TRANSACTIONS id YIELD message RETURN message
            """;

    private final String name;
    private final ServerProcess server;
    private final Tally tally;
    private final Random random;
    private final Calls calls;
    private int callCount;

    Client(int number, ServerProcess server, Tally tally) {
        this.name = "client " + number;
        this.server = server;
        this.tally = tally;
        this.random = new Random(number);
        this.calls = new Calls(random);
    }

    void workUntil(Instant end) {
        // A shuffled deck, so that even a short soak has every kind.
        List<Kind> deck = new ArrayList<>(List.of(Kind.values()));
        deck.addAll(List.of(Kind.GOOD, Kind.GOOD, Kind.GOOD, Kind.GOOD, Kind.CANCELLED, Kind.UPDATE));
        for (; Instant.now().isBefore(end); callCount++) {
            if (callCount % deck.size() == 0) {
                Collections.shuffle(deck, random);
            }
            switch (deck.get(callCount % deck.size())) {
                case GOOD -> send(Kind.GOOD, calls.good(), PATIENCE);
                case BAD -> send(Kind.BAD, calls.bad(), PATIENCE);
                case OVERSIZED -> send(Kind.OVERSIZED, calls.oversized(), PATIENCE);
                case CANCELLED -> cancel();
                case JOB -> useJob();
                case UPDATE -> update();
                case REUSE -> askTwiceAfterACommit();
                case FILL -> send(Kind.FILL, new Query(FILL), PATIENCE);
            }
        }
    }

    private void update() {
        Map<String, Object> parameters = Map.of("client", name, "anchor", random.nextInt(Soak.NODES));
        send(Kind.UPDATE, new Query(random.nextBoolean() ? GROW : SHRINK, parameters), PATIENCE);
    }

    /** Only this client changes its hub, so it knows the answer, whichever call's graph is used. */
    private void askTwiceAfterACommit() {
        Map<String, Object> own = Map.of("client", name);
        for (Record committed : send(Kind.UPDATE, new Query(ADD_LEAF, own), PATIENCE)) {
            for (int call = 0; call < 2; call++) {
                for (Record answer : send(Kind.REUSE, new Query(REACH_OF_HUB, own), PATIENCE)) {
                    if (answer.get(0).asDouble() != committed.get(0).asDouble()) {
                        tally.fault("A stale graph gave " + answer + " after the commit of " + committed);
                    }
                }
            }
        }
    }

    private void cancel() {
        Duration delay = Duration.ofMillis(20L + random.nextInt(1000));
        switch (random.nextInt(3)) {
            case 0 -> send(Kind.CANCELLED, calls.slow(), delay);
            case 1 -> terminateAfter(delay);
            default -> hangUpAfter(delay);
        }
    }

    private void terminateAfter(Duration delay) {
        Query terminate = new Query(TERMINATE, Map.of("call", callId()));
        Query slow = calls.slow();
        CompletableFuture<?> call = CompletableFuture.runAsync(
                () -> send(Kind.CANCELLED, slow, PATIENCE), task -> new Thread(task).start());
        while (!call.isDone()) {
            waitFor(call, delay);
            try (Session session = server.driver().session()) {
                session.run(terminate).consume();
            } catch (Neo4jException e) {
                tally.count(Kind.CANCELLED, Ending.of(e), terminate + ": " + e);
            }
        }
        call.join();
    }

    /** Whether the call then stops shows at the end, as an open transaction or a busy worker. */
    private void hangUpAfter(Duration delay) {
        try (Driver leaving = server.connect(ServerProcess.USER, ServerProcess.PASSWORD)) {
            leaving.session(AsyncSession.class).runAsync(calls.slow());
            waitFor(new CompletableFuture<>(), delay);
        }
        tally.count(Kind.CANCELLED, Ending.STOPPED, "");
    }

    private void useJob() {
        Map<String, Object> job = Map.of("name", callId(), "config", calls.config());
        if (send(Kind.JOB, new Query("CALL influence.schedule.create($name, 'PT1S', $config)", job), PATIENCE)
                .isEmpty()) {
            return;
        }
        for (String command :
                List.of("run($name)", "pause($name)", "resume($name)", "run($name)", "list()", "drop($name)")) {
            waitFor(new CompletableFuture<>(), Duration.ofMillis(random.nextInt(300)));
            for (Record row : send(Kind.JOB, new Query("CALL influence.schedule." + command, job), PATIENCE)) {
                String error = row.get("lastError").asString("");
                if (Tally.namesInternalException(error)) {
                    tally.fault("A job failed: " + error);
                }
            }
        }
    }

    private List<Record> send(Kind kind, Query query, Duration timeout) {
        TransactionConfig config = TransactionConfig.builder()
                .withTimeout(timeout)
                .withMetadata(Map.of("call", callId()))
                .build();
        try (Session session = server.driver().session()) {
            List<Record> rows = session.run(query, config).list();
            tally.count(kind, Ending.ANSWERED, query.toString());
            return rows;
        } catch (Neo4jException e) {
            tally.count(kind, Ending.of(e), query + ": " + e.code() + ": " + e.getMessage());
            return List.of();
        }
    }

    private String callId() {
        return name + ", call " + callCount;
    }

    private static void waitFor(CompletableFuture<?> event, Duration atMost) {
        event.handle((result, failure) -> true)
                .completeOnTimeout(false, atMost.toMillis(), TimeUnit.MILLISECONDS)
                .join();
    }
}

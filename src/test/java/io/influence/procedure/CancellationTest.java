package io.influence.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

import io.influence.support.TestDatabase;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;

/** Calls that would run for hours, stopped in each phase. */
@Timeout(60)
class CancellationTest extends Cases {
    private static final Duration PROMISED = Duration.ofSeconds(1);
    private static final Duration BETWEEN_LOOKS = Duration.of(50, ChronoUnit.MICROS);

    private static TestDatabase withGraph;

    /** No call here may leave a change behind, so all share one graph. */
    @BeforeEach
    @Override
    void emptyDatabase() {
        if (withGraph == null) {
            super.emptyDatabase();
            randomGraph(5000, 20_000);
            withGraph = db;
        }
        db = withGraph;
    }

    @AfterEach
    void nothingIsLeft() {
        assertThat(HeapShare.free()).isEqualTo(HeapShare.LIMIT);
        assertThat(one("MATCH (n) RETURN count(n.influenceRank) AS ranked")).containsEntry("ranked", 0L);
        await().until(() -> Thread.getAllStackTraces().keySet().stream()
                .noneMatch(thread -> thread.getName().startsWith("influence-worker")));
    }

    /** Short phases are caught by repeating the call. */
    private static String repeated(String call) {
        return "MATCH (seed:N) WITH collect(seed) AS seeds UNWIND range(1, 1000000) AS i CALL influence." + call
                + " RETURN count(*)";
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            reading relationships | skim({seedSetSize: 1, monteCarloSimulations: 1, reuseGraph: false}) YIELD rank
            building the snapshot | skim({seedSetSize: 1, monteCarloSimulations: 1, reuseGraph: false}) YIELD rank
            selecting             | skim({propagationProbability: 0.9, sketchSize: 1000000, monteCarloSimulations: 9999}) YIELD rank
            selecting             | skim({utility: 'survival', sketchSize: 1000000, aggregation: 'sum'}) YIELD rank
            sketching ranks       | skim({utility: 'reverseRank', rankSketchSize: 2000}) YIELD rank
            measuring candidates  | greedy({utility: 'distance', weightDistribution: 'exponential'}) YIELD rank
            evaluating            | evaluate(seeds, {monteCarloSimulations: 10000000}) YIELD influence
            explaining            | explain(seeds, {utility: 'distance', weightDistribution: 'exponential'}) YIELD node
            following the spread  | trace(seeds, {monteCarloSimulations: 10000000}) YIELD node
            following the spread  | curve(seeds, {timeProperty: 'w', maxDelay: 1, monteCarloSimulations: 10000000}) YIELD at
            drawing cascades      | block({sources: seeds[..9], propagationProbability: 0.001, monteCarloSimulations: 10000000}) YIELD rank
            choosing what to rem  | block({sources: seeds[..99], propagationProbability: 0.5, monteCarloSimulations: 8, budget: 500}) YIELD rank
            a cheapest cut        | block({sources: seeds[..99], targets: seeds[-99..], maxInfluence: 0}) YIELD rank
            scoring               | scores({monteCarloSimulations: 10000000}) YIELD node
            refining              | skim({utility: 'distance', refine: true}) YIELD rank
            certifying            | skim.stats({monteCarloSimulations: 1}) YIELD seedCount
            writing               | skim.write({seedSetSize: 'ALL', monteCarloSimulations: 1, randomSeed: i}) YIELD seedCount
            """)
    void terminationStopsEveryPhase(String phase, String call) {
        try (Transaction transaction = db.service().beginTx()) {
            var kernel = ((InternalTransaction) transaction).kernelTransaction();
            CompletableFuture<Throwable> outcome = CompletableFuture.supplyAsync(() ->
                    catchThrowable(() -> transaction.execute(repeated(call)).resultAsString()));
            while (!kernel.statusDetails().contains(phase) && !outcome.isDone()) {
                LockSupport.parkNanos(BETWEEN_LOOKS.toNanos());
            }
            transaction.terminate();
            assertThat(outcome).succeedsWithin(PROMISED).asString().contains("terminated");
        }
    }

    @Test
    void terminateTransactionFindsTheCallByItsStatus() {
        CompletableFuture<Throwable> outcome =
                CompletableFuture.supplyAsync(() -> catchThrowable(() -> Client.DRIVER.run(
                        db, "CALL influence.greedy({utility: 'distance', weightDistribution: 'exponential'})")));
        String find = "SHOW TRANSACTIONS YIELD transactionId, statusDetails"
                + " WHERE statusDetails =~ 'influence.greedy: measuring candidates \\\\d+%'";
        List<Map<String, Object>> found = await().until(() -> db.query(find), rows -> !rows.isEmpty());
        db.query("TERMINATE TRANSACTION $transactionId", found.get(0));
        assertThat(outcome).succeedsWithin(PROMISED).asString().contains("terminated");
    }

    @Test
    void aTimeoutStopsAWrite() {
        try (Transaction transaction = db.service().beginTx(300, TimeUnit.MILLISECONDS)) {
            String write = repeated("skim.write({seedSetSize: 'ALL', randomSeed: i}) YIELD seedCount");
            assertThat(catchThrowable(() -> transaction.execute(write).resultAsString()))
                    .hasMessageContaining("timeout");
        }
    }

    @Test
    void rowsAreComputedAsTheyArePulled() {
        try (Transaction transaction = db.service().beginTx();
                Result rows = transaction.execute("CALL influence.skim({seedSetSize: 100})")) {
            for (int pulled = 0; pulled < 10; pulled++) {
                rows.next();
            }
            // Cypher may read one row ahead.
            assertThat(((InternalTransaction) transaction).kernelTransaction().statusDetails())
                    .matches("influence.skim: selecting (1[01])%, seeds so far: \\1");
        }
    }
}

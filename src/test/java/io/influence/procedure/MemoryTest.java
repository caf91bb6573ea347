package io.influence.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.configuration.Config;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;
import org.neo4j.kernel.internal.GraphDatabaseAPI;
import org.neo4j.memory.MemoryTracker;

/** Memory as Neo4j's own tracker sees it. */
class MemoryTest extends Cases {
    private static final long CYPHERS_OWN_BYTES = 50_000;

    private static MemoryTracker tracker(Transaction transaction) {
        return ((InternalTransaction) transaction).kernelTransaction().memoryTracker();
    }

    private void limitTransactions(long bytes) {
        ((GraphDatabaseAPI) db.service())
                .getDependencyResolver()
                .resolveDependency(Config.class)
                .setDynamic(GraphDatabaseSettings.memory_transaction_max_size, bytes, "test");
    }

    @AfterEach
    void everythingIsGivenBack() {
        limitTransactions(0);
        assertThat(HeapShare.free()).isEqualTo(HeapShare.LIMIT);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "monteCarloSimulations: 2000",
                "propagationProbability: 0.5",
                "diffusion: 'linearThreshold', seedSetSize: 'ALL'",
                "propagationProbability: 'trivalency', aggregation: 'sum', nodeWeightProperty: 'worth', seedSetSize: 'ALL'",
                "utility: 'distance', relationshipWeightProperty: 'w', weightDistribution: 'exponential'",
                "utility: 'distance', aggregation: 'harmonic', topL: 3, seedSetSize: 'ALL'",
                "utility: 'reverseRank', relationshipWeightProperty: 'w'",
                "utility: 'reverseRank', propagationProbability: 0.5, monteCarloSimulations: 4",
                "utility: 'survival', relationshipWeightProperty: 'w', instanceProperty: 'day'",
                "timeProperty: 'w', maxDelay: 2, propagationProbability: 0.5, timeDirection: 'backward'",
                "propagationProbability: 'weightedCascade', blocked: 'Gone'",
                "timeProperty: 'w', endProperty: 'w', minDelay: 0.25, propagationProbability: 0.5",
                "utility: 'explicit', relationshipWeightProperty: 'w', probabilityProperty: 'p'"
            })
    void theEstimateBracketsWhatARunTakes(String config) {
        randomGraph(3000, 15_000);
        db.query("MATCH (n {name: 'n1'}) SET n:Gone");
        Map<String, Object> estimate = one("CALL influence.skim.estimate({" + config + "})");
        try (Transaction transaction = db.service().beginTx()) {
            transaction
                    .execute("CALL influence.skim({" + config + "}) YIELD rank RETURN count(*)")
                    .resultAsString();
            long peak = tracker(transaction).heapHighWaterMark();
            assertThat(peak).isBetween((Long) estimate.get("bytesMin"), (Long) estimate.get("bytesMax"));
            assertThat((Long) estimate.get("bytesMax")).as("a useful bound").isLessThan(40 * peak);
            assertThat(tracker(transaction).estimatedHeapMemory()).isLessThan(CYPHERS_OWN_BYTES);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "skim({})",
                "greedy({})",
                "explain($seeds, {})",
                "trace($seeds, {})",
                "block({sources: $seeds, monteCarloSimulations: 99})"
            })
    void anAbandonedStreamIsReleased(String call) {
        randomGraph(3000, 15_000);
        Map<String, Object> parameters = Map.of("seeds", id("n0"));
        try (Transaction transaction = db.service().beginTx()) {
            try (Result rows =
                    transaction.execute("CALL influence." + call + " YIELD node RETURN node LIMIT 2", parameters)) {
                rows.next();
                assertThat(tracker(transaction).estimatedHeapMemory()).isGreaterThan(2 * CYPHERS_OWN_BYTES);
                rows.resultAsString();
            }
            assertThat(tracker(transaction).estimatedHeapMemory()).isLessThan(CYPHERS_OWN_BYTES);
            assertThat(HeapShare.free()).isEqualTo(HeapShare.LIMIT);
        }
    }

    @Test
    void aStreamLeftOpenIsReleasedWithItsTransaction() {
        randomGraph(3000, 15_000);
        try (Transaction transaction = db.service().beginTx()) {
            transaction.execute("CALL influence.skim({})").next();
            assertThat(HeapShare.free()).isLessThan(HeapShare.LIMIT);
        }
        assertThat(HeapShare.free()).isEqualTo(HeapShare.LIMIT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"skim", "greedy", "skim.stats", "skim.write"})
    void farMoreInstancesThanTheHeapHoldsAreRefusedBeforeTheWork(String procedure) {
        db.query("UNWIND range(1, 20000) AS i CREATE ()");
        graph(G);
        String call = "CALL influence." + procedure + "({monteCarloSimulations: 10000000})";
        assertRefusal(() -> db.query(call))
                .containsPattern("needs at least 23\\.\\d GiB")
                .contains("is free", "Lower `monteCarloSimulations`");
        assertThat(catchThrowableOfType(QueryExecutionException.class, () -> db.query(call))
                        .getStatusCode())
                .isEqualTo("Neo.ClientError.General.TransactionOutOfMemoryError");
        assertThat(skim(SURE + ", nodeLabels: 'N'")).containsExactly("A+6", "C+3", "B+1");
    }

    @Test
    void theTransactionsOwnLimitIsObeyedUpFrontAndDuringGrowth() {
        randomGraph(8000, 24_000);
        limitTransactions(6 << 20);
        assertRefusal(() -> skim("monteCarloSimulations: 20000"))
                .contains("needs at least", "the limit is 6.0 MiB: db.memory.transaction.max");
        assertRefusal(() -> skim("utility: 'reverseRank', rankSketchSize: 200"))
                .contains("grew to need", "db.memory.transaction.max", "`rankSketchSize`", "`sketchSize`");
        assertThat(skim("utility: 'reverseRank', rankSketchSize: 4")).hasSize(10);
    }

    @Test
    void aQueryEndsAtTheRowThatDoesNotFit() {
        graph("a>b");
        limitTransactions(4 << 20);
        AtomicLong rows = RowCounter.start(db);
        assertRefusal(() -> skim("relationshipQuery: 'MATCH (a)-->(b) UNWIND range(1, 200000) AS i"
                        + " RETURN a AS source, b AS target, test.counted(1) AS p', probabilityProperty: 'p'"))
                .contains("db.memory.transaction.max");
        // A row is held as two ids and a chance.
        assertThat(rows.get()).isBetween(1L, (4L << 20) / 24 + 1);
    }

    /** NaN equals nothing, so a table of distinct values would grow, and slow down, with each one. */
    @Test
    void nodesWhoseGroupIsNaNTakeNoMoreThanThoseWithout() {
        db.query("UNWIND range(1, 5000) AS i CREATE ()");
        String call = "CALL influence.skim.estimate({nodeQuery: 'MATCH (n) RETURN n AS node, $g AS g',"
                + " parameters: {g: %s}, groupProperty: 'g', maxPerGroup: 1})";
        long[] peaks = Stream.of("null", "0.0 / 0.0")
                .mapToLong(group -> {
                    try (Transaction transaction = db.service().beginTx()) {
                        assertThat(transaction.execute(call.formatted(group)).resultAsString())
                                .contains("`maxPerGroup` limits nothing");
                        return tracker(transaction).heapHighWaterMark();
                    }
                })
                .toArray();
        assertThat(peaks[1]).isLessThan(peaks[0] + CYPHERS_OWN_BYTES);
    }
}

package io.influence.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.influence.support.TestDatabase;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.neo4j.driver.AccessMode;
import org.neo4j.driver.Session;
import org.neo4j.driver.SessionConfig;
import org.neo4j.driver.exceptions.TransientException;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;
import org.neo4j.internal.kernel.api.security.AccessMode.Static;

/** A database that others change, restrict and reconfigure. */
class LiveGraphTest extends Cases {
    @Test
    void callsBesideUpdatesGiveAResultOrARetryableError() {
        randomGraph(1000, 20_000);
        AtomicBoolean calling = new AtomicBoolean(true);
        CompletableFuture<Integer> updates = CompletableFuture.supplyAsync(() -> {
            int rounds = 0;
            for (; calling.get() && rounds < 100_000; rounds++) {
                db.query("CREATE (hub:N:Passing {worth: 1}) WITH hub MATCH (n:N) WITH hub, n LIMIT 300"
                        + " CREATE (hub)-[:R {w: 1, p: 1}]->(n)");
                db.query("MATCH (hub:Passing) WITH hub SKIP 2 DETACH DELETE hub");
            }
            return rounds;
        });
        int answered = 0;
        try {
            for (int call = 0; call < 50; call++) {
                String config =
                        "{nodeLabels: 'N', probabilityProperty: 'p', nodeWeightProperty: 'worth', sketchSize: 8,"
                                + " monteCarloSimulations: 2, utility: '" + UTILITIES.get(call % UTILITIES.size())
                                + "'}";
                try {
                    String query = call % 2 == 0
                            ? "CALL influence.skim(" + config + ") YIELD rank RETURN max(rank) AS seedCount"
                            : "CALL influence.skim.write(" + config + ")";
                    assertThat(Client.DRIVER.run(db, query).get(0)).containsKey("seedCount");
                    answered++;
                } catch (TransientException retryable) {
                    assertThat(retryable.code()).containsAnyOf("Outdated", "DeadlockDetected");
                }
            }
        } finally {
            calling.set(false);
        }
        assertThat(updates.join()).isPositive();
        assertThat(answered).isPositive();
    }

    @Test
    void aSeedDeletedBetweenTwoRowsIsARetryableError() {
        graph(G);
        try (Transaction transaction = db.service().beginTx();
                Result rows = transaction.execute("CALL influence.skim({" + SURE + "})")) {
            rows.next();
            db.query("MATCH (b {name: 'B'}) DETACH DELETE b");
            assertRefusal(rows::resultAsString).contains("was deleted", "Retry");
        }
    }

    @Test
    void labelsWorkWithoutTheLookupIndexes() {
        try (TestDatabase own = TestDatabase.start(builder -> builder)) {
            db = own;
            db.query("CREATE (:Other)");
            graph(G);
            for (Map<String, Object> index : db.query("SHOW LOOKUP INDEXES YIELD name")) {
                db.query("DROP INDEX $name", index);
            }
            assertThat(db.query("SHOW INDEXES")).isEmpty();
            assertThat(skim(SURE + ", nodeLabels: 'N', relationshipTypes: 'R', candidates: 'N'"))
                    .containsExactly("A+6", "C+3", "B+1");
        }
    }

    @ParameterizedTest
    @FieldSource("UTILITIES")
    void theParallelRuntimeGivesTheSameRows(String utility) {
        graph(G);
        String query = seedQuery("skim", SURE + ", seedSetSize: 2, utility: '" + utility + "'");
        assertThat(db.query("CYPHER runtime = parallel " + query)).hasSize(2).isEqualTo(db.query(query));
    }

    @Test
    void aReadOnlyTransactionCannotWriteThroughUs() {
        graph(G);
        try (Transaction reader = Logins.begin(db, "reader", Static.READ)) {
            assertThat(reader.execute(seedQuery("skim", SURE)).stream()).hasSize(3);
            assertThatThrownBy(() ->
                            reader.execute("CALL influence.skim.write({})").resultAsString())
                    .hasMessageContaining("not allowed");
        }
        SessionConfig readOnly =
                SessionConfig.builder().withDefaultAccessMode(AccessMode.READ).build();
        try (Session session = db.driver().session(readOnly)) {
            assertThatThrownBy(
                            () -> session.run("CALL influence.skim.write({})").consume())
                    .hasMessageContaining("read access mode");
        }
        assertThat(one("MATCH (n) RETURN count(n.influenceRank) AS ranked")).containsEntry("ranked", 0L);
    }

    @Test
    void relationshipsThatTheCallerMayNotTraverseAreNotRead() {
        graph(G);
        // Enough for the parallel scan, whose cursors are made another way.
        db.query("MATCH (c {name: 'C'}), (a {name: 'A'}) UNWIND range(1, 20000) AS i CREATE (c)-[:SECRET]->(a)");
        assertThat(skim(SURE)).startsWith("C+9");
        for (int concurrency : List.of(1, 2)) {
            try (Transaction limited = Logins.begin(db, "limited", Logins.readingAllBut(db, "SECRET"))) {
                assertThat(limited.execute(seedQuery("skim", SURE + ", concurrency: " + concurrency)).stream()
                                .map(Cases::seed))
                        .containsExactly("A+6", "C+3", "B+1");
            }
        }
    }
}

package io.influence.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.graphdb.Transaction;
import org.neo4j.internal.kernel.api.security.PermissionState;
import org.neo4j.storageengine.api.TransactionIdStore;

/** A call reuses an earlier call's graph exactly when reading again could only give the same. */
class ReuseTest extends ReuseCases {
    private static String ranking(String config) {
        return "CALL influence.skim({" + config + "}) YIELD elementId, marginalGain, warnings RETURN *";
    }

    private static String fresh(String query) {
        return query.replaceFirst("\\{", "{reuseGraph: false, ");
    }

    @Test
    void everyProcedureReusesTheGraphAndKeepsItsOwnNodeSetsValuesAndWarnings() {
        assertThat(ask(SKIM).read()).isTrue();
        String a = ids("A");
        for (String query : List.of(
                ranking("nodeWeightProperty: 'worth', propagationProbability: 'weightedCascade', randomSeed: 3"),
                ranking(SURE + ", targets: " + ids("y1,x5")),
                ranking(SURE + ", blocked: " + a),
                ranking(SURE + ", candidates: " + ids("x1")),
                ranking("utility: 'distance', horizon: 50"),
                ranking(SURE),
                "CALL influence.evaluate(" + a + ", {randomSeed: 1})",
                "CALL influence.trace(" + a + ", {randomSeed: 1}) YIELD node, via RETURN node.name, via.name",
                "CALL influence.block({sources: " + a
                        + ", budget: 1}) YIELD node, influence RETURN node.name, influence",
                "CALL influence.skim.estimate({candidates: " + ids("x1") + "})")) {
            Answer read = ask(fresh(query));
            assertThat(read.read()).as(query).isTrue();
            assertThat(read.rows()).as(query).isNotEmpty();
            assertThat(ask(query)).as(query).isEqualTo(new Answer(read.rows(), false));
        }
    }

    /** Each differs from the one before it in one setting. */
    @Test
    void everySettingThatShapesTheArcsMustMatch() {
        db.query("CREATE (:Other)-[:S]->(:Other)");
        String time = "relationshipTypes: 'R', timeProperty: 'day'";
        for (String config : List.of(
                SURE,
                "nodeLabels: 'N'",
                SURE,
                "orientation: 'REVERSE'",
                SURE,
                "utility: 'explicit'",
                SURE,
                "relationshipTypes: 'R'",
                "relationshipTypes: 'R', instanceProperty: 'day'",
                "probabilityProperty: 'p', defaultProbability: 0",
                "probabilityProperty: 'p', defaultProbability: 1",
                "utility: 'distance', relationshipWeightProperty: 'p', defaultWeight: 1",
                "utility: 'distance', relationshipWeightProperty: 'w', defaultWeight: 1",
                time,
                time + ", minDelay: 1",
                time + ", maxDelay: 1",
                time + ", maxDelay: 1, startTime: 0",
                time + ", maxDelay: 1, startTime: 0.0",
                time + ", endProperty: 'until'",
                time + ", arrivalProperty: 'until'",
                time + ", arrivalProperty: 'until', timeDirection: 'backward'")) {
            Answer first = ask(ranking(config));
            assertThat(first.read()).as(config).isTrue();
            assertThat(ask(ranking(config))).as(config).isEqualTo(new Answer(first.rows(), false));
        }
    }

    @Test
    void aCommitEndsReuseAndARollbackDoesNot() {
        ask(SKIM);
        try (Transaction transaction = db.service().beginTx()) {
            graph(transaction, "C>A");
            transaction.rollback();
        }
        assertThat(ask(SKIM).read()).isFalse();
        try (Transaction older = begin()) {
            graph("C>A");
            assertThat(ask(older, SKIM).seeds()).containsExactly("C+9", "B+1");
        }
    }

    @Test
    void uncommittedChangesAreSeenAndShownToNobodyElse() {
        ask(SKIM);
        try (Transaction transaction = begin()) {
            graph(transaction, "C>A");
            assertThat(ask(transaction, SKIM).seeds()).containsExactly("C+9", "B+1");
            Answer other = ask(SKIM);
            assertThat(other.seeds()).isEqualTo(SEEDS_OF_G);
            assertThat(other.read()).isFalse();
        }
    }

    @Test
    void aGraphThatWasReadDuringACommitIsNotKept() {
        AtomicBoolean committed = new AtomicBoolean();
        whileReading = () -> {
            if (!committed.getAndSet(true)) {
                CompletableFuture.runAsync(() -> graph("C>z, z>A")).join();
            }
        };
        assertThat(ask(SKIM).seeds()).as("z came after the nodes were read").isEqualTo(SEEDS_OF_G);
        assertThat(HeapShare.KEPT.bytes()).isZero();
        assertThat(ask(SKIM).seeds()).containsExactly("C+10", "B+1");
    }

    /** Each commit lengthens a chain, so an answer is stale if it is under the length that was committed before its call. */
    @Test
    void manyCallersAtOnceNeverMissACommit() {
        graph("n0>n1");
        AtomicInteger length = new AtomicInteger(2);
        AtomicInteger calls = new AtomicInteger();
        String evaluate = "CALL influence.evaluate(" + ids("n0") + ", {" + SURE + "})";
        int longest = 25;
        List<CompletableFuture<Void>> callers = IntStream.range(0, 4)
                .mapToObj(caller -> CompletableFuture.runAsync(
                        () -> {
                            for (int committed = 0; committed < longest; calls.incrementAndGet()) {
                                committed = length.get();
                                assertThat((Double) one(evaluate).get("influence"))
                                        .isBetween((double) committed, (double) longest);
                            }
                        },
                        work -> new Thread(work).start()))
                .toList();
        while (length.get() < longest) {
            graph("n" + (length.get() - 1) + ">n" + length.get());
            length.incrementAndGet();
            for (int wanted = calls.get() + 6;
                    calls.get() < wanted && callers.stream().noneMatch(CompletableFuture::isDone); ) {
                Thread.yield();
            }
        }
        callers.forEach(CompletableFuture::join);
        assertThat(HeapShare.free()).isEqualTo(HeapShare.LIMIT);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "reuseGraph: false",
                "nodeQuery: 'MATCH (n) RETURN n AS node'",
                "relationshipQuery: 'MATCH (source)-->(target) RETURN *'",
                "graphName: 'g'"
            })
    void someCallsNeitherLeaveAGraphNorUseOne(String config) {
        ask("CALL gds.graph.project('g', '*', {R: {orientation: 'REVERSE'}})");
        String query = seedQuery("skim", SURE + ", " + config);
        Answer alone = ask(query);
        assertThat(HeapShare.KEPT.bytes()).isZero();
        ask(SKIM);
        assertThat(ask(query)).isEqualTo(alone);
        assertThat(ask(SKIM).read()).isFalse();
    }

    /** Each answer hides something, though nothing that this call needs. A boost does not change that. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "allowsTraverseAllLabels",
                "allowsTraverseAllRelTypes",
                "allowsReadPropertyAllLabels",
                "allowsReadPropertyAllRelTypes"
            })
    void aUserFromWhomAnythingIsHiddenNeitherLeavesAGraphNorGetsOne(String denied) {
        ask(SKIM);
        rules.put(denied, () -> false);
        assertThat(ask(SKIM).read()).isTrue();
        HeapShare.KEPT.shrinkTo(0);
        assertThat(ask(SKIM).seeds()).isEqualTo(SEEDS_OF_G);
        rules.put("shouldBoostProcedure", () -> PermissionState.EXPLICIT_GRANT);
        assertThat(ask(SKIM).seeds()).isEqualTo(SEEDS_OF_G);
        assertThat(HeapShare.KEPT.bytes()).isZero();
    }

    @Test
    void hiddenRelationshipsStayHiddenAfterAnotherUserHasReadThem() {
        db.query("MATCH (c {name: 'C'}), (a {name: 'A'}) CREATE (c)-[:SECRET]->(a)");
        assertThat(skim(SURE)).containsExactly("C+9", "B+1");
        try (Transaction limited = Logins.begin(db, "limited", Logins.readingAllBut(db, "SECRET"))) {
            assertThat(ask(limited, SKIM).seeds()).isEqualTo(SEEDS_OF_G);
        }
        assertThat(skim(SURE)).containsExactly("C+9", "B+1");
    }

    @Test
    void rightsThatCannotBeToldCountAsLimited() {
        ask(SKIM);
        rules.put("allowsReadPropertyAllLabels", () -> {
            throw new NoSuchMethodError();
        });
        assertThat(ask(SKIM).read()).isTrue();
    }

    @Test
    void withoutTheApiForCommitsEveryCallReads() {
        ask(SKIM);
        assertThat(ChangedServer.call(db, TransactionIdStore.class.getName(), "SeedProcedures.skim", SURE))
                .hasSize(SEEDS_OF_G.size());
        assertThat(ChangedServer.WARNINGS).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ", REUSEGRAPH: true"})
    void aJobLeavesAGraphOnlyIfItAsksTo(String asked) {
        db.query("CALL influence.schedule.create('reuse', 'P1Y', {" + SURE + asked + "})");
        try {
            db.query("CALL influence.schedule.run('reuse')");
            await().until(() ->
                    one("MATCH (n {name: 'A'}) RETURN n.influenceRank AS rank").get("rank") != null);
            assertThat(HeapShare.KEPT.bytes() > 0).isEqualTo(!asked.isEmpty());
        } finally {
            db.query("CALL influence.schedule.drop('reuse')");
        }
    }
}

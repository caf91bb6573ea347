package io.influence.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.graphdb.Transaction;
import org.neo4j.internal.kernel.api.security.AccessMode;
import org.neo4j.internal.kernel.api.security.PermissionState;

/** Users with limited rights, as Enterprise Edition's roles would give them, on a graph large enough to scan in parallel. */
class RightsTest extends Cases {
    private static final int SECRETS = 20_000;
    private static final int OTHER_NODES = 10_000;
    private static final int ANY_TYPE = -1;

    /** Answers by method name; any other question gets the answer for read access. */
    private final Map<String, Function<Object[], Object>> rules = new HashMap<>();

    @BeforeEach
    void addSecrets() {
        graph(G);
        db.query("MATCH (c {name: 'C'}), (a {name: 'A'}) UNWIND range(1, " + SECRETS + ") AS i"
                + " CREATE (c)-[:SECRET {chance: 1}]->(a)");
    }

    private Transaction begin(AccessMode base) {
        InvocationHandler handler = (proxy, method, arguments) -> rules.containsKey(method.getName())
                ? rules.get(method.getName()).apply(arguments)
                : method.invoke(base, arguments);
        AccessMode rights = (AccessMode)
                Proxy.newProxyInstance(getClass().getClassLoader(), new Class<?>[] {AccessMode.class}, handler);
        return Logins.begin(db, "limited", rights);
    }

    private List<String> skimAs(AccessMode base, String config) {
        try (Transaction transaction = begin(base)) {
            return transaction.execute(seedQuery("skim", config)).stream()
                    .map(Cases::seed)
                    .toList();
        }
    }

    private void boost(boolean boosted) {
        rules.put("shouldBoostProcedure", id -> boosted ? PermissionState.EXPLICIT_GRANT : PermissionState.NOT_GRANTED);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aBoostedCallSeesHiddenRelationshipsAtAnyConcurrency(int concurrency) {
        AccessMode limited = Logins.readingAllBut(db, "SECRET");
        String config = SURE + ", concurrency: " + concurrency;
        boost(false);
        assertThat(skimAs(limited, config)).containsExactly("A+6", "C+3", "B+1");
        boost(true);
        assertThat(skimAs(limited, config)).containsExactly("C+9", "B+1");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aBoostedCallReadsHiddenPropertiesAtAnyConcurrency(int concurrency) {
        rules.put("allowsReadPropertyAllRelTypes", key -> false);
        rules.put("allowsReadRelationshipProperty", typeAndKey -> false);
        String config = "probabilityProperty: 'chance', defaultProbability: 0, seedSetSize: 1, concurrency: ";
        boost(false);
        assertThat(skimAs(AccessMode.Static.READ, config + concurrency))
                .singleElement()
                .matches(seed -> seed.endsWith("+1"));
        boost(true);
        assertThat(skimAs(AccessMode.Static.READ, config + concurrency)).containsExactly("C+2");
    }

    @Test
    void aUserWhoSeesEverythingIsStillReadInParallel() {
        Set<Thread> readers = ConcurrentHashMap.newKeySet();
        boost(false);
        rules.put("allowsTraverseRelType", type -> {
            readers.add(Thread.currentThread());
            return true;
        });
        // A worker may come too late to get a share, so try until one has.
        for (int call = 0; call < 200 && readers.size() < 2; call++) {
            assertThat(skimAs(AccessMode.Static.READ, SURE + ", concurrency: 2, reuseGraph: false"))
                    .startsWith("C+9");
        }
        assertThat(readers.size())
                .isGreaterThanOrEqualTo(Math.min(2, Runtime.getRuntime().availableProcessors()));
    }

    @Test
    void aLimitedUsersRelationshipsAreReadOnceAndNotCountedFirst() {
        AtomicInteger read = new AtomicInteger();
        boost(false);
        rules.put("allowsTraverseAllRelTypes", none -> false);
        rules.put("allowsTraverseRelType", type -> read.incrementAndGet() > 0 && !type[0].equals(ANY_TYPE));
        assertThat(skimAs(AccessMode.Static.READ, SURE)).startsWith("C+9");
        assertThat(read.get()).isBetween(SECRETS, SECRETS + 1000);
    }

    @Test
    void aRareTypeIsFoundWithoutLookingAtTheOthers() {
        AtomicInteger read = new AtomicInteger();
        boost(false);
        rules.put("allowsTraverseRelType", type -> read.incrementAndGet() > 0);
        db.query("MATCH ()-[r:R]->() SET r.chance = 1");
        String config = "relationshipTypes: ['R', 'R'], probabilityProperty: 'chance'";
        assertThat(skimAs(AccessMode.Static.READ, config)).containsExactly("A+6", "C+3", "B+1");
        try (Transaction transaction = begin(AccessMode.Static.FULL)) {
            transaction.execute(
                    "MATCH ({name: 'A'})-[r:R]->({name: 'x5'}), (c {name: 'C'}), (b {name: 'B'}) DELETE r CREATE (c)-[:R {chance: 1}]->(b)");
            assertThat(transaction.execute(seedQuery("skim", config)).stream().map(Cases::seed))
                    .containsExactly("C+8", "A+1", "x5+1");
        }
        assertThat(read.get()).isLessThan(SECRETS / 10);
    }

    /** Adds many nodes, and makes the kernel ask about each node that it reads. */
    private void onEachNode(Runnable action) {
        db.query("UNWIND range(1, " + OTHER_NODES + ") AS i CREATE (:Other)");
        boost(false);
        rules.put("allowsTraverseAllLabels", none -> false);
        rules.put("allowsTraverseAllNodesWithLabel", label -> false);
        rules.put("allowsTraverseNode", labels -> {
            action.run();
            return true;
        });
    }

    @Test
    void aLimitedUsersNodesAreNotCountedFirst() {
        AtomicInteger read = new AtomicInteger();
        onEachNode(read::incrementAndGet);
        assertThat(skimAs(AccessMode.Static.READ, SURE + ", nodeLabels: 'N', relationshipTypes: 'R'"))
                .containsExactly("A+6", "C+3", "B+1");
        assertThat(read.get()).isBetween(10, 1000);
    }

    @Test
    void aLimitedUsersCallStopsSoonAfterItIsTerminated() {
        AtomicInteger read = new AtomicInteger();
        AtomicReference<Transaction> running = new AtomicReference<>();
        onEachNode(() -> {
            if (read.incrementAndGet() == 1000) {
                running.get().terminate();
            }
        });
        try (Transaction transaction = begin(AccessMode.Static.READ)) {
            running.set(transaction);
            assertThatThrownBy(
                            () -> transaction.execute(seedQuery("skim", SURE)).resultAsString())
                    .hasMessageContaining("terminated");
        }
        assertThat(read.get()).isBetween(1000, OTHER_NODES / 2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"skim", "skim.stats", "skim.write"})
    void aBoostDoesNotPassToTheUsersQuery(String procedure) {
        boost(true);
        AccessMode limited = Logins.readingAllBut(db, "SECRET");
        String call = "CALL influence." + procedure + "({seedSetSize: 1, " + SURE + "%s}) YIELD influence";
        try (Transaction transaction = begin(limited)) {
            String arcs = ", relationshipQuery: 'MATCH (a)-->(b) RETURN a AS source, b AS target'";
            assertThat(transaction.execute(call.formatted(arcs)).next()).containsEntry("influence", 6.0);
            // The call itself is still boosted once its query has ended.
            String nodes = ", nodeQuery: 'MATCH (n) RETURN n AS node'";
            assertThat(transaction.execute(call.formatted(nodes)).next()).containsEntry("influence", 9.0);
        }
    }

    @Test
    void aBoostedUsersQueryLoadsFilesOnlyIfTheUserMay(@TempDir Path folder) throws IOException {
        Path names = Files.writeString(folder.resolve("names.csv"), "A\nx1\n");
        String config = SURE + ", nodeQuery: 'LOAD CSV FROM $file AS row MATCH (n {name: row[0]}) RETURN n AS node',"
                + " parameters: {file: '" + names.toUri() + "'}";
        boost(true);
        assertThat(skimAs(AccessMode.Static.READ, config)).containsExactly("A+2");
        rules.put("allowsLoadAllData", none -> PermissionState.EXPLICIT_DENY);
        rules.put("allowsLoadUri", uri -> PermissionState.EXPLICIT_DENY);
        assertThatThrownBy(() -> skimAs(AccessMode.Static.READ, config)).hasMessageContainingAll("LOAD", "limited");
    }
}

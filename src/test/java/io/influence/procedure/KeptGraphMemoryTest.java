package io.influence.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.influence.config.Config;
import io.influence.config.Mode;
import io.influence.projection.Database;
import io.influence.projection.GraphSpec;
import io.influence.projection.Projector;
import io.influence.projection.reading.KeptReadings;
import io.influence.projection.reading.Reading;
import io.influence.projection.reading.Reuse;
import io.influence.runtime.Host;
import io.influence.runtime.Job;
import io.influence.support.TestDatabase;
import java.lang.ref.SoftReference;
import java.lang.reflect.Field;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.lang3.reflect.FieldUtils;
import org.junit.jupiter.api.Test;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;
import org.neo4j.kernel.internal.GraphDatabaseAPI;
import org.neo4j.logging.NullLog;

/** A graph that is kept between calls must not hurt the server. */
class KeptGraphMemoryTest extends ReuseCases {
    private static final Duration NEVER = Duration.ofDays(1);
    private static final GraphSpec DATED = Config.parse(
                    Map.of("timeProperty", "day", "endProperty", "until", "minDelay", 1L), Mode.SKIM)
            .graph();

    /** Reads the graph unless it is kept, and returns what was. */
    private static Reading call(TestDatabase database, KeptReadings kept) {
        try (Transaction transaction = database.service().beginTx()) {
            Database view = new Database(transaction, NullLog.getInstance());
            Reuse reuse = view.reuseFor(DATED, database.service(), kept);
            view.project(DATED, List.of(), reuse, new Job(Host.UNLIMITED, 1), Projector::read);
            return reuse.kept();
        }
    }

    @Test
    void aCallThatReusesIsChargedAsIfItHadRead() {
        randomGraph(2000, 20_000);
        String query =
                "CALL influence.skim({probabilityProperty: 'p', defaultProbability: 0, concurrency: 1}) YIELD rank RETURN rank";
        long[] held = new long[2];
        for (int call = 0; call < held.length; call++) {
            try (Transaction transaction = db.service().beginTx();
                    Result rows = transaction.execute(query)) {
                rows.next();
                held[call] = HeapShare.LIMIT - HeapShare.free();
                assertThat(((InternalTransaction) transaction)
                                .kernelTransaction()
                                .memoryTracker()
                                .estimatedHeapMemory())
                        .isGreaterThanOrEqualTo(held[call]);
            }
            // A neighbour and a chance, in both directions.
            assertThat(HeapShare.KEPT.bytes()).isBetween(16 * 19_900L, 20 * 20_000L);
        }
        assertThat(ask(query).read()).isFalse();
        assertThat(held[1]).isEqualTo(held[0]);
    }

    @Test
    void itIsDroppedWhenThatLetsACallFit() {
        ask(SKIM);
        long beside = HeapShare.LIMIT - HeapShare.KEPT.bytes();
        assertThat(HeapShare.take(beside)).isTrue();
        assertThat(HeapShare.KEPT.bytes()).isPositive();
        assertThat(HeapShare.take(1)).isTrue();
        HeapShare.giveBack(beside + 1);
        assertThat(HeapShare.KEPT.bytes()).isZero();
        assertThat(ask(SKIM).read()).isTrue();
    }

    @Test
    void itIsDroppedWhenIdle() {
        KeptReadings kept = new KeptReadings(Long.MAX_VALUE, () -> Long.MAX_VALUE, Duration.ofMillis(300));
        await().until(() -> call(db, kept) != null);
        await().until(() -> kept.bytes() == 0);
        assertThat(call(db, kept)).isNull();
    }

    /** Community Edition has one database, so the second is another server's in this process, which shares the plugin's classes. */
    @Test
    void databasesShareTheLimitButNoGraphAndAStoppedOneLosesItsOwn() throws Exception {
        KeptReadings roomy = new KeptReadings(Long.MAX_VALUE, () -> Long.MAX_VALUE, NEVER);
        call(db, roomy);
        long first = roomy.bytes();
        try (TestDatabase other = TestDatabase.start(builder -> builder)) {
            other.query("CREATE ()-[:R {day: 1, until: 2}]->()");
            assertThat(call(other, roomy)).isNull();
            assertThat(call(other, roomy).rows().arcCount()).isEqualTo(1);
            assertThat(call(db, roomy).rows().arcCount()).isEqualTo(11);

            KeptReadings forOne = new KeptReadings(roomy.bytes() - 1, () -> Long.MAX_VALUE, NEVER);
            call(other, forOne);
            call(db, forOne);
            assertThat(forOne.bytes()).isEqualTo(first);
            KeptReadings forNone = new KeptReadings(first - 1, () -> Long.MAX_VALUE, NEVER);
            call(db, forNone);
            assertThat(forNone.bytes()).isZero();

            var life = ((GraphDatabaseAPI) other.service())
                    .getDependencyResolver()
                    .resolveDependency(org.neo4j.kernel.database.Database.class);
            life.stop();
            assertThat(roomy.bytes()).isEqualTo(first);
            life.start();
            assertThat(call(other, roomy)).isNull();
            assertThat(call(other, roomy)).isNotNull();
        }
        assertThat(roomy.bytes()).isEqualTo(first);
    }

    @Test
    void itIsHeldOnlySoftlyAndHoldsNothingOfTheCallThatReadIt() throws IllegalAccessException {
        KeptReadings kept = new KeptReadings(Long.MAX_VALUE, () -> Long.MAX_VALUE, NEVER);
        call(db, kept);
        Reading reading = call(db, kept);
        assertThat(heldBy(kept))
                .hasAtLeastOneElementOfType(SoftReference.class)
                .doesNotContain(reading, reading.rows());
        assertThat(heldBy(reading))
                .contains(reading.rows().out().neighbors())
                .extracting(held -> held.getClass().getName())
                .noneMatch(
                        name -> name.startsWith("io.influence.runtime.") || name.matches("org\\.neo4j\\.(?!values).*"));
    }

    /** What can be reached through the plugin's own objects and their collections. */
    private static Set<Object> heldBy(Object root) throws IllegalAccessException {
        Set<Object> held = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Deque<Object> open = new ArrayDeque<>(List.of(root)); !open.isEmpty(); ) {
            Object next = open.remove();
            if (!held.add(next)) {
                continue;
            }
            if (next instanceof Map<?, ?> map) {
                open.addAll(map.values());
            } else if (next instanceof Collection<?> items) {
                open.addAll(items);
            } else if (next.getClass().getName().startsWith("io.influence.") && !(next instanceof Enum)) {
                for (Field field : FieldUtils.getAllFieldsList(next.getClass())) {
                    Object value = field.getType().isPrimitive() ? null : FieldUtils.readField(field, next, true);
                    if (value != null) {
                        open.add(value);
                    }
                }
            }
        }
        return held;
    }
}

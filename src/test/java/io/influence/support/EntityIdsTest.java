package io.influence.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.neo4j.graphdb.Transaction;

class EntityIdsTest {
    /** Neo4j's own timer fires each second: once to free ids, and once to offer them. */
    private static final Duration LONG_ENOUGH_FOR_REUSE = Duration.ofMillis(2500);

    @Test
    void idsRiseWhateverEarlierTestsDeletedOrRolledBack() throws InterruptedException {
        TestDatabase db = TestDatabase.empty();
        List<Long> ids = new ArrayList<>(create(db, true));
        ids.addAll(create(db, false));
        db.clear();
        Thread.sleep(LONG_ENOUGH_FOR_REUSE.toMillis());
        ids.addAll(create(db, true));
        assertThat(ids).hasSize(60_000).isSorted().doesNotHaveDuplicates();
    }

    private static List<Long> create(TestDatabase db, boolean commit) {
        try (Transaction transaction = db.service().beginTx()) {
            List<Long> ids =
                    transaction
                            .execute("UNWIND range(1, 20000) AS i CREATE (n) RETURN id(n) AS id")
                            .<Long>columnAs("id")
                            .stream()
                            .toList();
            if (commit) {
                transaction.commit();
            }
            return ids;
        }
    }
}

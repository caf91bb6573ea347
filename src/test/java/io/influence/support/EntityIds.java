package io.influence.support;

import java.time.Duration;
import java.util.Map;
import org.neo4j.configuration.GraphDatabaseInternalSettings;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.config.Setting;
import org.neo4j.harness.Neo4jBuilder;
import org.neo4j.internal.id.IdGeneratorFactory;
import org.neo4j.internal.recordstorage.RecordIdType;
import org.neo4j.kernel.internal.GraphDatabaseAPI;

/**
 * Makes the ids of a test's nodes rise in the order of their creation. Of equal gains the lowest id goes first, and Neo4j
 * otherwise hands out the ids of earlier tests again, in an order that depends on a timer.
 */
public final class EntityIds {
    /** Neo4j then neither frees deleted ids nor looks for free ones. */
    public static final Map<Setting<?>, Object> NEVER_REUSED = Map.of(
            GraphDatabaseInternalSettings.id_controller_maintenance_interval,
            Duration.ofDays(1),
            GraphDatabaseInternalSettings.strictly_prioritize_id_freelist,
            false);

    private EntityIds() {}

    @SuppressWarnings("unchecked") // Each value has its setting's type.
    public static Neo4jBuilder neverReused(Neo4jBuilder builder) {
        NEVER_REUSED.forEach((setting, value) -> builder.withConfig((Setting<Object>) setting, value));
        return builder;
    }

    /** The ids of a transaction that was rolled back return whatever the settings. This spends them on nodes to be deleted. */
    @SuppressWarnings("removal") // Only the numeric ids have an order.
    static void useUpReturned(GraphDatabaseService db) {
        long firstUnused = handedOut(db, RecordIdType.NODE);
        try (Transaction transaction = db.beginTx()) {
            long id;
            do {
                id = transaction.createNode().getId();
            } while (id < firstUnused);
            transaction.commit();
        }
    }

    /** The records that a scan of nodes and relationships reads, deleted ones included. */
    static long recordCount(GraphDatabaseService db) {
        return handedOut(db, RecordIdType.NODE) + handedOut(db, RecordIdType.RELATIONSHIP);
    }

    private static long handedOut(GraphDatabaseService db, RecordIdType type) {
        return ((GraphDatabaseAPI) db)
                .getDependencyResolver()
                .resolveDependency(IdGeneratorFactory.class)
                .get(type)
                .getHighId();
    }
}

package io.influence.server;

import java.util.Map;
import org.neo4j.driver.Session;
import org.neo4j.driver.Transaction;
import org.neo4j.driver.TransactionConfig;

/** Tells from Neo4j's own count how much of the store a query looked at. */
final class PageReads {
    private PageReads() {}

    static long of(String query, ServerProcess server) {
        TransactionConfig marked = TransactionConfig.builder()
                .withMetadata(Map.of("counted", true))
                .build();
        try (Session session = server.driver().session();
                Transaction transaction = session.beginTransaction(marked)) {
            transaction.run(query).consume();
            return server.query(
                            "SHOW TRANSACTIONS YIELD metaData, pageHits, pageFaults WHERE metaData.counted RETURN pageHits + pageFaults")
                    .get(0)
                    .get(0)
                    .asLong();
        }
    }
}

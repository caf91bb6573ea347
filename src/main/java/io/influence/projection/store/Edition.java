package io.influence.projection.store;

import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;

/** Asks the server for its edition. It uses only supported API, so that it still answers where the kernel is unknown. */
public final class Edition {
    private Edition() {}

    /** True only if the server says so itself. Community Edition has no privileges, so it hides nothing from any user. */
    public static boolean isCommunity(Transaction transaction) {
        try (Result components = transaction.execute("CALL dbms.components() YIELD edition")) {
            return components.stream().anyMatch(component -> "community".equals(component.get("edition")));
        }
    }
}

package io.influence.procedure;

import io.influence.support.TestDatabase;
import java.util.List;
import java.util.Map;
import org.neo4j.driver.Record;
import org.neo4j.driver.Session;

/** The two ways that a query reaches the server. */
enum Client {
    EMBEDDED,
    DRIVER;

    /** Runs the statements in one transaction, commits or rolls back, and returns the last one's rows. */
    List<Map<String, Object>> run(TestDatabase db, End end, String... statements) {
        List<Map<String, Object>> rows = List.of();
        if (this == EMBEDDED) {
            try (var transaction = db.service().beginTx()) {
                for (String statement : statements) {
                    rows = transaction.execute(statement).stream().toList();
                }
                if (end == End.COMMIT) {
                    transaction.commit();
                }
            }
            return rows;
        }
        try (Session session = db.driver().session();
                var transaction = session.beginTransaction()) {
            for (String statement : statements) {
                rows = transaction.run(statement).list(Record::asMap);
            }
            if (end == End.COMMIT) {
                transaction.commit();
            }
        }
        return rows;
    }

    List<Map<String, Object>> run(TestDatabase db, String statement) {
        return run(db, End.COMMIT, statement);
    }

    enum End {
        COMMIT,
        ROLL_BACK
    }
}

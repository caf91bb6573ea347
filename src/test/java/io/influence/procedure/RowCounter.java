package io.influence.procedure;

import io.influence.support.TestDatabase;
import java.util.concurrent.atomic.AtomicLong;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.UserFunction;

/** The Cypher function {@code test.counted(value)}, which shows how many rows a query got to make. */
public class RowCounter {
    private static final AtomicLong ROWS = new AtomicLong();

    /** Counts from 0 again. */
    static AtomicLong start(TestDatabase db) {
        db.register(RowCounter.class);
        ROWS.set(0);
        return ROWS;
    }

    @UserFunction("test.counted")
    public Object counted(@Name("value") Object value) {
        ROWS.incrementAndGet();
        return value;
    }
}

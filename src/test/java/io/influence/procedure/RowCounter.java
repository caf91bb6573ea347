package io.influence.procedure;

import io.influence.support.TestDatabase;
import java.util.concurrent.atomic.AtomicLong;
import org.neo4j.exceptions.KernelException;
import org.neo4j.kernel.api.procedure.GlobalProcedures;
import org.neo4j.kernel.internal.GraphDatabaseAPI;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.UserFunction;

/** The Cypher function {@code test.counted(value)}, which shows how many rows a query got to make. */
public class RowCounter {
    private static final AtomicLong ROWS = new AtomicLong();
    private static boolean registered;

    /** Counts from 0 again. */
    static AtomicLong start(TestDatabase db) throws KernelException {
        if (!registered) {
            ((GraphDatabaseAPI) db.service())
                    .getDependencyResolver()
                    .resolveDependency(GlobalProcedures.class)
                    .registerFunction(RowCounter.class);
            registered = true;
        }
        ROWS.set(0);
        return ROWS;
    }

    @UserFunction("test.counted")
    public Object counted(@Name("value") Object value) {
        ROWS.incrementAndGet();
        return value;
    }
}

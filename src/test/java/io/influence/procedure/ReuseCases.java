package io.influence.procedure;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.neo4j.graphdb.Transaction;
import org.neo4j.internal.kernel.api.security.AccessMode;
import org.neo4j.internal.kernel.api.security.PermissionState;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;

/** Calls by a user whose rights tell whether a call read any relationship, since Neo4j asks them about each one. */
abstract class ReuseCases extends Cases {
    static final String SKIM = seedQuery("skim", SURE);
    static final List<String> SEEDS_OF_G = List.of("A+6", "C+3", "B+1");

    /** Answers by method name; any other question gets the answer for full access. */
    final Map<String, Supplier<Object>> rules = new HashMap<>();

    Runnable whileReading = () -> {};

    private final AtomicInteger looks = new AtomicInteger();
    private volatile KernelTransaction asking;

    record Answer(List<Map<String, Object>> rows, boolean read) {
        List<String> seeds() {
            return rows.stream().map(Cases::seed).toList();
        }
    }

    @BeforeEach
    void startWithNothingKept() {
        graph(G);
        db.query("MATCH ()-[r]->() SET r.w = 2, r.p = 0.5, r.day = 1, r.until = 3");
        db.query("MATCH (n) SET n.worth = size(n.name)");
        rules.put("shouldBoostProcedure", () -> PermissionState.NOT_GRANTED);
        HeapShare.KEPT.shrinkTo(0);
    }

    Transaction begin() {
        InvocationHandler handler = (proxy, method, arguments) -> {
            if (method.getName().equals("allowsTraverseRelType") && isReading()) {
                looks.incrementAndGet();
                whileReading.run();
            }
            Supplier<Object> rule = rules.get(method.getName());
            return rule == null ? method.invoke(AccessMode.Static.FULL, arguments) : rule.get();
        };
        return Logins.begin(db, "watched", (AccessMode)
                Proxy.newProxyInstance(getClass().getClassLoader(), new Class<?>[] {AccessMode.class}, handler));
    }

    Answer ask(Transaction transaction, String query) {
        looks.set(0);
        asking = ((InternalTransaction) transaction).kernelTransaction();
        List<Map<String, Object>> rows = transaction.execute(query).stream().toList();
        asking = null;
        return new Answer(rows, looks.get() > 0);
    }

    /** Neo4j also asks about each type when a call lists their names. */
    private boolean isReading() {
        return asking != null && asking.statusDetails().contains("reading relationships");
    }

    Answer ask(String query) {
        try (Transaction transaction = begin()) {
            return ask(transaction, query);
        }
    }
}

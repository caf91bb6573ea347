package io.influence.procedure;

import io.influence.support.TestDatabase;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;
import org.neo4j.logging.Log;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.Procedure;

/**
 * Runs the plugin in a real database as if one class of Neo4j or GDS had been moved. A class loader makes a second copy
 * of the plugin and denies it that class, so the JVM raises the same linkage errors as on a release without it.
 */
public class ChangedServer extends ProcedureContext {
    /** What the copy has logged as warnings during the last call. */
    static final List<String> WARNINGS = new CopyOnWriteArrayList<>();

    /** The edition that the server reports to the copy. */
    static volatile String edition = "community";

    /** One of the copy's rows, as its record prints it. */
    public record Printed(String row) {}

    /** {@code method} is a procedure's Java name, such as {@code SeedProcedures.skim}. */
    static List<String> call(TestDatabase db, String missingClass, String method, String config) {
        db.register(ChangedServer.class);
        WARNINGS.clear();
        return db
                .query(
                        "CALL test.without($missing, $method, {" + config + "})",
                        Map.of("missing", missingClass, "method", method))
                .stream()
                .map(row -> (String) row.get("row"))
                .toList();
    }

    @Procedure(name = "test.without", mode = Mode.WRITE)
    public Stream<Printed> without(
            @Name("missing") String missing, @Name("method") String method, @Name("config") Map<String, Object> config)
            throws Throwable {
        String[] names = method.split("\\.");
        Class<?> copy = new Denying(missing).loadClass("io.influence.procedure." + names[0]);
        Object procedures = copy.getConstructor().newInstance();
        for (Field field : ProcedureContext.class.getFields()) {
            copy.getField(field.getName()).set(procedures, field.getType() == Log.class ? listener() : field.get(this));
        }
        if (!edition.equals("community")) {
            copy.getField("transaction").set(procedures, ofAnotherEdition());
        }
        try {
            return ((Stream<?>) copy.getMethod(names[1], Map.class).invoke(procedures, config))
                    .map(row -> new Printed(row.toString()));
        } catch (InvocationTargetException thrown) {
            throw thrown.getCause();
        }
    }

    private Object ofAnotherEdition() {
        Class<?>[] types = {InternalTransaction.class};
        return Proxy.newProxyInstance(
                types[0].getClassLoader(),
                types,
                (proxy, call, values) ->
                        call.getName().equals("execute") && ((String) values[0]).contains("dbms.components")
                                ? transaction.execute("RETURN $edition AS edition", Map.of("edition", edition))
                                : call.invoke(transaction, values));
    }

    private Object listener() {
        return Proxy.newProxyInstance(Log.class.getClassLoader(), new Class<?>[] {Log.class}, (proxy, call, values) -> {
            if (call.getName().equals("warn")) {
                WARNINGS.add((String) values[0]);
            }
            return call.invoke(log, values);
        });
    }

    private static final class Denying extends ClassLoader {
        private final String missing;

        Denying(String missing) throws ClassNotFoundException {
            super(ChangedServer.class.getClassLoader());
            // A misspelt name would deny nothing.
            this.missing = getParent().loadClass(missing).getName();
        }

        @Override
        protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (name.equals(missing)) {
                throw new ClassNotFoundException(name);
            }
            if (!name.startsWith("io.influence.")) {
                return super.loadClass(name, resolve);
            }
            Class<?> loaded = findLoadedClass(name);
            if (loaded != null) {
                return loaded;
            }
            try (InputStream file = getResourceAsStream(name.replace('.', '/') + ".class")) {
                byte[] code = file.readAllBytes();
                return defineClass(name, code, 0, code.length);
            } catch (IOException e) {
                throw new ClassNotFoundException(name, e);
            }
        }
    }
}

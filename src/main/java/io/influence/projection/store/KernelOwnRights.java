package io.influence.projection.store;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import org.neo4j.graphdb.Transaction;
import org.neo4j.internal.kernel.api.security.AccessMode;
import org.neo4j.internal.kernel.api.security.SecurityContext;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.impl.api.security.RestrictedAccessMode;
import org.neo4j.logging.Log;

/**
 * Takes a procedure's boost off the transaction for a while. Cypher that a procedure runs inherits the procedure's rights,
 * so without this, whoever may call a boosted one could run any query with them.
 *
 * <p>The kernel keeps the rights that the transaction began with, but hands them out only for parallel work, which a
 * transaction with changes may not start. Hence the reflection.
 */
final class KernelOwnRights {
    private KernelOwnRights() {}

    /** Does the work with the user's own rights, less any to write. */
    static void reading(Transaction transaction, KernelTransaction kernel, Log log, Runnable work) {
        KernelTransaction.Revertable own = kernel.overrideWith(ownReading(transaction, kernel, log));
        try (own) {
            work.run();
        }
    }

    private static SecurityContext ownReading(Transaction transaction, KernelTransaction kernel, Log log) {
        try {
            SecurityContext own =
                    (SecurityContext) field(field(kernel, "overridableSecurityContext"), "originalSecurityContext");
            // The type of the second parameter has another name in the calendar releases.
            Constructor<?> restricted = RestrictedAccessMode.class.getConstructors()[0];
            Object read = restricted.getParameterTypes()[1].getField("READ").get(null);
            return own.withMode((AccessMode) restricted.newInstance(own.mode(), read));
        } catch (ReflectiveOperationException | LinkageError changedKernel) {
            // Community Edition cannot boost a procedure, so there the procedure has no more rights than the user.
            if (Edition.isCommunity(transaction)) {
                log.warn("influence: this Neo4j's kernel is unknown, so a query runs with the procedure's rights: "
                        + changedKernel);
                return kernel.securityContext();
            }
            throw new LinkageError("the user's own rights: " + changedKernel, changedKernel);
        }
    }

    private static Object field(Object holder, String name) throws ReflectiveOperationException {
        for (Class<?> type = holder.getClass(); type != null; type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                if (field.getName().equals(name) && field.trySetAccessible()) {
                    return field.get(holder);
                }
            }
        }
        throw new NoSuchFieldException(name);
    }
}

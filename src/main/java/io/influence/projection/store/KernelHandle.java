package io.influence.projection.store;

import java.util.Optional;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;
import org.neo4j.logging.Log;

/**
 * What the supported API does not tell about the caller's transaction. Each method reaches into Neo4j only when it is
 * called, so a release that drops one of these internal APIs breaks only the calls that need it.
 */
public final class KernelHandle {
    private final Transaction transaction;
    private final Log log;

    public KernelHandle(Transaction transaction, Log log) {
        this.transaction = transaction;
        this.log = log;
    }

    private InternalTransaction internal() {
        return (InternalTransaction) transaction;
    }

    KernelTransaction kernel() {
        return internal().kernelTransaction();
    }

    /** Does the work with the user's own rights to read, whatever rights the procedure was given. */
    public void asUser(Runnable work) {
        KernelOwnRights.reading(transaction, kernel(), log, work);
    }

    /** Empty if the transaction may see another graph than others do, or if this release of Neo4j cannot tell. */
    public Optional<KernelStamp> stamp(GraphDatabaseService service) {
        try {
            return KernelStamp.of(kernel(), service);
        } catch (LinkageError | RuntimeException unknown) {
            log.debug("influence: the graph is read anew, since its state cannot be told: %s", unknown);
            return Optional.empty();
        }
    }

    public String user() {
        return internal().securityContext().subject().executingUser();
    }

    public String databaseName() {
        return internal().getDatabaseName();
    }

    /** Reads no store, so it works for a deleted node and on any thread. */
    String nodeElementId(long id) {
        return internal().elementIdMapper().nodeElementId(id);
    }

    /** As {@link #nodeElementId}. */
    String relationshipElementId(long id) {
        return internal().elementIdMapper().relationshipElementId(id);
    }

    /**
     * Takes a lock that belongs to no entity, until the transaction ends. Index entry locks are keyed by a hash, so
     * another key among them does no harm, and waiting obeys termination and deadlock detection.
     */
    public void lock(long key) {
        kernel().locks().acquireExclusiveIndexEntryLock(key);
    }

    public long heapBytes() {
        return kernel().memoryTracker().estimatedHeapMemory();
    }
}

package io.influence.projection;

import io.influence.runtime.Job;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Transaction;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;
import org.neo4j.logging.Log;

/** The caller's view of the database, through the caller's own transaction. */
public final class Database {
    /** Sets this plugin's locks apart from others of their kind. */
    private static final long LOCK_PREFIX = 0x1F1E_4CE0L << 32;

    private final Transaction transaction;
    private final Log log;
    private final Entities entities;
    private final Source coreApi;
    private final KernelSource kernel;
    private Source source;

    public Database(Transaction transaction, Log log) {
        this.transaction = transaction;
        this.log = log;
        this.entities = new Entities(transaction);
        this.coreApi = new CoreApiSource(transaction, entities);
        this.kernel = new KernelSource(transaction, entities, coreApi);
        this.source = kernel;
    }

    /**
     * Reads the chosen graph's nodes and hands them to {@code reading}, which must change nothing: on a server whose
     * kernel differs from the known ones, it runs a second time over the supported API.
     */
    public <T> T project(GraphSpec spec, Job job, Function<Projector, T> reading) {
        if (spec.graphName() != null) {
            InternalTransaction internal = (InternalTransaction) transaction;
            String user = internal.securityContext().subject().executingUser();
            Source catalog = new GdsSource(spec.graphName(), user, internal.getDatabaseName(), entities);
            return reading.apply(new Projector(spec, catalog, entities, job));
        }
        Job attempt = job.scope();
        try {
            return reading.apply(new Projector(spec, source, entities, attempt));
        } catch (LinkageError changedKernel) {
            log.warn("influence: this Neo4j's kernel API is unknown, so the slower Core API is used: " + changedKernel);
            attempt.close();
            source = coreApi;
            return reading.apply(new Projector(spec, source, entities, job));
        }
    }

    /** Visits the value that the database holds now for each of the nodes that still exist. */
    public void readNodeValues(NodeIds nodes, String property, Job job, NodeValues visitor) {
        source.readNodeValues(nodes, property, job, visitor);
    }

    /** Null if it is gone. */
    public @Nullable Node node(long id) {
        return entities.node(id);
    }

    public String nodeName(long id) {
        return entities.nodeName(id);
    }

    /** Waits for, and then keeps out, other transactions that lock this property name, until this one ends. */
    public void lockProperty(String property) {
        kernel.lock(LOCK_PREFIX | Integer.toUnsignedLong(property.hashCode()));
    }

    /** The heap that Neo4j counts against this transaction. */
    public long transactionHeapBytes() {
        return kernel.transactionHeapBytes();
    }
}

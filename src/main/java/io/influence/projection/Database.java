package io.influence.projection;

import io.influence.projection.gds.GdsSource;
import io.influence.projection.query.QuerySource;
import io.influence.projection.query.UserQuery;
import io.influence.projection.reading.KeptReadings;
import io.influence.projection.reading.Reuse;
import io.influence.projection.source.Source;
import io.influence.projection.store.CoreApiSource;
import io.influence.projection.store.Entities;
import io.influence.projection.store.KernelHandle;
import io.influence.projection.store.KernelSource;
import io.influence.projection.values.ArcValues;
import io.influence.runtime.Job;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Transaction;
import org.neo4j.logging.Log;

/**
 * The caller's view of the database, through the caller's own transaction. It scans through kernel cursors, and through the
 * supported Core API if those turn out to be missing from this release of Neo4j.
 */
public final class Database {
    /** Sets this plugin's locks apart from others of their kind. */
    private static final long LOCK_PREFIX = 0x1F1E_4CE0L << 32;

    private final Transaction transaction;
    private final Log log;
    private final KernelHandle handle;
    private final Entities entities;
    private final CoreApiSource coreApi;

    public Database(Transaction transaction, Log log) {
        UserQuery.refuseNesting();
        this.transaction = transaction;
        this.log = log;
        this.handle = new KernelHandle(transaction, log);
        this.entities = new Entities(transaction, handle);
        this.coreApi = new CoreApiSource(transaction, entities);
    }

    /**
     * Reads the chosen graph's nodes and hands them to {@code reading}, which must change nothing: on a server whose
     * kernel differs from the known ones, it runs a second time over the supported API.
     */
    public <T> T project(GraphSpec spec, Job run, Function<Projector, T> reading) {
        return project(spec, List.of(), run, reading);
    }

    /**
     * As {@link #project(GraphSpec, Job, Function)}. Where the nodes are the ends of a query's rows, those that {@code
     * named} gives by label or element id are nodes too, so that one without a row is not forgotten.
     */
    public <T> T project(GraphSpec spec, List<String> named, Job run, Function<Projector, T> reading) {
        return project(spec, named, Reuse.NONE, run, reading);
    }

    /** The same, where the graph may be an earlier call's. */
    public <T> T project(GraphSpec spec, List<String> named, Reuse reuse, Job run, Function<Projector, T> reading) {
        if (spec.graphName() != null) {
            Source catalog = new GdsSource(spec.graphName(), handle.user(), handle.databaseName(), coreApi);
            return reading.apply(projector(spec, named, catalog, reuse, run));
        }
        Job attempt = run.scope();
        try {
            Source kernel = new KernelSource(transaction, handle, entities, coreApi);
            return reading.apply(projector(spec, named, kernel, reuse, attempt));
        } catch (LinkageError missing) {
            attempt.close();
            log.warn("influence: this Neo4j's kernel API is unknown, so the slower Core API is used: " + missing);
            return reading.apply(projector(spec, named, coreApi, reuse, run));
        }
    }

    private Projector projector(GraphSpec spec, List<String> named, Source stored, Reuse reuse, Job run) {
        ArcValues converter = new ArcValues(spec.properties(), run);
        Source source = spec.queries().any()
                ? new QuerySource(transaction, handle, entities, stored, spec, named, converter)
                : stored;
        return new Projector(spec, source, converter, entities, reuse, run);
    }

    /** None for a query or a GDS graph, which can change without a commit, and none where this transaction may see what others do not. */
    public Reuse reuseFor(GraphSpec spec, GraphDatabaseService service, KeptReadings kept) {
        return spec.graphName() != null || spec.queries().any()
                ? Reuse.NONE
                : handle.stamp(service).map(stamp -> kept.reuseFor(stamp, spec)).orElse(Reuse.NONE);
    }

    /** All nodes that the caller can see, whatever graph was chosen. */
    public NodeIds allNodes(Job owner) {
        return coreApi.nodes(List.of(), owner);
    }

    /** Visits, once each, the value that the database holds now for each of the nodes that still exist. */
    public void readNodeValues(NodeIds nodes, String property, Job run, NodeValues visitor) {
        coreApi.readNodeValues(nodes, property, run, visitor);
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
        handle.lock(LOCK_PREFIX | Integer.toUnsignedLong(property.hashCode()));
    }

    /** The heap that Neo4j counts against this transaction. */
    public long transactionHeapBytes() {
        return handle.heapBytes();
    }
}

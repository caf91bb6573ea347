package io.influence.projection;

import io.influence.runtime.Job;
import io.influence.runtime.PerWorker;
import io.influence.runtime.Progress.Phase;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.neo4j.exceptions.KernelException;
import org.neo4j.graphdb.Transaction;
import org.neo4j.internal.kernel.api.CursorFactory;
import org.neo4j.internal.kernel.api.EntityCursor;
import org.neo4j.internal.kernel.api.IndexQueryConstraints;
import org.neo4j.internal.kernel.api.InternalIndexState;
import org.neo4j.internal.kernel.api.NodeCursor;
import org.neo4j.internal.kernel.api.NodeLabelIndexCursor;
import org.neo4j.internal.kernel.api.PartitionedScan;
import org.neo4j.internal.kernel.api.PropertyCursor;
import org.neo4j.internal.kernel.api.Read;
import org.neo4j.internal.kernel.api.RelationshipScanCursor;
import org.neo4j.internal.kernel.api.TokenPredicate;
import org.neo4j.internal.kernel.api.TokenReadSession;
import org.neo4j.internal.schema.IndexDescriptor;
import org.neo4j.internal.schema.SchemaDescriptors;
import org.neo4j.io.pagecache.context.CursorContext;
import org.neo4j.kernel.api.ExecutionContext;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.api.Statement;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;
import org.neo4j.memory.MemoryTracker;
import org.neo4j.storageengine.api.PropertySelection;
import org.neo4j.token.api.TokenConstants;
import org.neo4j.values.storable.Value;
import org.neo4j.values.storable.Values;

/**
 * Reads through kernel cursors, which make no object for an entity. They are Neo4j's internal API, so this class keeps
 * to calls that both release lines have. It never takes a full-access cursor: the caller's rights apply. Relationships
 * are read once, since two passes over a live graph could disagree.
 */
final class KernelSource implements Source {
    /** Under this share of the database's nodes, expanding the chosen ones beats scanning every relationship. */
    private static final double SMALL_SHARE = 0.02;

    private static final int RELATIONSHIPS_PER_PARTITION = 8192;
    private static final int MOST_PARTITIONS = 4096;

    private final KernelTransaction kernel;
    private final Entities entities;
    private final Source coreApi;

    KernelSource(Transaction transaction, Entities entities, Source coreApi) {
        this.kernel = ((InternalTransaction) transaction).kernelTransaction();
        this.entities = entities;
        this.coreApi = coreApi;
    }

    /**
     * Takes a lock that belongs to no entity, until the transaction ends. Index entry locks are keyed by a hash, so
     * another key among them does no harm, and waiting obeys termination and deadlock detection.
     */
    void lock(long key) {
        kernel.locks().acquireExclusiveIndexEntryLock(key);
    }

    long transactionHeapBytes() {
        return kernel.memoryTracker().estimatedHeapMemory();
    }

    @Override
    public Names names() {
        return coreApi.names();
    }

    @Override
    public NodeIds nodes(List<String> labels, Job job) {
        Read read = kernel.dataRead();
        int[] tokens = labels.stream().mapToInt(kernel.tokenRead()::nodeLabel).toArray();
        long expected = Arrays.stream(tokens)
                .mapToLong(read::countsForNode)
                .max()
                .orElseGet(() -> read.countsForNode(TokenConstants.ANY_LABEL));
        NodeIds.Builder ids = new NodeIds.Builder(job, expected);
        if (tokens.length == 0 || !scanLabelIndex(tokens, ids, job)) {
            try (NodeCursor cursor = kernel.cursors().allocateNodeCursor(kernel.cursorContext())) {
                read.allNodesScan(cursor);
                for (int seen = 0; cursor.next(); seen++) {
                    job.checkAt(seen);
                    if (tokens.length == 0 || hasAny(cursor, tokens)) {
                        ids.add(cursor.nodeReference());
                    }
                }
            }
        }
        return ids.build();
    }

    private static boolean hasAny(NodeCursor node, int[] labels) {
        for (int label : labels) {
            if (node.hasLabel(label)) {
                return true;
            }
        }
        return false;
    }

    /** Returns false if the index is not there to use: users may drop it. */
    private boolean scanLabelIndex(int[] labels, NodeIds.Builder ids, Job job) {
        Iterator<IndexDescriptor> indexes =
                kernel.schemaRead().index(SchemaDescriptors.ANY_TOKEN_NODE_SCHEMA_DESCRIPTOR);
        if (!indexes.hasNext()) {
            return false;
        }
        IndexDescriptor index = indexes.next();
        try (NodeLabelIndexCursor cursor = kernel.cursors().allocateNodeLabelIndexCursor(kernel.cursorContext())) {
            if (kernel.schemaRead().indexGetState(index) != InternalIndexState.ONLINE) {
                return false;
            }
            TokenReadSession session = kernel.dataRead().tokenReadSession(index);
            for (int label : labels) {
                kernel.dataRead()
                        .nodeLabelScan(
                                session,
                                cursor,
                                IndexQueryConstraints.unconstrained(),
                                new TokenPredicate(label),
                                kernel.cursorContext());
                for (int seen = 0; cursor.next(); seen++) {
                    job.checkAt(seen);
                    ids.add(cursor.nodeReference());
                }
            }
            return true;
        } catch (KernelException droppedMeanwhile) {
            return false;
        }
    }

    @Override
    public void readNodeValues(NodeIds nodes, String property, Job job, NodeValues visitor) {
        PropertySelection selection = select(property);
        CursorFactory cursors = kernel.cursors();
        try (NodeCursor cursor = cursors.allocateNodeCursor(kernel.cursorContext());
                PropertyCursor values =
                        cursors.allocatePropertyCursor(kernel.cursorContext(), kernel.memoryTracker())) {
            for (int node = 0; node < nodes.count(); node++) {
                job.checkAt(node);
                kernel.dataRead().singleNode(nodes.id(node), cursor);
                if (cursor.next()) {
                    visitor.visit(node, value(cursor, values, selection));
                }
            }
        }
    }

    private PropertySelection select(String property) {
        int token = kernel.tokenRead().propertyKey(property);
        return token < 0 ? PropertySelection.NO_PROPERTIES : PropertySelection.selection(token);
    }

    private static Value value(EntityCursor entity, PropertyCursor values, PropertySelection selection) {
        entity.properties(values, selection);
        return values.next() ? values.propertyValue() : Values.NO_VALUE;
    }

    @Override
    public long countRelationships(List<String> types) {
        Read read = kernel.dataRead();
        int any = TokenConstants.ANY_LABEL;
        return types.isEmpty()
                ? read.countsForRelationship(any, TokenConstants.ANY_RELATIONSHIP_TYPE, any)
                : types.stream()
                        .mapToInt(kernel.tokenRead()::relationshipType)
                        .mapToLong(type -> read.countsForRelationship(any, type, any))
                        .sum();
    }

    @Override
    public void readArcs(GraphSpec spec, NodeIds nodes, Job job, Supplier<ArcReader> readers) {
        Read read = kernel.dataRead();
        if (nodes.count() <= SMALL_SHARE * read.nodesGetCount()) {
            coreApi.readArcs(spec, nodes, job, readers);
            return;
        }
        Scan scan = new Scan(spec, read.relationshipsGetCount(), job);
        int partitions = (int) Math.min(MOST_PARTITIONS, scan.total / RELATIONSHIPS_PER_PARTITION);
        // Execution contexts cannot see the transaction's own changes.
        if (partitions > 1 && job.workers() > 1 && !read.transactionStateHasChanges()) {
            scanInParallel(scan, partitions, job, readers);
            return;
        }
        try (Cursors cursors = new Cursors(kernel.cursors(), kernel.cursorContext(), kernel.memoryTracker())) {
            read.allRelationshipsScan(cursors.relationships);
            scan.drain(cursors, readers.get());
        }
    }

    @SuppressWarnings("try") // The statement only has to be open.
    private void scanInParallel(Scan scan, int partitions, Job job, Supplier<ArcReader> readers) {
        List<ExecutionContext> contexts = new ArrayList<>();
        try (Statement statement = kernel.acquireStatement()) {
            try {
                for (int worker = 0; worker < job.workers(); worker++) {
                    contexts.add(kernel.createExecutionContext());
                }
                PartitionedScan<RelationshipScanCursor> parts =
                        kernel.dataRead().allRelationshipsScan(partitions, kernel.cursorContext());
                PerWorker<ArcReader> ownReaders = new PerWorker<>(job, readers);
                job.forEach(parts.getNumberOfPartitions(), (worker, partition) -> {
                    ExecutionContext context = contexts.get(worker);
                    try (Cursors cursors =
                            new Cursors(context.cursors(), context.cursorContext(), context.memoryTracker())) {
                        if (parts.reservePartition(cursors.relationships, context)) {
                            scan.drain(cursors, ownReaders.get(worker));
                        }
                    }
                });
            } finally {
                for (ExecutionContext context : contexts) {
                    context.complete();
                    context.close();
                }
            }
        }
    }

    private static final class Cursors implements AutoCloseable {
        private final RelationshipScanCursor relationships;
        private final PropertyCursor values;

        Cursors(CursorFactory factory, CursorContext context, MemoryTracker memory) {
            relationships = factory.allocateRelationshipScanCursor(context, memory);
            values = factory.allocatePropertyCursor(context, memory);
        }

        @Override
        public void close() {
            values.close();
            relationships.close();
        }
    }

    /** What the threads of one relationship scan share. */
    private final class Scan {
        private final GraphSpec spec;
        private final long total;
        private final Job job;
        private final BitSet types = new BitSet();
        private final List<Property> properties;
        private final PropertySelection[] selections;
        private final AtomicLong done = new AtomicLong();

        Scan(GraphSpec spec, long total, Job job) {
            this.spec = spec;
            this.total = total;
            this.job = job;
            spec.types().forEach(type -> types.set(kernel.tokenRead().relationshipType(type)));
            this.properties = spec.properties().ofArcs();
            this.selections =
                    properties.stream().map(property -> select(property.name())).toArray(PropertySelection[]::new);
        }

        void drain(Cursors cursors, ArcReader reader) {
            RelationshipScanCursor cursor = cursors.relationships;
            boolean allTypes = types.isEmpty();
            for (int seen = 1; cursor.next(); seen++) {
                if ((seen & Job.CHECK_MASK) == 0) {
                    job.check();
                    job.report(Phase.READING_RELATIONSHIPS, done.addAndGet(Job.CHECK_MASK + 1), total);
                }
                if ((allTypes || types.get(cursor.type()))
                        && reader.select(cursor.sourceNodeReference(), cursor.targetNodeReference())) {
                    for (int column = 0; column < selections.length; column++) {
                        Value value = value(cursor, cursors.values, selections[column]);
                        if (!reader.set(column, value)) {
                            throw entities.badRelationship(
                                    cursor.relationshipReference(), properties.get(column), value);
                        }
                    }
                    reader.emit(spec.orientation());
                }
            }
        }
    }
}

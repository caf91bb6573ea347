package io.influence.projection.store;

import io.influence.projection.GraphSpec;
import io.influence.projection.NodeIds;
import io.influence.projection.NodeValues;
import io.influence.projection.source.NodeCollector;
import io.influence.projection.source.Source;
import io.influence.projection.values.ArcReader;
import io.influence.runtime.Job;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.neo4j.exceptions.KernelException;
import org.neo4j.graphdb.Transaction;
import org.neo4j.internal.kernel.api.CursorFactory;
import org.neo4j.internal.kernel.api.EntityCursor;
import org.neo4j.internal.kernel.api.IndexQueryConstraints;
import org.neo4j.internal.kernel.api.InternalIndexState;
import org.neo4j.internal.kernel.api.NodeCursor;
import org.neo4j.internal.kernel.api.NodeLabelIndexCursor;
import org.neo4j.internal.kernel.api.PropertyCursor;
import org.neo4j.internal.kernel.api.Read;
import org.neo4j.internal.kernel.api.TokenPredicate;
import org.neo4j.internal.kernel.api.TokenReadSession;
import org.neo4j.internal.schema.IndexDescriptor;
import org.neo4j.internal.schema.SchemaDescriptors;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.storageengine.api.PropertySelection;
import org.neo4j.token.api.TokenConstants;
import org.neo4j.values.storable.Value;
import org.neo4j.values.storable.Values;

/**
 * Reads through kernel cursors, which make no object for a node or relationship. They are Neo4j's internal API, so this
 * class keeps to calls that both release lines have. It never takes a full-access cursor: the caller's rights apply.
 *
 * <p>Sizes come from the kernel's {@code estimateCounts} methods, which read stored totals. Its exact counts would scan
 * the whole store for a user with limited rights, and that scan cannot be cancelled.
 */
public final class KernelSource extends LiveSource {
    /** Under this share of the database's nodes or relationships, looking the chosen ones up beats scanning every relationship. */
    private static final double SMALL_SHARE = 0.02;

    private final KernelTransaction kernel;
    private final Source coreApi;

    public KernelSource(Transaction transaction, KernelHandle handle, Entities entities, Source coreApi) {
        super(transaction, entities);
        this.kernel = handle.kernel();
        this.coreApi = coreApi;
    }

    @Override
    public NodeIds nodes(List<String> labels, Job owner) {
        Read read = kernel.dataRead();
        int[] tokens = labels.stream().mapToInt(kernel.tokenRead()::nodeLabel).toArray();
        NodeCollector ids = new NodeCollector(owner, expectedNodes(tokens));
        if (tokens.length == 0 || !scanLabelIndex(tokens, ids, owner)) {
            try (NodeCursor cursor = kernel.cursors().allocateNodeCursor(kernel.cursorContext())) {
                read.allNodesScan(cursor);
                for (int seen = 0; cursor.next(); seen++) {
                    owner.checkAt(seen);
                    if (tokens.length == 0 || hasAny(cursor, tokens)) {
                        ids.add(cursor.nodeReference());
                    }
                }
            }
        }
        return ids.build();
    }

    /** 0 where the stored totals include nodes that the user cannot see, and should not pay memory for. */
    private long expectedNodes(int[] labels) {
        if (!new KernelRights(kernel.securityContext()).seesAllNodes()) {
            return 0;
        }
        Read read = kernel.dataRead();
        return Arrays.stream(labels)
                .mapToLong(read::estimateCountsForNode)
                .max()
                .orElseGet(() -> read.estimateCountsForNode(TokenConstants.ANY_LABEL));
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
    private boolean scanLabelIndex(int[] labels, NodeCollector ids, Job run) {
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
                    run.checkAt(seen);
                    ids.add(cursor.nodeReference());
                }
            }
            return true;
        } catch (KernelException droppedMeanwhile) {
            return false;
        }
    }

    @Override
    public void readNodeValues(NodeIds nodes, String property, Job run, NodeValues visitor) {
        PropertySelection selection = select(kernel.tokenRead().propertyKey(property));
        CursorFactory cursors = kernel.cursors();
        try (NodeCursor cursor = cursors.allocateNodeCursor(kernel.cursorContext());
                PropertyCursor values =
                        cursors.allocatePropertyCursor(kernel.cursorContext(), kernel.memoryTracker())) {
            for (int node = 0; node < nodes.count(); node++) {
                run.checkAt(node);
                kernel.dataRead().singleNode(nodes.id(node), cursor);
                if (cursor.next()) {
                    visitor.visit(node, value(cursor, values, selection));
                }
            }
        }
    }

    /** A property name that the database has never seen has a negative token. */
    static PropertySelection select(int token) {
        return token < 0 ? PropertySelection.NO_PROPERTIES : PropertySelection.selection(token);
    }

    static Value value(EntityCursor entity, PropertyCursor values, PropertySelection selection) {
        entity.properties(values, selection);
        return values.next() ? values.propertyValue() : Values.NO_VALUE;
    }

    /** The stored totals are not this call's if its rights hide relationships, or its transaction has deleted some. */
    @Override
    public long countRelationships(List<String> types) {
        if (kernel.dataRead().transactionStateHasChanges()
                || !new KernelRights(kernel.securityContext()).seesAllRelationships()) {
            return 0;
        }
        return storedRelationships(types);
    }

    private long storedRelationships(List<String> types) {
        return types.isEmpty()
                ? storedRelationships(kernel, TokenConstants.ANY_RELATIONSHIP_TYPE)
                : types.stream()
                        .mapToInt(kernel.tokenRead()::relationshipType)
                        .mapToLong(type -> storedRelationships(kernel, type))
                        .sum();
    }

    static long storedRelationships(KernelTransaction kernel, int type) {
        int any = TokenConstants.ANY_LABEL;
        return kernel.dataRead().estimateCountsForRelationships(any, type, any);
    }

    @Override
    public void readArcs(GraphSpec spec, NodeIds nodes, Job run, Supplier<ArcReader> readers) {
        if (areRare(spec.types())) {
            new CoreApiSource(transaction, entities).readArcsByType(spec, run, readers.get());
        } else if (nodes.count() <= SMALL_SHARE * kernel.dataRead().estimateCountsForNode(TokenConstants.ANY_LABEL)) {
            coreApi.readArcs(spec, nodes, run, readers);
        } else {
            new KernelArcScan(kernel, entities, spec, names().types(), run).feed(readers);
        }
    }

    /** Whether the index of types finds these sooner than a scan. */
    private boolean areRare(List<String> types) {
        return !types.isEmpty()
                && storedRelationships(types) <= SMALL_SHARE * storedRelationships(List.of())
                && JoinSampler.hasTypeIndex(transaction);
    }
}

package io.influence.projection.store;

import io.influence.projection.GraphSpec;
import io.influence.projection.NodeIds;
import io.influence.projection.source.NodeCollector;
import io.influence.projection.values.ArcReader;
import io.influence.runtime.Job;
import java.util.List;
import java.util.function.Supplier;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.schema.IndexDefinition;
import org.neo4j.internal.kernel.api.NodeCursor;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.token.api.TokenConstants;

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
    private final CoreApiSource coreApi;

    public KernelSource(Transaction transaction, KernelHandle handle, Entities entities, CoreApiSource coreApi) {
        super(transaction, entities);
        this.kernel = handle.kernel();
        this.coreApi = coreApi;
    }

    @Override
    public NodeIds nodes(List<String> labels, Job owner) {
        if (!labels.isEmpty() && hasLookupIndex(IndexDefinition::isNodeIndex)) {
            return coreApi.nodes(labels, owner);
        }
        // Without the index, the Core API would scan too, but could not be cancelled between two nodes that it finds.
        int[] tokens = labels.stream().mapToInt(kernel.tokenRead()::nodeLabel).toArray();
        // The stored total includes nodes that a limited user cannot see, and should not pay memory for.
        boolean takesAll = labels.isEmpty() && new KernelRights(kernel.securityContext()).seesAllNodes();
        NodeCollector ids = new NodeCollector(owner, takesAll ? storedNodes() : 0);
        try (NodeCursor cursor = kernel.cursors().allocateNodeCursor(kernel.cursorContext())) {
            kernel.dataRead().allNodesScan(cursor);
            for (int seen = 0; cursor.next(); seen++) {
                owner.checkAt(seen);
                if (tokens.length == 0 || hasAny(cursor, tokens)) {
                    ids.add(cursor.nodeReference());
                }
            }
        }
        return ids.build();
    }

    private long storedNodes() {
        return kernel.dataRead().estimateCountsForNode(TokenConstants.ANY_LABEL);
    }

    private static boolean hasAny(NodeCursor node, int[] labels) {
        for (int label : labels) {
            if (node.hasLabel(label)) {
                return true;
            }
        }
        return false;
    }

    /** 0 if the user's rights hide relationships or the transaction has changes, since the stored totals could then be too high. */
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
            coreApi.readArcsByType(spec, run, readers.get());
        } else if (nodes.count() <= SMALL_SHARE * storedNodes()) {
            coreApi.readArcs(spec, nodes, run, readers);
        } else {
            new KernelArcScan(kernel, entities, spec, names().types(), run).feed(readers);
        }
    }

    /** Whether the index of types finds the relationships of these types sooner than a scan of all would. */
    private boolean areRare(List<String> types) {
        return !types.isEmpty()
                && storedRelationships(types) <= SMALL_SHARE * storedRelationships(List.of())
                && hasLookupIndex(IndexDefinition::isRelationshipIndex);
    }
}

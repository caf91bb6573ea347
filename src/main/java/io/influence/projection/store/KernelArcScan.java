package io.influence.projection.store;

import io.influence.projection.GraphSpec;
import io.influence.projection.Property;
import io.influence.projection.values.ArcReader;
import io.influence.runtime.Job;
import io.influence.runtime.PerWorker;
import io.influence.runtime.Progress.Phase;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.neo4j.internal.kernel.api.PartitionedScan;
import org.neo4j.internal.kernel.api.PropertyCursor;
import org.neo4j.internal.kernel.api.RelationshipScanCursor;
import org.neo4j.kernel.api.ExecutionContext;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.api.Statement;
import org.neo4j.storageengine.api.PropertySelection;
import org.neo4j.token.api.TokenConstants;
import org.neo4j.values.storable.Value;
import org.neo4j.values.storable.Values;

/**
 * One pass over all relationships of the database. There is no second pass, since two over a live graph could disagree.
 *
 * <p>Each worker thread needs an execution context of its own. Such a context sees none of the transaction's uncommitted
 * changes, and has the user's own rights, even where the procedure was boosted to more or held to less. So the pass is
 * parallel only when neither makes a difference.
 */
final class KernelArcScan {
    private static final int RELATIONSHIPS_PER_PARTITION = 8192;
    private static final int MOST_PARTITIONS = 4096;

    private final KernelTransaction kernel;
    private final Entities entities;
    private final GraphSpec spec;
    private final Job run;
    private final int[] typeTokens;
    private final BitSet types = new BitSet();
    private final List<Property> properties;
    private final int[] propertyTokens;
    private final PropertySelection[] selections;
    private final long total;
    private final AtomicLong done = new AtomicLong();

    KernelArcScan(KernelTransaction kernel, Entities entities, GraphSpec spec, Collection<String> allTypes, Job run) {
        this.kernel = kernel;
        this.entities = entities;
        this.spec = spec;
        this.run = run;
        this.typeTokens = (spec.types().isEmpty() ? allTypes : spec.types())
                .stream().mapToInt(kernel.tokenRead()::relationshipType).toArray();
        Arrays.stream(typeTokens).forEach(types::set);
        this.properties = spec.properties().ofArcs();
        this.propertyTokens = properties.stream()
                .map(Property::name)
                .mapToInt(kernel.tokenRead()::propertyKey)
                .toArray();
        // A property name that the database has never seen has a negative token.
        this.selections = Arrays.stream(propertyTokens)
                .mapToObj(token -> token < 0 ? PropertySelection.NO_PROPERTIES : PropertySelection.selection(token))
                .toArray(PropertySelection[]::new);
        this.total = KernelSource.storedRelationships(kernel, TokenConstants.ANY_RELATIONSHIP_TYPE);
    }

    void feed(Supplier<ArcReader> readers) {
        int partitions = (int) Math.min(MOST_PARTITIONS, total / RELATIONSHIPS_PER_PARTITION);
        boolean mayBeParallel =
                partitions > 1 && run.workers() > 1 && !kernel.dataRead().transactionStateHasChanges();
        if (mayBeParallel && feedInParallel(partitions, readers)) {
            return;
        }
        try (RelationshipScanCursor cursor = kernel.cursors()
                        .allocateRelationshipScanCursor(kernel.cursorContext(), kernel.memoryTracker());
                PropertyCursor values =
                        kernel.cursors().allocatePropertyCursor(kernel.cursorContext(), kernel.memoryTracker())) {
            kernel.dataRead().allRelationshipsScan(cursor);
            drain(cursor, values, readers.get());
        }
    }

    /** Returns false, having read nothing, if the workers might see another graph than the call does. */
    @SuppressWarnings("try") // The statement only has to be open.
    private boolean feedInParallel(int partitions, Supplier<ArcReader> readers) {
        List<ExecutionContext> contexts = new ArrayList<>();
        try (Statement statement = kernel.acquireStatement()) {
            try {
                for (int worker = 0; worker < run.workers(); worker++) {
                    contexts.add(kernel.createExecutionContext());
                }
                if (!hidesNothing(new KernelRights(kernel.securityContext()))
                        || !hidesNothing(new KernelRights(contexts.get(0).securityContext()))) {
                    return false;
                }
                PartitionedScan<RelationshipScanCursor> parts =
                        kernel.dataRead().allRelationshipsScan(partitions, kernel.cursorContext());
                PerWorker<ArcReader> ownReaders = new PerWorker<>(run, readers);
                run.forEach(parts.getNumberOfPartitions(), (worker, partition) -> {
                    ExecutionContext own = contexts.get(worker);
                    try (RelationshipScanCursor cursor = own.cursors()
                                    .allocateRelationshipScanCursor(own.cursorContext(), own.memoryTracker());
                            PropertyCursor values =
                                    own.cursors().allocatePropertyCursor(own.cursorContext(), own.memoryTracker())) {
                        if (parts.reservePartition(cursor, own)) {
                            drain(cursor, values, ownReaders.get(worker));
                        }
                    }
                });
                return true;
            } finally {
                for (ExecutionContext context : contexts) {
                    context.complete();
                    context.close();
                }
            }
        }
    }

    private boolean hidesNothing(KernelRights rights) {
        return rights.readsAllRelationships(typeTokens, propertyTokens);
    }

    private void drain(RelationshipScanCursor cursor, PropertyCursor values, ArcReader reader) {
        boolean allTypes = spec.types().isEmpty();
        for (int seen = 1; cursor.next(); seen++) {
            if ((seen & Job.CHECK_MASK) == 0) {
                run.check();
                run.report(Phase.READING_RELATIONSHIPS, done.addAndGet(Job.CHECK_MASK + 1), total);
            }
            if ((allTypes || types.get(cursor.type()))
                    && reader.select(cursor.sourceNodeReference(), cursor.targetNodeReference())) {
                for (int column = 0; column < selections.length; column++) {
                    cursor.properties(values, selections[column]);
                    Value value = values.next() ? values.propertyValue() : Values.NO_VALUE;
                    if (!reader.set(column, value)) {
                        throw entities.badRelationship(
                                cursor.relationshipReference(),
                                properties.get(column),
                                value,
                                reader.problem(column, value));
                    }
                }
                reader.emit(spec.orientation());
            }
        }
    }
}

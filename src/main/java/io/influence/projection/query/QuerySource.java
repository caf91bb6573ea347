package io.influence.projection.query;

import io.influence.projection.GraphSpec;
import io.influence.projection.NodeIds;
import io.influence.projection.NodeValues;
import io.influence.projection.source.Joins;
import io.influence.projection.source.NodeCollector;
import io.influence.projection.source.Source;
import io.influence.projection.store.Entities;
import io.influence.projection.store.KernelHandle;
import io.influence.projection.store.LiveSource;
import io.influence.projection.values.ArcReader;
import io.influence.projection.values.ArcValues;
import io.influence.projection.values.BadValueException;
import io.influence.runtime.InfluenceException;
import io.influence.runtime.Job;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Transaction;

/** Reads the arcs, the nodes or both from the user's Cypher, and whatever is left from the database. */
public final class QuerySource extends LiveSource {
    private final Source database;
    private final GraphSpec.Queries queries;
    private final List<String> named;
    private final @Nullable QueriedArcs arcs;
    private final @Nullable QueriedNodes listed;

    /** @param named the labels and element ids of nodes that join the ends of the rows, where those are the nodes */
    public QuerySource(
            Transaction transaction,
            KernelHandle handle,
            Entities entities,
            Source database,
            GraphSpec spec,
            List<String> named,
            ArcValues converter) {
        super(transaction, entities);
        this.database = database;
        this.queries = spec.queries();
        this.named = named;
        this.arcs = queries.relationships() == null
                ? null
                : new QueriedArcs(
                        new UserQuery(
                                GraphSpec.Queries.RELATIONSHIP_KEY,
                                queries.relationships(),
                                queries.parameters(),
                                transaction,
                                handle),
                        spec,
                        converter,
                        entities);
        this.listed = queries.nodes() == null
                ? null
                : new QueriedNodes(
                        new UserQuery(
                                GraphSpec.Queries.NODE_KEY, queries.nodes(), queries.parameters(), transaction, handle),
                        spec.properties().ofNodes(),
                        entities);
    }

    @Override
    public Names names() {
        Names stored = database.names();
        Set<String> ofNodes = new HashSet<>(stored.nodeProperties());
        ofNodes.addAll(listed == null ? List.of() : listed.columns());
        return new Names(
                stored.labels(),
                stored.types(),
                ofNodes,
                arcs == null ? stored.arcProperties() : Set.copyOf(arcs.columns()),
                new Source.QueryColumns(
                        listed == null ? List.of() : listed.columns(), arcs == null ? List.of() : arcs.columns()));
    }

    @Override
    public NodeIds graphNodes(List<String> labels, Job owner) {
        if (listed != null) {
            return listed.read(owner);
        }
        if (arcs == null || !queries.nodesAreEnds()) {
            return nodes(labels, owner);
        }
        try (Job scratch = owner.scope()) {
            return arcs.endsAnd(namedNodes(scratch), owner);
        }
    }

    /** A name that means nothing is passed over here, and refused later under its own key. */
    private NodeIds namedNodes(Job owner) {
        NodeCollector ids = new NodeCollector(owner, /* expected= */ 0);
        Set<String> known = database.names().labels();
        for (String name : named) {
            owner.check();
            if (known.contains(name)) {
                try (Job scratch = owner.scope()) {
                    NodeIds labelled = nodes(List.of(name), scratch);
                    IntStream.range(0, labelled.count()).mapToLong(labelled::id).forEach(ids::add);
                }
            } else {
                entities.nodeId(name).ifPresent(ids::add);
            }
        }
        return ids.build();
    }

    @Override
    public NodeIds nodes(List<String> labels, Job owner) {
        return database.nodes(labels, owner);
    }

    @Override
    public void readNodeValues(NodeIds nodes, String property, Job run, NodeValues visitor) {
        if (listed != null && listed.hasColumn(property)) {
            listed.readValues(property, run, visitor);
        } else {
            super.readNodeValues(nodes, property, run, visitor);
        }
    }

    @Override
    public long countRelationships(List<String> types) {
        return 0;
    }

    @Override
    public void readArcs(GraphSpec spec, NodeIds nodes, Job run, Supplier<ArcReader> readers) {
        if (arcs == null) {
            database.readArcs(spec, nodes, run, readers);
        } else {
            arcs.feed(readers.get(), run);
        }
    }

    @Override
    public Joins sampleJoins(List<String> types, NodeIds nodes, Job run) {
        return arcs == null ? super.sampleJoins(types, nodes, run) : arcs.joins();
    }

    /** A column cannot be read again. */
    @Override
    public InfluenceException explain(BadValueException bad) {
        boolean ofColumn =
                bad.holder == BadValueException.Holder.NODE && listed != null && listed.hasColumn(bad.property.name());
        return ofColumn ? new InfluenceException("In `nodeQuery`: " + bad.getMessage()) : super.explain(bad);
    }
}

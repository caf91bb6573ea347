package io.influence.projection.gds;

import io.influence.projection.GraphSpec;
import io.influence.projection.GraphSpec.Orientation;
import io.influence.projection.NodeIds;
import io.influence.projection.NodeValues;
import io.influence.projection.Property;
import io.influence.projection.Quoted;
import io.influence.projection.Suggestions;
import io.influence.projection.source.Joins;
import io.influence.projection.source.NodeCollector;
import io.influence.projection.source.NodeOrigin;
import io.influence.projection.source.Source;
import io.influence.projection.values.ArcReader;
import io.influence.projection.values.BadValueException;
import io.influence.runtime.InfluenceException;
import io.influence.runtime.Job;
import io.influence.runtime.PerWorker;
import io.influence.runtime.Progress.Phase;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.neo4j.gds.NodeLabel;
import org.neo4j.gds.RelationshipType;
import org.neo4j.gds.api.CompositeRelationshipIterator;
import org.neo4j.gds.api.DatabaseId;
import org.neo4j.gds.api.GraphStore;
import org.neo4j.gds.api.nodeproperties.ValueType;
import org.neo4j.gds.api.properties.nodes.NodePropertyValues;
import org.neo4j.gds.api.properties.nodes.NodePropertyValuesAdapter;
import org.neo4j.gds.collections.ha.HugeLongArray;
import org.neo4j.gds.core.loading.GraphStoreCatalog;
import org.neo4j.gds.core.loading.GraphStoreCatalogEntry;
import org.neo4j.values.storable.Value;
import org.neo4j.values.storable.Values;

/**
 * Reads, and adds to, a graph in the GDS catalog.
 *
 * <p>Neo4j inspects and verifies every class of a plugin at start, and warns of each that needs a missing one. So no
 * field, signature or lambda here has a GDS type, except as an erased type argument, and no GDS value is ever passed as
 * one of its supertypes. Only running a method needs GDS. {@link GdsIdMap} says why nodes are looked up through it.
 */
public final class GdsSource implements Source {
    private static final int NODES_PER_TASK = 1024;

    /** GDS's own label and type for what was projected as {@code '*'}. */
    private static final String UNNAMED = "__ALL__";

    /** Hides a type from reflection. */
    private record Erased<T>(T get) {}

    private final String name;
    private final Erased<GraphStore> store;
    private final GdsIdMap idMap;
    private final boolean holdsDatabaseNodes;
    private final Source live;

    /** {@code live} reads the database that the graph may have been projected from. */
    public GdsSource(String name, String user, String database, Source live) {
        requireInstalled();
        Set<String> ownGraphs = new HashSet<>();
        DatabaseId databaseId = DatabaseId.of(database);
        for (GraphStoreCatalogEntry entry : GraphStoreCatalog.getGraphStores(user, databaseId)) {
            ownGraphs.add(entry.config().graphName());
        }
        if (!ownGraphs.contains(name)) {
            throw new InfluenceException("`graphName` names the unknown GDS graph " + Quoted.value(name) + ". "
                    + Suggestions.offer(name, ownGraphs)
                    + " Only graphs that this user made on this database, with gds.graph.project, are seen.");
        }
        this.name = name;
        this.store = new Erased<>(GraphStoreCatalog.get(user, databaseId, name).graphStore());
        this.idMap = new GdsIdMap(store.get());
        // GDS allows writing back exactly when it has seen that every id came from a node of this database.
        this.holdsDatabaseNodes = store.get().capabilities().canWriteToLocalDatabase();
        this.live = live;
    }

    private static void requireInstalled() {
        try {
            Class.forName("org.neo4j.gds.core.loading.GraphStoreCatalog", false, GdsSource.class.getClassLoader());
        } catch (ClassNotFoundException absent) {
            throw new InfluenceException(
                    "`graphName` needs the Neo4j Graph Data Science (GDS) plugin, which this server"
                            + " does not have. Install its jar in plugins/, or leave `graphName` out to read the database.");
        }
    }

    @Override
    public Names names() {
        Set<String> labels = new HashSet<>();
        for (NodeLabel label : store.get().nodeLabels()) {
            labels.add(label.name());
        }
        Set<String> types = new HashSet<>();
        for (RelationshipType type : store.get().relationshipTypes()) {
            types.add(type.name());
        }
        return new Names(
                labels,
                types,
                store.get().nodePropertyKeys(),
                store.get().relationshipPropertyKeys(),
                Source.QueryColumns.NONE);
    }

    private Set<NodeLabel> labels(List<String> names) {
        Set<NodeLabel> labels = new HashSet<>();
        for (String label : names) {
            labels.add(NodeLabel.of(label));
        }
        return names.isEmpty() ? store.get().nodeLabels() : labels;
    }

    private List<RelationshipType> types(List<String> names) {
        List<RelationshipType> types = new ArrayList<>();
        for (RelationshipType type : store.get().relationshipTypes()) {
            if (names.isEmpty() || names.contains(type.name())) {
                types.add(type);
            }
        }
        return types;
    }

    @Override
    public NodeIds nodes(List<String> labels, Job owner) {
        long nodeCount = store.get().nodeCount();
        Set<NodeLabel> wanted = labels(labels);
        NodeCollector ids = new NodeCollector(owner, labels.isEmpty() ? nodeCount : 0);
        for (long node = 0; node < nodeCount; node++) {
            owner.checkAt((int) node);
            boolean chosen = labels.isEmpty();
            for (NodeLabel label : wanted) {
                chosen = chosen || idMap.hasLabel(node, label);
            }
            if (chosen) {
                ids.add(idMap.toOriginal(node));
            }
        }
        return ids.build();
    }

    @Override
    public void readNodeValues(NodeIds nodes, String property, Job run, NodeValues visitor) {
        NodePropertyValues values = store.get().nodeProperty(property).values();
        for (int node = 0; node < nodes.count(); node++) {
            run.checkAt(node);
            long mapped = idMap.toMapped(nodes.id(node));
            if (values.valueType() == ValueType.LONG) {
                visitor.visit(node, valueOf(values.longValue(mapped)));
            } else if (values.valueType() == ValueType.DOUBLE) {
                visitor.visit(node, valueOf(values.doubleValue(mapped)));
            } else {
                visitor.visit(node, Values.of(values.getObject(mapped)));
            }
        }
    }

    /** GDS stores a missing integer as the least one. */
    private static Value valueOf(long integer) {
        return integer == Long.MIN_VALUE ? Values.NO_VALUE : Values.longValue(integer);
    }

    /** GDS stores a missing float as NaN. */
    private static Value valueOf(double number) {
        return Double.isNaN(number) ? Values.NO_VALUE : Values.doubleValue(number);
    }

    @Override
    public Undirected undirected(List<String> types) {
        Set<Boolean> kinds = new HashSet<>();
        for (RelationshipType type : types(types)) {
            if (store.get().relationshipCount(type) > 0) {
                kinds.add(store.get().schema().relationshipSchema().isUndirected(type));
            }
        }
        return !kinds.contains(true) ? Undirected.NONE : kinds.contains(false) ? Undirected.SOME : Undirected.ALL;
    }

    @Override
    public long countRelationships(List<String> types) {
        long count = 0;
        for (RelationshipType type : types(types)) {
            boolean storedTwice = store.get().schema().relationshipSchema().isUndirected(type);
            count += store.get().relationshipCount(type) / (storedTwice ? 2 : 1);
        }
        return count;
    }

    @Override
    public void readArcs(GraphSpec spec, NodeIds nodes, Job run, Supplier<ArcReader> readers) {
        PerWorker<ArcReader> ownReaders = new PerWorker<>(run, readers);
        List<Property> properties = spec.properties().ofArcs();
        List<RelationshipType> types = types(spec.types());
        for (int i = 0; i < types.size(); i++) {
            run.report(Phase.READING_RELATIONSHIPS, i, types.size());
            RelationshipType type = types.get(i);
            List<String> stored = new ArrayList<>();
            for (Property property : properties) {
                if (store.get().hasRelationshipProperty(type, property.name())) {
                    stored.add(property.name());
                }
            }
            boolean storedTwice = store.get().schema().relationshipSchema().isUndirected(type);
            TypeScan scan = new TypeScan(
                    type.name(),
                    new Erased<>(store.get().getCompositeRelationshipIterator(type, stored)),
                    storedTwice ? Orientation.NATURAL : spec.orientation(),
                    IntList.of(properties.stream()
                            .mapToInt(property -> stored.indexOf(property.name()))
                            .toArray()));
            run.forEachRange(nodes.count(), NODES_PER_TASK, (worker, from, to) -> {
                read(scan, nodes, from, to, ownReaders.get(worker), run);
            });
        }
    }

    /** {@code places} has each property's place among the iterator's values, or -1 if the type lacks it. */
    private record TypeScan(
            String type,
            Erased<CompositeRelationshipIterator> relationships,
            Orientation orientation,
            IntList places) {}

    private void read(TypeScan scan, NodeIds nodes, int from, int to, ArcReader reader, Job run) {
        CompositeRelationshipIterator relationships = scan.relationships().get().concurrentCopy();
        for (int node = from; node < to; node++) {
            run.checkAt(node);
            long startId = nodes.id(node);
            relationships.forEachRelationship(idMap.toMapped(startId), (start, end, values) -> {
                long endId = idMap.toOriginal(end);
                if (reader.select(startId, endId)) {
                    for (int column = 0; column < scan.places().size(); column++) {
                        int place = scan.places().getInt(column);
                        Value value = place < 0 ? Values.NO_VALUE : valueOf(values[place]);
                        if (!reader.set(column, value)) {
                            throw new InfluenceException("In the GDS graph " + Quoted.value(name) + ", the `"
                                    + scan.type() + "` relationship from node " + origin().nodeName(startId)
                                    + " to node " + origin().nodeName(endId) + " "
                                    + reader.problem(column, value));
                        }
                    }
                    reader.emit(scan.orientation());
                }
                return true;
            });
        }
    }

    @Override
    public Joins sampleJoins(List<String> types, NodeIds nodes, Job run) {
        Joins joins = new Joins();
        List<String> named = new ArrayList<>();
        for (RelationshipType type : types(types)) {
            String typeName = UNNAMED.equals(type.name()) ? "" : type.name();
            if (!typeName.isEmpty()) {
                named.add(typeName);
            }
            CompositeRelationshipIterator relationships = store.get().getCompositeRelationshipIterator(type, List.of());
            AtomicInteger wanted = new AtomicInteger(Joins.SAMPLE_SIZE);
            for (long node = 0; node < store.get().nodeCount() && wanted.get() > 0; node++) {
                run.checkAt((int) node);
                relationships.forEachRelationship(node, (start, end, values) -> {
                    joins.add(labelsOf(start), typeName, labelsOf(end), start == end);
                    return wanted.decrementAndGet() > 0;
                });
            }
        }
        // A projection drops relationships that lack an end in it, and then only the database knows what they join.
        return joins.isEmpty() && holdsDatabaseNodes ? live.sampleJoins(named, nodes, run) : joins;
    }

    private List<String> labelsOf(long mapped) {
        List<String> labels = new ArrayList<>();
        for (NodeLabel label : store.get().nodeLabels()) {
            if (!UNNAMED.equals(label.name()) && idMap.hasLabel(mapped, label)) {
                labels.add(label.name());
            }
        }
        return labels;
    }

    /** A GDS graph does not change under a call, so there is nothing to confirm. */
    @Override
    public InfluenceException explain(BadValueException bad) {
        return bad;
    }

    @Override
    public NodeOrigin origin() {
        return new GdsOrigin(name, holdsDatabaseNodes, live.origin());
    }

    /** Adds a node property to the graph: each seed's rank, and 0 for the other nodes with these labels. */
    public void addRanks(String property, List<String> labels, NodeIds nodes, IntList seeds, Job run) {
        run.reserveArray(store.get().nodeCount(), Long.BYTES);
        HugeLongArray ranks = HugeLongArray.newArray(store.get().nodeCount());
        for (int place = 0; place < seeds.size(); place++) {
            ranks.set(idMap.toMapped(nodes.id(seeds.getInt(place))), place + 1L);
        }
        Erased<NodePropertyValues> values = new Erased<>(NodePropertyValuesAdapter.adapt(ranks));
        run.check();
        store.get().addNodeProperty(labels(labels), property, values.get());
    }
}

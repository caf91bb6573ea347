package io.influence.projection.store;

import io.influence.projection.GraphSpec;
import io.influence.projection.NodeIds;
import io.influence.projection.Property;
import io.influence.projection.source.NodeCollector;
import io.influence.projection.values.ArcReader;
import io.influence.runtime.Job;
import io.influence.runtime.Progress.Phase;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterable;
import org.neo4j.graphdb.ResourceIterator;
import org.neo4j.graphdb.Transaction;
import org.neo4j.values.storable.Value;

/**
 * Reads through Neo4j's supported API, node by node. It is slower for each relationship than {@link KernelSource} but
 * touches only the chosen nodes, and it works on a server whose kernel has changed.
 */
@SuppressWarnings("removal") // Element ids are strings; the numeric ids are what cursors and GDS speak.
public final class CoreApiSource extends LiveSource {
    public CoreApiSource(Transaction transaction, Entities entities) {
        super(transaction, entities);
    }

    @Override
    public NodeIds nodes(List<String> labels, Job owner) {
        NodeCollector ids = new NodeCollector(owner, 0);
        if (labels.isEmpty()) {
            try (ResourceIterable<Node> all = transaction.getAllNodes()) {
                addAll(all.iterator(), ids, owner);
            }
        }
        for (String label : labels) {
            addAll(transaction.findNodes(Label.label(label)), ids, owner);
        }
        return ids.build();
    }

    private static void addAll(ResourceIterator<Node> nodes, NodeCollector ids, Job run) {
        try (nodes) {
            for (int seen = 0; nodes.hasNext(); seen++) {
                run.checkAt(seen);
                ids.add(nodes.next().getId());
            }
        }
    }

    @Override
    public long countRelationships(List<String> types) {
        return 0;
    }

    @Override
    public void readArcs(GraphSpec spec, NodeIds nodes, Job run, Supplier<ArcReader> readers) {
        ArcReader reader = readers.get();
        RelationshipType[] types =
                spec.types().stream().map(RelationshipType::withName).toArray(RelationshipType[]::new);
        List<Property> properties = spec.properties().ofArcs();
        for (int node = 0; node < nodes.count(); node++) {
            run.check();
            run.report(Phase.READING_RELATIONSHIPS, node, nodes.count());
            try (ResourceIterable<Relationship> outgoing = outgoing(nodes.id(node), types)) {
                for (Relationship relationship : outgoing) {
                    run.check();
                    if (reader.select(nodes.id(node), relationship.getEndNodeId())
                            && readProperties(relationship.getId(), properties, reader)) {
                        reader.emit(spec.orientation());
                    }
                }
            } catch (NotFoundException deleted) {
                throw entities.gone(nodes.id(node));
            }
        }
    }

    /** As {@link #readArcs}, but touches only the relationships of the chosen types. The database must have its index of types. */
    void readArcsByType(GraphSpec spec, Job run, ArcReader reader) {
        List<Property> properties = spec.properties().ofArcs();
        for (String type : Set.copyOf(spec.types())) {
            try (ResourceIterator<Relationship> found =
                    transaction.findRelationships(RelationshipType.withName(type))) {
                while (found.hasNext()) {
                    run.check();
                    Relationship relationship = found.next();
                    if (isSelected(relationship, reader) && readProperties(relationship.getId(), properties, reader)) {
                        reader.emit(spec.orientation());
                    }
                }
            }
        }
    }

    private static boolean isSelected(Relationship relationship, ArcReader reader) {
        try {
            return reader.select(relationship.getStartNodeId(), relationship.getEndNodeId());
        } catch (NotFoundException deletedMeanwhile) {
            return false;
        }
    }

    private ResourceIterable<Relationship> outgoing(long id, RelationshipType[] types) {
        Node node = transaction.getNodeById(id);
        return types.length == 0
                ? node.getRelationships(Direction.OUTGOING)
                : node.getRelationships(Direction.OUTGOING, types);
    }

    /** Returns false if the relationship is gone. */
    private boolean readProperties(long id, List<Property> properties, ArcReader reader) {
        for (int column = 0; column < properties.size(); column++) {
            Value value = entities.relationshipValue(id, properties.get(column).name());
            if (value == null) {
                return false;
            }
            if (!reader.set(column, value)) {
                throw entities.badRelationship(id, properties.get(column), value, reader.problem(column, value));
            }
        }
        return true;
    }
}

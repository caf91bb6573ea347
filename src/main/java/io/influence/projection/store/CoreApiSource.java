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
        NodeCollector ids = new NodeCollector(owner, /* expected= */ 0);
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
                    read(relationship, spec, properties, reader, run);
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
                    read(found.next(), spec, properties, reader, run);
                }
            }
        }
    }

    private ResourceIterable<Relationship> outgoing(long id, RelationshipType[] types) {
        Node node = transaction.getNodeById(id);
        return types.length == 0
                ? node.getRelationships(Direction.OUTGOING)
                : node.getRelationships(Direction.OUTGOING, types);
    }

    /** Passes over a relationship that is deleted meanwhile. */
    private void read(Relationship relationship, GraphSpec spec, List<Property> properties, ArcReader reader, Job run) {
        run.check();
        try {
            if (!reader.select(relationship.getStartNodeId(), relationship.getEndNodeId())) {
                return;
            }
        } catch (NotFoundException deletedMeanwhile) {
            return;
        }
        for (int column = 0; column < properties.size(); column++) {
            Property property = properties.get(column);
            Value value = entities.relationshipValue(relationship.getId(), property.name());
            if (value == null) {
                return;
            }
            if (!reader.set(column, value)) {
                throw entities.badRelationship(relationship.getId(), property, value, reader.problem(column, value));
            }
        }
        reader.emit(spec.orientation());
    }
}

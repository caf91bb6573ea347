package io.influence.projection;

import io.influence.runtime.Job;
import io.influence.runtime.Progress.Phase;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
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
final class CoreApiSource implements Source {
    private final Transaction transaction;
    private final Entities entities;

    CoreApiSource(Transaction transaction, Entities entities) {
        this.transaction = transaction;
        this.entities = entities;
    }

    @Override
    public Names names() {
        Set<String> properties = namesOf(transaction.getAllPropertyKeys(), Function.identity());
        return new Names(
                namesOf(transaction.getAllLabels(), Label::name),
                namesOf(transaction.getAllRelationshipTypes(), RelationshipType::name),
                properties,
                properties);
    }

    private static <T> Set<String> namesOf(Iterable<T> tokens, Function<T, String> name) {
        Set<String> names = new HashSet<>();
        tokens.forEach(token -> names.add(name.apply(token)));
        return names;
    }

    @Override
    public NodeIds nodes(List<String> labels, Job job) {
        NodeIds.Builder ids = new NodeIds.Builder(job, 0);
        if (labels.isEmpty()) {
            try (ResourceIterable<Node> all = transaction.getAllNodes()) {
                addAll(all.iterator(), ids, job);
            }
        }
        for (String label : labels) {
            addAll(transaction.findNodes(Label.label(label)), ids, job);
        }
        return ids.build();
    }

    private static void addAll(ResourceIterator<Node> nodes, NodeIds.Builder ids, Job job) {
        try (nodes) {
            for (int seen = 0; nodes.hasNext(); seen++) {
                job.checkAt(seen);
                ids.add(nodes.next().getId());
            }
        }
    }

    @Override
    public void readNodeValues(NodeIds nodes, String property, Job job, NodeValues visitor) {
        for (int node = 0; node < nodes.count(); node++) {
            job.checkAt(node);
            Value value = entities.nodeValue(nodes.id(node), property);
            if (value != null) {
                visitor.visit(node, value);
            }
        }
    }

    @Override
    public long countRelationships(List<String> types) {
        return 0;
    }

    @Override
    public void readArcs(GraphSpec spec, NodeIds nodes, Job job, Supplier<ArcReader> readers) {
        ArcReader reader = readers.get();
        RelationshipType[] types =
                spec.types().stream().map(RelationshipType::withName).toArray(RelationshipType[]::new);
        List<Property> properties = spec.properties().ofArcs();
        for (int node = 0; node < nodes.count(); node++) {
            job.check();
            job.report(Phase.READING_RELATIONSHIPS, node, nodes.count());
            try (ResourceIterable<Relationship> outgoing = outgoing(nodes.id(node), types)) {
                for (Relationship relationship : outgoing) {
                    job.check();
                    if (reader.select(nodes.id(node), relationship.getEndNodeId())
                            && readProperties(relationship.getId(), properties, reader)) {
                        reader.emit(spec.orientation());
                    }
                }
            } catch (NotFoundException deleted) {
                throw entities.deleted(nodes.id(node));
            }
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
                throw entities.badRelationship(id, properties.get(column), value);
            }
        }
        return true;
    }
}

package io.influence.projection.store;

import io.influence.projection.NodeIds;
import io.influence.projection.source.Joins;
import io.influence.runtime.Job;
import java.util.ArrayList;
import java.util.List;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterable;
import org.neo4j.graphdb.ResourceIterator;
import org.neo4j.graphdb.Transaction;

/** Samples the database's relationships for {@link Joins}, with the caller's rights and without scanning the store. */
public final class JoinSampler {
    private final Transaction transaction;
    private final Entities entities;
    private final Job run;
    private final Joins joins = new Joins();

    JoinSampler(Transaction transaction, Entities entities, Job run) {
        this.transaction = transaction;
        this.entities = entities;
        this.run = run;
    }

    /** Takes the first relationships of each named type, or, if no index finds those, the first ones at the nodes. */
    Joins sample(List<String> typeNames, NodeIds nodes, boolean hasTypeIndex) {
        List<RelationshipType> types =
                typeNames.stream().map(RelationshipType::withName).toList();
        try {
            if (!types.isEmpty() && hasTypeIndex) {
                types.forEach(type -> take(transaction.findRelationships(type), Joins.SAMPLE_SIZE));
            } else {
                sampleAround(nodes, types.toArray(RelationshipType[]::new));
            }
            return joins;
        } catch (NotFoundException deletedMeanwhile) {
            // The sample only words a warning, so a smaller one will do.
            return joins;
        }
    }

    private void sampleAround(NodeIds nodes, RelationshipType[] types) {
        int wanted = Joins.SAMPLE_SIZE;
        for (int index = 0; index < nodes.count() && wanted > 0; index++) {
            run.checkAt(index);
            Node node = entities.node(nodes.id(index));
            if (node != null) {
                try (ResourceIterable<Relationship> around =
                        types.length == 0 ? node.getRelationships() : node.getRelationships(types)) {
                    wanted -= take(around.iterator(), wanted);
                }
            }
        }
    }

    /** Returns how many it took. */
    private int take(ResourceIterator<Relationship> relationships, int most) {
        try (relationships) {
            int taken = 0;
            for (; taken < most && relationships.hasNext(); taken++) {
                run.check();
                Relationship relationship = relationships.next();
                Node start = relationship.getStartNode();
                Node end = relationship.getEndNode();
                joins.add(labels(start), relationship.getType().name(), labels(end), start.equals(end));
            }
            return taken;
        }
    }

    public static List<String> labels(Node node) {
        List<String> names = new ArrayList<>();
        node.getLabels().forEach(label -> names.add(label.name()));
        return names;
    }
}

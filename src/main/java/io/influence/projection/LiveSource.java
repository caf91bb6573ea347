package io.influence.projection;

import io.influence.runtime.InfluenceException;
import io.influence.runtime.Job;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;
import org.neo4j.values.storable.Value;

/** What all ways of reading the database itself share. Other transactions may change it during the call. */
abstract class LiveSource implements Source {
    final Transaction transaction;
    final Entities entities;

    LiveSource(Transaction transaction, Entities entities) {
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
    public Joins sampleJoins(List<String> types, NodeIds nodes, Job run) {
        return new JoinSampler(transaction, entities, run).sample(types, nodes);
    }

    /** A scan can meet an entity that another transaction is halfway through creating or deleting, so look again. */
    @Override
    public InfluenceException explain(BadValueException bad) {
        String property = bad.property.name();
        Value now = switch (bad.holder) {
            case NODE -> entities.nodeValue(bad.holderId, property);
            case RELATIONSHIP -> entities.relationshipValue(bad.holderId, property);
        };
        return now == null || bad.property.accepts(now)
                ? new GraphChangedException("`" + property + "` was written while it was read")
                : bad;
    }

    @Override
    public String nodeName(long id) {
        return entities.nodeName(id);
    }

    @Override
    public InfluenceException gone(long id) {
        return new GraphChangedException("node " + nodeName(id) + " was deleted");
    }

    @Override
    public String nodeKeys() {
        return "`nodeLabels`";
    }

    @Override
    public @Nullable String whyNotInDatabase() {
        return null;
    }

    /** Those that have the labels now, which may be others than at the start of a long call. */
    @Override
    public NodeIds writableNodes(List<String> labels, NodeIds read, Job owner) {
        return nodes(labels, owner);
    }

    @Override
    public void addRanks(String property, List<String> labels, NodeIds nodes, IntList seeds, Job run) {
        throw new InfluenceException("Only a GDS graph can be mutated. Give `graphName`, or use influence.skim.write.");
    }
}

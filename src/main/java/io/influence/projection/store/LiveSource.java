package io.influence.projection.store;

import io.influence.projection.GraphChangedException;
import io.influence.projection.NodeIds;
import io.influence.projection.NodeValues;
import io.influence.projection.source.Joins;
import io.influence.projection.source.NodeOrigin;
import io.influence.projection.source.Source;
import io.influence.projection.values.BadValueException;
import io.influence.runtime.InfluenceException;
import io.influence.runtime.Job;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.schema.IndexDefinition;
import org.neo4j.graphdb.schema.IndexType;
import org.neo4j.graphdb.schema.Schema;
import org.neo4j.values.storable.Value;

/** What all ways of reading the database itself share. Other transactions may change it during the call. */
public abstract class LiveSource implements Source {
    protected final Transaction transaction;
    protected final Entities entities;

    protected LiveSource(Transaction transaction, Entities entities) {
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
                properties,
                Source.QueryColumns.NONE);
    }

    private static <T> Set<String> namesOf(Iterable<T> tokens, Function<T, String> name) {
        Set<String> names = new HashSet<>();
        tokens.forEach(token -> names.add(name.apply(token)));
        return names;
    }

    @Override
    public void readNodeValues(NodeIds nodes, String property, Job run, NodeValues visitor) {
        for (int node = 0; node < nodes.count(); node++) {
            run.checkAt(node);
            Value value = entities.nodeValue(nodes.id(node), property);
            if (value != null) {
                visitor.visit(node, value);
            }
        }
    }

    @Override
    public Joins sampleJoins(List<String> types, NodeIds nodes, Job run) {
        return new JoinSampler(transaction, entities, run)
                .sample(types, nodes, hasLookupIndex(IndexDefinition::isRelationshipIndex));
    }

    /** Whether the index of labels, or that of types, can be used. Users may drop either. */
    boolean hasLookupIndex(Predicate<IndexDefinition> which) {
        Schema schema = transaction.schema();
        for (IndexDefinition index : schema.getIndexes()) {
            if (index.getIndexType() == IndexType.LOOKUP && which.test(index)) {
                return schema.getIndexState(index) == Schema.IndexState.ONLINE;
            }
        }
        return false;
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
    public NodeOrigin origin() {
        return entities;
    }
}

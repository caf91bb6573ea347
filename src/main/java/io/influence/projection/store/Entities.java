package io.influence.projection.store;

import io.influence.projection.GraphChangedException;
import io.influence.projection.Property;
import io.influence.projection.source.NodeOrigin;
import io.influence.projection.values.BadValueException;
import io.influence.projection.values.BadValueException.Holder;
import io.influence.runtime.InfluenceException;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Transaction;
import org.neo4j.values.storable.Value;
import org.neo4j.values.storable.Values;

/** Single nodes and relationships by numeric id, any of which another transaction may have deleted. */
@SuppressWarnings("removal") // Element ids are strings; the numeric ids are what cursors and GDS speak.
public final class Entities implements NodeOrigin {
    private final Transaction transaction;
    private final KernelHandle handle;

    public Entities(Transaction transaction, KernelHandle handle) {
        this.transaction = transaction;
        this.handle = handle;
    }

    @Override
    public String nodeName(long id) {
        return handle.nodeElementId(id);
    }

    @Override
    public InfluenceException gone(long id) {
        return new GraphChangedException("node " + nodeName(id) + " was deleted");
    }

    @Override
    public @Nullable String whyNotInDatabase() {
        return null;
    }

    /** Any thread may call this. A value that is sound by itself clashes with another, which reading it again would not show. */
    InfluenceException badRelationship(long id, Property property, Value value, String problem) {
        BadValueException bad =
                new BadValueException(Holder.RELATIONSHIP, id, handle.relationshipElementId(id), property, problem);
        return property.accepts(value) ? new InfluenceException(String.valueOf(bad.getMessage())) : bad;
    }

    public @Nullable Node node(long id) {
        try {
            return id < 0 ? null : transaction.getNodeById(id);
        } catch (NotFoundException gone) {
            return null;
        }
    }

    /** Empty unless the text is the element id of a node that this database has. */
    public OptionalLong nodeId(String elementId) {
        // Neo4j would look a negative id up in the store, and fail there with an internal error.
        if (elementId.contains(":-")) {
            return OptionalLong.empty();
        }
        try {
            return OptionalLong.of(transaction.getNodeByElementId(elementId).getId());
        } catch (NotFoundException | IllegalArgumentException goneOrMalformed) {
            return OptionalLong.empty();
        }
    }

    /** Null if the node is gone. */
    @Nullable
    Value nodeValue(long id, String property) {
        return value(() -> transaction.getNodeById(id), property);
    }

    /** Null if the relationship is gone. */
    @Nullable
    Value relationshipValue(long id, String property) {
        return value(() -> transaction.getRelationshipById(id), property);
    }

    private static @Nullable Value value(Supplier<Entity> entity, String property) {
        try {
            return Values.of(entity.get().getProperty(property, null));
        } catch (NotFoundException gone) {
            return null;
        }
    }
}

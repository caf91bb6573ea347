package io.influence.config;

import io.influence.projection.Quoted;
import io.influence.runtime.InfluenceException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;

/** Reads a Cypher list of nodes or element ids. */
public final class NodeLists {
    private NodeLists() {}

    /** One node or id stands for a list of it. {@code key} is the value's name in an error. */
    public static List<String> elementIds(String key, @Nullable Object value) {
        List<?> items = value instanceof Node || value instanceof String ? List.of(value) : Quoted.asList(value);
        if (items == null) {
            throw new InfluenceException(
                    "`" + key + "` is " + Quoted.value(value) + ", but must be a list of nodes or element ids.");
        }
        return items.stream().map(item -> elementId(key, item)).toList();
    }

    private static String elementId(String key, @Nullable Object item) {
        if (item instanceof Node node) {
            return node.getElementId();
        }
        if (item instanceof String elementId) {
            return elementId;
        }
        throw new InfluenceException("`" + key + "` holds " + Quoted.value(item)
                + ", but must hold nodes or element ids. Pass the node, or elementId(node)."
                + (item instanceof Relationship
                        ? " To do without some links, leave them out in a `relationshipQuery`."
                        : ""));
    }
}

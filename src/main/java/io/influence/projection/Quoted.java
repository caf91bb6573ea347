package io.influence.projection;

import java.lang.reflect.Array;
import java.util.AbstractList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Path;
import org.neo4j.graphdb.Relationship;

/** Cypher values as an error message shows them: as a user would type them, and short. */
public final class Quoted {
    private static final int MOST_CHARACTERS = 120;
    private static final int MOST_ITEMS = 8;

    private Quoted() {}

    public static String value(@Nullable Object value) {
        List<?> list = asList(value);
        if (list == null) {
            return scalar(value);
        }
        return list.stream()
                .limit(MOST_ITEMS)
                .map(item -> asList(item) == null ? scalar(item) : "[...]")
                .collect(Collectors.joining(", ", "[", list.size() > MOST_ITEMS ? ", ...]" : "]"));
    }

    /** A Cypher list, which is an array when it comes from a property; or null for any other value. */
    public static @Nullable List<?> asList(@Nullable Object value) {
        if (value == null || !value.getClass().isArray()) {
            return value instanceof List<?> list ? list : null;
        }
        return new AbstractList<Object>() {
            @Override
            public Object get(int index) {
                return Array.get(value, index);
            }

            @Override
            public int size() {
                return Array.getLength(value);
            }
        };
    }

    private static String scalar(@Nullable Object value) {
        if (value instanceof String text) {
            return "'" + (text.length() > MOST_CHARACTERS ? text.substring(0, MOST_CHARACTERS) + "..." : text) + "'";
        }
        if (value instanceof Node node) {
            return "node " + node.getElementId();
        }
        if (value instanceof Relationship relationship) {
            return "relationship " + relationship.getElementId();
        }
        if (value instanceof Path) {
            return "a path";
        }
        return value instanceof Map<?, ?> ? "a map" : String.valueOf(value);
    }
}

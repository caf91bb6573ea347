package io.influence.projection;

import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Tells from a query's text whether it reads a node property. Neo4j does not say, and this can be wrong either way, so
 * it serves only to make a write more careful.
 */
final class PropertyReads {
    private static final Pattern RELATIONSHIP_VARIABLE = Pattern.compile("-\\s*+\\[\\s*+(\\w++)");

    private PropertyReads() {}

    static boolean mayRead(String query, Map<String, @Nullable Object> parameters, String property) {
        String quoted = Pattern.quote(property);
        String name = "(?:`" + quoted + "`|" + quoted + "(?!\\w))";
        String inPatternOrString = "[{,]\\s*+" + name + "\\s*+:|['\"]" + quoted + "['\"]";
        Set<String> relationships = RELATIONSHIP_VARIABLE
                .matcher(query)
                .results()
                .map(variable -> variable.group(1))
                .collect(Collectors.toSet());
        return Pattern.compile("(?<!\\w)(\\w*+)\\s?\\.\\s*+" + name)
                        .matcher(query)
                        .results()
                        .anyMatch(lookup -> !relationships.contains(lookup.group(1)))
                || Pattern.compile(inPatternOrString).matcher(query).find()
                || holds(parameters, property);
    }

    /** As in {@code n[$key]}. */
    private static boolean holds(@Nullable Object value, String property) {
        Collection<?> items = value instanceof Map<?, ?> map ? map.values() : Quoted.asList(value);
        return items == null ? property.equals(value) : items.stream().anyMatch(item -> holds(item, property));
    }
}

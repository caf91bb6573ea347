package io.influence.schedule;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.influence.config.Config;
import io.influence.config.Key;
import io.influence.config.Mode;
import io.influence.projection.Quoted;
import io.influence.projection.Suggestions;
import io.influence.runtime.InfluenceException;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Path;

/**
 * The arguments of influence.schedule.create, checked.
 *
 * @param when read by {@link Schedule#parse} once the job has a start time
 * @param configuration holds only values that {@link JsonValues} can write, with element ids in place of nodes
 */
record JobRequest(String name, @Nullable Object when, ZoneId timeZone, Map<String, Object> configuration) {
    static final String TIME_ZONE = "timeZone";
    private static final int LONGEST_NAME = 200;

    /** Well inside what the JSON reader takes, so that a job that was written can always be read. */
    private static final int DEEPEST_VALUE = 64;

    static JobRequest parse(@Nullable String name, @Nullable Object when, @Nullable Map<String, Object> config) {
        String checkedName = checkName(name);
        Map<String, Object> settings = new TreeMap<>(config == null ? Map.of() : config);
        settings.values().removeIf(value -> value == null);
        ZoneId zone = toZone(take(settings, TIME_ZONE));
        if (take(settings, "graphName") != null) {
            throw new InfluenceException("A job cannot use `graphName`: a GDS graph is one user's snapshot, which never"
                    + " follows the database and is gone after a restart. Choose the graph with `nodeLabels` and"
                    + " `relationshipTypes`, or with queries; each run then reads it afresh.");
        }
        refuseMisspeltTimeZone(settings);
        Config.parse(settings, Mode.WRITE);
        // A single node goes in a list, since older releases read a lone string as a label.
        settings.replaceAll((key, value) ->
                Objects.requireNonNull(storable(key, value instanceof Node ? List.of(value) : value, 0)));
        return new JobRequest(checkedName, when, zone, settings);
    }

    static String checkName(@Nullable String name) {
        if (name == null
                || name.isBlank()
                || name.codePointCount(0, name.length()) > LONGEST_NAME
                || !UTF_8.newEncoder().canEncode(name)) {
            throw new InfluenceException("A job's `name` cannot be " + Messages.quote(name) + ". Give text of 1 to "
                    + LONGEST_NAME + " characters, such as 'nightly'.");
        }
        return name;
    }

    /** Removes a key, however it is cased, and returns its value. */
    private static @Nullable Object take(Map<String, Object> settings, String key) {
        List<String> spellings =
                settings.keySet().stream().filter(key::equalsIgnoreCase).toList();
        if (spellings.size() > 1) {
            throw new InfluenceException("`" + key + "` is given twice, as " + spellings + ". Keep one.");
        }
        return spellings.isEmpty() ? null : settings.remove(spellings.get(0));
    }

    /** Config would refuse a misspelt timeZone too, but could not suggest it: only a job has that key. */
    private static void refuseMisspeltTimeZone(Map<String, Object> settings) {
        List<String> keys = new ArrayList<>(Key.texts());
        keys.add(TIME_ZONE);
        for (String key : settings.keySet()) {
            if (Suggestions.closest(key, keys).filter(TIME_ZONE::equals).isPresent()) {
                throw new InfluenceException(
                        "Unknown config key " + Messages.quote(key) + ". " + Suggestions.didYouMean(TIME_ZONE));
            }
        }
    }

    private static ZoneId toZone(@Nullable Object value) {
        if (value == null) {
            return ZoneId.of("UTC");
        }
        String problem = "`" + TIME_ZONE + "` cannot be " + Messages.quote(value)
                + ". Give a zone such as 'Europe/Berlin' or an offset such as '+02:00'.";
        if (!(value instanceof String text)) {
            throw new InfluenceException(problem);
        }
        TreeSet<String> zones = new TreeSet<>(ZoneId.getAvailableZoneIds());
        try {
            return ZoneId.of(
                    zones.stream().filter(text::equalsIgnoreCase).findFirst().orElse(text));
        } catch (DateTimeException e) {
            // Abbreviations such as EST and EET are one letter and many hours apart, so only places are offered.
            zones.removeIf(zone -> !zone.contains("/") || zone.startsWith("Etc/") || zone.startsWith("SystemV/"));
            throw new InfluenceException(problem
                    + Suggestions.closest(text, zones)
                            .map(zone -> " " + Suggestions.didYouMean(zone))
                            .orElse(""));
        }
    }

    private static @Nullable Object storable(String key, @Nullable Object value, int depth) {
        if (depth > DEEPEST_VALUE) {
            throw new InfluenceException("`" + key + "` is nested more than " + DEEPEST_VALUE
                    + " deep, which a job cannot keep. Flatten it.");
        }
        // In a query's parameters, an element id would not do what the node does.
        if (value instanceof Node node && !key.equalsIgnoreCase(Key.PARAMETERS.text())) {
            return node.getElementId();
        }
        if (value instanceof Map<?, ?> map) {
            Map<String, @Nullable Object> copy = new TreeMap<>();
            map.forEach((name, item) -> copy.put(name.toString(), storable(key, item, depth + 1)));
            return copy;
        }
        List<?> list = value instanceof byte[] ? null : Quoted.asList(value);
        return list == null
                ? storableAlone(key, value)
                : list.stream().map(item -> storable(key, item, depth + 1)).toList();
    }

    private static @Nullable Object storableAlone(String key, @Nullable Object value) {
        if (value instanceof Double || value instanceof Float) {
            return ((Number) value).doubleValue();
        }
        if (value instanceof Number integer) {
            return integer.longValue();
        }
        if (value instanceof String || value instanceof Character) {
            return value.toString();
        }
        if (value == null || value instanceof Boolean || JsonValues.isTagged(value)) {
            return value;
        }
        throw new InfluenceException("`" + key + "` cannot hold " + whyNotStorable(value));
    }

    /** Vectors and UUIDs exist only in some releases of Neo4j, and a job file must open on all. */
    private static String whyNotStorable(Object value) {
        if (value instanceof Entity || value instanceof Path) {
            return Messages.quote(value)
                    + " in a job, which outlives it. Pass its elementId() or a property, and find it"
                    + " by that in the query.";
        }
        String reason = " in a job, since the job file has no form for one. ";
        if (value instanceof UUID) {
            return "a UUID" + reason + "Pass its toString(), and call uuid() on that in the query.";
        }
        // Neo4j 5 has no type for vectors to test against.
        return value.getClass().getSimpleName().endsWith("Vector")
                ? "a vector" + reason
                        + "Pass its toFloatList() or toIntegerList(), and call vector() on that in the query."
                : "a value of type " + value.getClass().getSimpleName() + reason
                        + "Pass a string or a list, and convert that in the query.";
    }
}

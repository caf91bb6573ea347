package io.influence.schedule;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonPrimitive;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZonedDateTime;
import java.time.temporal.TemporalAmount;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.spatial.Point;
import org.neo4j.values.storable.CoordinateReferenceSystem;
import org.neo4j.values.storable.DurationValue;
import org.neo4j.values.storable.Values;

/**
 * Cypher values as JSON. Strings, booleans, finite numbers, nulls and lists are themselves. Any other value is an object
 * with one key, which names its type.
 */
final class JsonValues {
    private static final String FLOAT = "float";
    private static final String MAP = "map";
    private static final String DURATION = "duration";
    private static final String POINT = "point";
    private static final String BYTES = "bytes";

    /** The times, each of which prints as the ISO 8601 text that it is parsed from. */
    private enum Time {
        DATE("date", LocalDate.class, LocalDate::parse),
        TIME("time", OffsetTime.class, OffsetTime::parse),
        LOCAL_TIME("localTime", LocalTime.class, LocalTime::parse),
        DATE_TIME("dateTime", ZonedDateTime.class, ZonedDateTime::parse),
        LOCAL_DATE_TIME("localDateTime", LocalDateTime.class, LocalDateTime::parse);

        private final String tag;
        private final Class<?> type;

        @SuppressWarnings("ImmutableEnumChecker") // A reference to a static method has no state.
        private final Function<String, Object> parser;

        Time(String tag, Class<?> type, Function<String, Object> parser) {
            this.tag = tag;
            this.type = type;
            this.parser = parser;
        }

        static Optional<Time> of(@Nullable Object value) {
            return Arrays.stream(values())
                    .filter(time -> time.type.isInstance(value))
                    .findFirst();
        }
    }

    private JsonValues() {}

    /** Whether the value is one of the single ones that have a tag of their own. */
    static boolean isTagged(@Nullable Object value) {
        return Time.of(value).isPresent()
                || value instanceof TemporalAmount
                || value instanceof Point
                || value instanceof byte[];
    }

    /** Version 1 of the file has no nulls in lists, and of the tags only that of floats. */
    static boolean fitsVersion1(@Nullable Object value) {
        return value instanceof List<?> list
                ? list.stream().allMatch(JsonValues::fitsVersion1)
                : value instanceof String || value instanceof Number || value instanceof Boolean;
    }

    static JsonObject write(Map<?, ?> map) {
        JsonObject json = new JsonObject();
        map.forEach((key, value) -> json.add(key.toString(), writeValue(value)));
        return json;
    }

    private static JsonElement writeValue(@Nullable Object value) {
        if (value instanceof List<?> list) {
            JsonArray array = new JsonArray();
            list.forEach(item -> array.add(writeValue(item)));
            return array;
        }
        if (value instanceof Map<?, ?> map) {
            return tagged(MAP, write(map));
        }
        if (value instanceof Number number) {
            return Double.isFinite(number.doubleValue()) ? new JsonPrimitive(number) : tagged(FLOAT, number.toString());
        }
        if (value instanceof Boolean flag) {
            return new JsonPrimitive(flag);
        }
        return value == null
                ? JsonNull.INSTANCE
                : isTagged(value) ? writeTagged(value) : new JsonPrimitive(value.toString());
    }

    private static JsonElement writeTagged(Object value) {
        if (value instanceof Point point) {
            List<Object> parts = new ArrayList<>(List.of(point.getCRS().getCode()));
            Arrays.stream(point.getCoordinate().getCoordinate()).forEach(parts::add);
            return tagged(POINT, writeValue(parts));
        }
        if (value instanceof byte[] bytes) {
            return tagged(BYTES, Base64.getEncoder().encodeToString(bytes));
        }
        return value instanceof TemporalAmount
                ? tagged(DURATION, Values.of(value).toString())
                : tagged(Time.of(value).orElseThrow().tag, value.toString());
    }

    private static JsonObject tagged(String tag, String text) {
        return tagged(tag, new JsonPrimitive(text));
    }

    private static JsonObject tagged(String tag, JsonElement content) {
        JsonObject json = new JsonObject();
        json.add(tag, content);
        return json;
    }

    /** Null values are kept. */
    static Map<String, @Nullable Object> read(JsonElement json) {
        Map<String, @Nullable Object> map = new TreeMap<>();
        json.getAsJsonObject().asMap().forEach((key, value) -> map.put(key, readValue(value)));
        return map;
    }

    private static @Nullable Object readValue(JsonElement json) {
        if (json instanceof JsonArray array) {
            return array.asList().stream().map(JsonValues::readValue).toList();
        }
        if (json instanceof JsonObject object) {
            return readTagged(object);
        }
        if (!(json instanceof JsonPrimitive primitive)) {
            return null;
        }
        String text = primitive.getAsString();
        if (!primitive.isNumber()) {
            return primitive.isBoolean() ? Boolean.valueOf(text) : text;
        }
        if (text.matches("-?[0-9]+")) {
            return Long.valueOf(text);
        }
        return Double.valueOf(text);
    }

    private static Object readTagged(JsonObject object) {
        String tag = String.join(", ", object.keySet());
        JsonElement content = object.get(tag);
        return switch (tag) {
            case FLOAT -> Double.valueOf(content.getAsString());
            case MAP -> read(content);
            case DURATION -> DurationValue.parse(content.getAsString());
            case BYTES -> Base64.getDecoder().decode(content.getAsString());
            case POINT ->
                Values.pointValue(
                        CoordinateReferenceSystem.get(
                                content.getAsJsonArray().get(0).getAsInt()),
                        content.getAsJsonArray().asList().stream()
                                .skip(1)
                                .mapToDouble(JsonElement::getAsDouble)
                                .toArray());
            default ->
                Arrays.stream(Time.values())
                        .filter(time -> time.tag.equals(tag))
                        .findFirst()
                        .orElseThrow(() -> new JsonParseException("a value has the unknown type \"" + tag + "\""))
                        .parser
                        .apply(content.getAsString());
        };
    }
}

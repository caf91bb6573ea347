package io.influence.config;

import io.influence.projection.Quoted;
import io.influence.projection.Suggestions;
import io.influence.runtime.InfluenceException;
import java.time.temporal.TemporalAmount;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads typed values out of a Cypher map, and notes each one, or its default, for the {@code configuration} column. */
final class ConfigReader {
    private static final Map<String, Key> KEYS_IN_LOWER_CASE = Arrays.stream(Key.values())
            .collect(Collectors.toUnmodifiableMap(key -> key.text().toLowerCase(Locale.ROOT), key -> key));

    private final Map<Key, Object> given = new EnumMap<>(Key.class);
    private final Map<Key, Object> used = new EnumMap<>(Key.class);

    ConfigReader(Map<String, ? extends @Nullable Object> map) {
        map.forEach((name, value) -> {
            if (value == null) {
                return;
            }
            Key key = KEYS_IN_LOWER_CASE.get(name.toLowerCase(Locale.ROOT));
            if (key == null) {
                throw new InfluenceException("Unknown config key " + Quoted.value(name) + ". "
                        + KeyHints.about(name).orElse("Remove it, or look it up in the plugin's docs/procedures.md."));
            }
            if (given.put(key, value) != null) {
                throw new InfluenceException(key + " is given twice, in different letter case. Keep one.");
            }
        });
    }

    Map<String, Object> used() {
        Map<String, Object> map = new LinkedHashMap<>();
        used.forEach((key, value) -> map.put(key.text(), value));
        return Collections.unmodifiableMap(map);
    }

    /** Notes the value for the {@code configuration} column, and returns it. */
    <T> T use(Key key, T value) {
        used.put(key, value);
        return value;
    }

    /** Keeps defaults that the procedure has no use for out of the {@code configuration} column. */
    void forget(Key... keys) {
        Arrays.stream(keys).forEach(used::remove);
    }

    boolean has(Key key) {
        return given.containsKey(key);
    }

    @Nullable
    Object raw(Key key) {
        return given.get(key);
    }

    /** Refuses the keys that are given although they would be ignored. {@code need} says what they go with. */
    void refuse(String need, Key... keys) {
        for (Key key : keys) {
            if (has(key)) {
                throw new InfluenceException(key + " is " + Quoted.value(raw(key)) + ", but would be ignored: it "
                        + need + ". Remove it, or change the call.");
            }
        }
    }

    InfluenceException invalid(Key key, String expected) {
        return new InfluenceException(key + " is " + Quoted.value(raw(key)) + ", but must be " + expected + ".");
    }

    private InfluenceException notANumber(Key key, String expected) {
        if (raw(key) instanceof TemporalAmount) {
            return invalid(key, expected + "; write a duration as a number in the unit of the lengths");
        }
        return invalid(key, expected + (raw(key) instanceof String ? "; write a number without quotes" : ""));
    }

    /** {@code expected} completes the sentence "... but must be" in an error. */
    long integer(Key key, long fallback, long least, long most, String expected) {
        Object value = given.getOrDefault(key, fallback);
        if (value instanceof Number number
                && isWhole(number)
                && number.longValue() >= least
                && number.longValue() <= most) {
            return use(key, number.longValue());
        }
        throw notANumber(key, expected);
    }

    static boolean isWhole(Number number) {
        double value = number.doubleValue();
        return number instanceof Long || (value == Math.rint(value) && Math.abs(value) < 0x1p63);
    }

    int count(Key key, int fallback, int least, int most) {
        String expected = String.format(Locale.ROOT, "an integer from %d to %,d", least, most);
        boolean tooHigh = raw(key) instanceof Number number && number.doubleValue() > most;
        return (int) integer(key, fallback, least, most, expected + (tooHigh ? "; lower it" : ""));
    }

    OptionalDouble number(Key key, Range range) {
        if (!has(key)) {
            return OptionalDouble.empty();
        }
        if (raw(key) instanceof Number number && range.contains(number.doubleValue())) {
            // Adding 0 turns -0.0 into 0.0.
            return OptionalDouble.of(use(key, number.doubleValue() + 0.0));
        }
        throw notANumber(key, range.text());
    }

    double number(Key key, double fallback, Range range) {
        return use(key, number(key, range).orElse(fallback));
    }

    boolean flag(Key key, boolean fallback) {
        if (given.getOrDefault(key, fallback) instanceof Boolean flag) {
            return use(key, flag);
        }
        throw invalid(key, "true or false");
    }

    @Nullable
    String name(Key key) {
        if (!has(key)) {
            return null;
        }
        if (raw(key) instanceof String name && !name.isEmpty() && name.indexOf('\0') < 0) {
            return use(key, name);
        }
        throw invalid(key, "a name, as a string that is not empty");
    }

    /** A string or a list of them; empty for {@code '*'}, the default. */
    List<String> names(Key key) {
        Object value = given.getOrDefault(key, "*");
        List<?> items = value instanceof String ? List.of(value) : Quoted.asList(value);
        if (items == null || items.isEmpty() || !items.stream().allMatch(String.class::isInstance)) {
            boolean gdsStyle =
                    value instanceof Map || (items != null && items.stream().anyMatch(Map.class::isInstance));
            Key query = key == Key.NODE_LABELS ? Key.NODE_QUERY : Key.RELATIONSHIP_QUERY;
            throw invalid(
                    key,
                    "a name, a list of one or more names, or '*'"
                            + (gdsStyle ? ". To give each its own filter, direction or properties, use " + query : ""));
        }
        List<String> names =
                use(key, items.stream().map(String.class::cast).distinct().toList());
        return names.contains("*") ? List.of() : names;
    }

    <E extends Enum<E>> E choice(Key key, E fallback) {
        return choice(key, fallback, CamelCase::of, "");
    }

    /** {@code alternatives} ends the list of choices in an error, for a key that also takes numbers or lists. */
    <E extends Enum<E>> E choice(Key key, E fallback, Function<E, String> spelling, String alternatives) {
        List<E> choices = List.of(fallback.getDeclaringClass().getEnumConstants());
        Object value = given.getOrDefault(key, spelling.apply(fallback));
        for (E choice : choices) {
            if (value instanceof String text && text.equalsIgnoreCase(spelling.apply(choice))) {
                use(key, spelling.apply(choice));
                return choice;
            }
        }
        List<String> names = choices.stream().map(spelling).toList();
        String expected = names.stream().map(Quoted::value).collect(Collectors.joining(", ", "one of ", alternatives));
        boolean meansTime = key == Key.ORIENTATION && value instanceof String text && text.equalsIgnoreCase("backward");
        String offer = meansTime
                ? " To go back in time, use `timeDirection: 'backward'`."
                : value instanceof String text
                        ? Suggestions.closest(text, names)
                                .map(name -> " " + Suggestions.didYouMean(name))
                                .orElse("")
                        : "";
        throw new InfluenceException(invalid(key, expected).getMessage() + offer);
    }
}

package io.influence.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import io.influence.config.Config;
import io.influence.config.Key;
import io.influence.config.Mode;
import io.influence.projection.Quoted;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Holds the reference page to the code. */
class ReferenceTest extends Cases {
    /** The first two cells of each table row that matches, without backticks. */
    private static Map<String, String> rows(String pattern) throws IOException {
        return Pattern.compile(pattern, Pattern.MULTILINE)
                .matcher(Files.readString(Path.of("docs", "procedures.md")))
                .results()
                .collect(Collectors.toMap(
                        row -> row.group(1),
                        row -> row.group(2).replace("`", "").strip()));
    }

    @Test
    void everyProcedureIsListedWithItsArgumentsAndColumns() throws IOException {
        Map<Object, Object> actual = new HashMap<>();
        db.query("""
                        SHOW PROCEDURES YIELD name, argumentDescription, returnDescription
                        WHERE name STARTS WITH 'influence.' AND NOT name STARTS WITH 'influence.schedule.'
                        RETURN name, [a IN argumentDescription | a.name] AS arguments, [c IN returnDescription | c.name] AS columns
                        """)
                .forEach(row -> actual.put(
                        row.get("name") + "(" + joined(row.get("arguments")) + ")", joined(row.get("columns"))));
        assertThat(rows("^\\| `(influence\\.[^`]+)` \\|([^|]*)\\|$")).isEqualTo(actual);
    }

    private static String joined(Object names) {
        return ((List<?>) names).stream().map(Object::toString).collect(Collectors.joining(", "));
    }

    @Test
    void everyKeyIsListedWithItsDefault() throws IOException {
        Map<String, Object> defaults = new HashMap<>();
        List.of(
                        Config.parse(Map.of(), Mode.BLOCK),
                        Config.parse(Map.of("timeProperty", "at", "maxDelay", 2, "startTime", 1), Mode.SKIM),
                        Config.parse(Map.of("utility", "reverseRank", "aggregation", "sum"), Mode.GREEDY),
                        Config.parse(Map.of("utility", "distance"), Mode.STATS),
                        Config.parse(Map.of(), Mode.WRITE))
                .forEach(config -> defaults.putAll(config.values()));
        defaults.remove(Key.CONCURRENCY.text());
        List.of(Key.TIME_PROPERTY, Key.MAX_DELAY, Key.START_TIME).forEach(given -> defaults.remove(given.text()));
        // Only influence.block has a default, which its own section gives.
        defaults.remove(Key.BUDGET.text());
        Map<String, String> actual = new HashMap<>();
        for (String key : Key.texts()) {
            Object value = defaults.get(key) instanceof List<?> names ? names.get(0) : defaults.get(key);
            actual.put(key, value == null ? "" : Quoted.value(value));
        }
        assertThat(rows("^\\| `(\\w+)` \\|([^|]*)\\|[^|]*\\|$")).isEqualTo(actual);
    }
}

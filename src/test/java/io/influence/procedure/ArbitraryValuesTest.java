package io.influence.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import io.influence.config.Key;
import io.influence.runtime.InfluenceException;
import io.influence.support.Effort;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.graphdb.Transaction;

/** Any Cypher value at any key or argument gives a sound result, or an error of ours that names the key. */
class ArbitraryValuesTest extends Cases {
    private static final String VALUES = """
            MATCH path = (node:N {name: 'a'})-[relationship]->({name: 'b'})
            RETURN [null, true, false, 0, 1, -1, 2, 3.0, 0.5, -0.0, 1e-320, 1e-200, 1e200, 1.7e308, 0.0 / 0.0, 1.0 / 0.0,
              -1.0 / 0.0, 2147483648, 9223372036854775807, -9223372036854775808, '', ' ', '*', 'ALL', 'w', 'name', 'N',
              'R', 'sum', 'distance', 'weibull', 'trivalency', 'threshold', 'exponential', '4:x:1', '4::', ':', '%s%n`',
              '\\u0000', '\\uD83D\\uDE00', elementId(node), elementId(relationship), elementId(node) + '000000000000',
              left(elementId(node), 39) + '-1', left(elementId(node), 39) + '9223372036854775807', node.texts,
              node.numbers, node.bytes, {}, {a: 1}, node, relationship, path, date(), duration('P1D'), localtime(),
              point({x: 1, y: 2})] AS atoms
            """;

    /** Models under which the keys that depend on one are read and not just refused. */
    private static final List<Map<String, Object>> MODELS = List.of(
            Map.of(),
            Map.of("utility", "distance", "relationshipWeightProperty", "w", "aggregation", "sum", "decay", "harmonic"),
            Map.of("utility", "reverseRank", "nodeWeightProperty", "worth", "defaultNodeWeight", 1),
            Map.of("utility", "survival", "weightDistribution", "weibull", "weibullShape", 2),
            Map.of("utility", "explicit", "probabilityProperty", "w"));

    private static final List<String> CALLS = List.of(
            "skim($config)",
            "greedy($config)",
            "skim.stats($config)",
            "skim.write($config)",
            "skim.mutate($config)",
            "skim.estimate($config)",
            "evaluate($seeds, $config)",
            "explain($seeds, $config)",
            "trace($seeds, $config)",
            "curve($seeds, $config)");

    private int answered;

    /** Otherwise a plugin that refused everything would pass. */
    @AfterEach
    void someCallsWereAnswered() {
        assertThat(answered).isPositive();
    }

    @BeforeEach
    void createGraph() {
        graph("a>b:0.5, b>c:0.25, c>a:0");
        db.query(
                "MATCH (a {name: 'a'}) SET a.worth = 2, a.texts = ['N'], a.numbers = [1, 0.5], a.bytes = $bytes",
                Map.of("bytes", new byte[] {1}));
    }

    /** Every atom, and then seeded lists and nestings of them. */
    private static List<Object> values(Transaction transaction, Random random) {
        List<Object> values =
                new ArrayList<>((List<?>) transaction.execute(VALUES).next().get("atoms"));
        for (int lists = 0; lists < 20; lists++) {
            values.add(random.ints(random.nextInt(3), 0, values.size())
                    .mapToObj(values::get)
                    .toList());
        }
        return values;
    }

    private interface Parameters {
        Map<String, Object> around(Object value);
    }

    /** Each value gets a transaction of its own, which is rolled back. */
    private void tryAll(String name, Supplier<String> calls, IntPredicate chosen, Parameters parameters) {
        try (Transaction holdingTheValues = db.service().beginTx()) {
            List<Object> values = values(holdingTheValues, new Random(name.hashCode()));
            IntStream.range(0, values.size()).filter(chosen).forEach(index -> {
                try (Transaction transaction = db.service().beginTx()) {
                    tryOne(transaction, name, calls.get(), parameters.around(values.get(index)));
                }
            });
        }
    }

    private void tryOne(Transaction transaction, String name, String call, Map<String, Object> arguments) {
        List<Map<String, Object>> rows;
        try {
            rows = transaction.execute("CALL influence." + call, arguments).stream()
                    .toList();
        } catch (RuntimeException thrown) {
            Throwable cause = ExceptionUtils.getRootCause(thrown);
            assertThat(cause).as("%s with %s", call, arguments).isInstanceOf(InfluenceException.class);
            assertThat(cause.getMessage())
                    .containsAnyOf(name, "would be ignored", "needs `graphName`", "or use influence.explain");
            return;
        }
        try {
            new SoundResult(transaction, arguments, rows).assertFor(call.substring(0, call.indexOf('(')));
        } catch (AssertionError unsound) {
            throw new AssertionError(call + " with " + arguments + " gave " + rows, unsound);
        }
        answered++;
    }

    @ParameterizedTest
    @EnumSource(
            names = {
                "SOURCES",
                "POSSIBLE_SOURCES",
                "REMOVE",
                "MAX_INFLUENCE",
                "REMOVABLE_PROPERTY",
                "BLOCKED",
                "BUDGET",
                "CANDIDATES",
                "COST_PROPERTY"
            })
    void atEveryKeyOfAPlan(Key key) {
        String remove = key == Key.REMOVABLE_PROPERTY || key == Key.COST_PROPERTY ? "links" : "nodes";
        tryAll(
                key.text(),
                () -> key.ordinal() % 2 == 0 ? "block($config)" : "block.stats($config)",
                index -> true,
                value -> {
                    Map<String, Object> config = new HashMap<>(Map.of("propagationProbability", 1, "remove", remove));
                    config.put(key.text(), value);
                    return Map.of("config", config);
                });
    }

    @ParameterizedTest
    @EnumSource(Key.class)
    void atEveryKey(Key key) {
        Random random = new Random(key.ordinal());
        List<String> seeds = List.of(id("a"));
        // A quick run deals the values out among the models, but gives each the first, null, which a call must accept.
        int stride = Effort.of(MODELS.size(), 1);
        for (Map<String, Object> model : MODELS) {
            IntPredicate chosen = index -> index == 0 || (index + MODELS.indexOf(model)) % stride == 0;
            tryAll(key.text(), () -> CALLS.get(random.nextInt(CALLS.size())), chosen, value -> {
                Map<String, Object> config = new HashMap<>(model);
                config.put("certify", false);
                config.put(key.text(), value);
                return Map.of("config", config, "seeds", seeds);
            });
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"{}", "{utility: 'distance', relationshipWeightProperty: 'w'}", "{timeProperty: 'w'}"})
    void asThePointsOfACurve(String model) {
        Map<?, ?> settings = (Map<?, ?>) one("RETURN " + model + " AS model").get("model");
        List<String> seeds = List.of(id("a"));
        tryAll("`at`", () -> "curve($seeds, $config)", index -> true, value -> {
            Map<Object, Object> config = new HashMap<>(settings);
            config.put("at", value);
            return Map.of("config", config, "seeds", seeds);
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"evaluate($seeds)", "explain($seeds)", "trace($seeds)", "curve($seeds)"})
    void asSeeds(String call) {
        tryAll("seeds", () -> call, index -> true, value -> Collections.singletonMap("seeds", value));
    }
}

package io.influence.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import io.influence.support.Effort;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.neo4j.graphdb.Transaction;

/** Every procedure gives the same rows on the same graph, whether labels, a query or GDS deliver it, and whoever turns its arcs. */
class SourcesAgreeTest extends Cases {
    private static final int NODES = 10;
    private static final List<String> ORIENTATIONS = List.of("NATURAL", "REVERSE", "UNDIRECTED");

    /** The arcs' properties that each model reads are among w, p, day and until. */
    private static final List<Map<String, Object>> CASCADES = List.of(
            Map.of("propagationProbability", 1),
            Map.of("propagationProbability", "weightedCascade", "nodeWeightProperty", "worth", "defaultNodeWeight", 1),
            Map.of("probabilityProperty", "p", "defaultProbability", 0.25, "targets", "Some"),
            Map.of("timeProperty", "day", "propagationProbability", "weightedCascade", "startTime", 1, "maxDelay", 2),
            Map.of(
                    "timeProperty",
                    "day",
                    "propagationProbability",
                    0.7,
                    "endProperty",
                    "until",
                    "timeDirection",
                    "backward"),
            Map.of("diffusion", "linearThreshold"),
            Map.of("instanceProperty", "day"));

    private static final List<Map<String, Object>> UTILITY_MODELS = List.of(
            Map.of("utility", "explicit", "relationshipWeightProperty", "w", "propagationProbability", 0.5),
            Map.of("utility", "distance", "relationshipWeightProperty", "w", "decay", "linear"),
            Map.of("utility", "reverseRank", "relationshipWeightProperty", "w"),
            Map.of("utility", "survival", "relationshipWeightProperty", "w", "aggregation", "sum"));

    private static final List<String> FOR_ALL_MODELS = List.of(
            "skim($config)",
            "greedy($config)",
            "scores($config)",
            "skim.stats($config)",
            "skim.write($config)",
            "skim.estimate($config)",
            "evaluate($seeds, $config)",
            "explain($seeds, $config)");

    /** Columns that say how the graph was read. */
    private static final String OF_THE_SOURCE = "configuration|.*Millis|bytesM..|requiredMemory";

    private List<?> seeds;

    static IntStream cases() {
        int models = CASCADES.size() + UTILITY_MODELS.size();
        return IntStream.range(0, Effort.of(models, models * ORIENTATIONS.size()));
    }

    /** With loops, parallel and opposite relationships, missing values, a node without any, and nodes and types that are not chosen. */
    private void draw(int seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        List<List<Number>> rows = new ArrayList<>();
        for (int count = 0; count < 3 * NODES; count++) {
            int from = 1 + random.nextInt(NODES - 1);
            int to = count % NODES == 0 ? from : 1 + random.nextInt(NODES - 1);
            rows.add(List.of(
                    from, to, random.nextInt(5), random.nextInt(4) / 2.0, random.nextInt(4), random.nextInt(4)));
        }
        db.query("""
                UNWIND range(0, $nodes - 1) AS i CREATE (n:N {worth: CASE WHEN i % 4 > 0 THEN i % 3 END})
                FOREACH (once IN CASE WHEN i % 2 = 0 THEN [1] END | SET n:Some)
                WITH collect(n) AS nodes CREATE (other:Other) WITH nodes, other
                UNWIND $rows AS row
                WITH nodes[row[0]] AS a, CASE WHEN row[2] = 4 AND row[4] = 0 THEN other ELSE nodes[row[1]] END AS b, row[2] AS type,
                     {w: row[3], day: row[4], until: row[4] + row[5], p: CASE WHEN row[5] > 0 THEN row[5] / 3.0 END} AS values
                FOREACH (once IN CASE WHEN type % 2 = 0 THEN [1] END | CREATE (a)-[r:R]->(b) SET r = values)
                FOREACH (once IN CASE WHEN type = 1 THEN [1] END | CREATE (a)-[r:S]->(b) SET r = values)
                FOREACH (once IN CASE WHEN type = 3 THEN [1] END | CREATE (a)-[r:IGNORED]->(b) SET r = values)
                """, Map.of("nodes", NODES, "rows", rows));
        seeds = (List<?>) one("MATCH (n:N) WITH n ORDER BY id(n) RETURN collect(elementId(n))[0..3] AS ids")
                .get("ids");
    }

    private void project(String name, String orientation) {
        db.query("""
                CALL gds.graph.project($name, ['N', 'Some', 'Other'],
                  {R: {orientation: $way}, S: {orientation: $way}, IGNORED: {}},
                  {nodeProperties: 'worth', relationshipProperties: ['w', 'p', 'day', 'until'], readConcurrency: 1})
                """, Map.of("name", name, "way", orientation));
    }

    /** The keys that choose the graph, by a name for messages. */
    private Map<String, Map<String, Object>> sources(String orientation, Map<String, Object> config) {
        List<String> types = List.of("R", "S");
        StringBuilder columns = new StringBuilder();
        List.of("w", "p", "day", "until").stream()
                .filter(config::containsValue)
                .forEach(name -> columns.append(", r.%s AS %1$s".formatted(name)));
        String arcs =
                "MATCH (a:N) OPTIONAL MATCH (a)%s(b:N) RETURN a AS source, b AS target" + columns + " ORDER BY rand()";
        Map<String, Map<String, Object>> sources = new LinkedHashMap<>();
        sources.put(
                "an arc query", Map.of("relationshipQuery", arcs.formatted("-[r:R|S]->"), "orientation", orientation));
        if (!orientation.equals("UNDIRECTED")) {
            String turned = orientation.equals("REVERSE") ? "<-[r:R|S]-" : "-[r:R|S]->";
            sources.put(
                    "a query that turns the arcs",
                    Map.of("relationshipQuery", arcs.formatted(turned), "nodeLabels", "N"));
        }
        sources.put(
                "a node query",
                Map.of(
                        "nodeQuery",
                        "MATCH (n:N) RETURN n AS node",
                        "relationshipTypes",
                        types,
                        "orientation",
                        orientation));
        sources.put(
                "GDS",
                Map.of(
                        "graphName",
                        "natural",
                        "nodeLabels",
                        "N",
                        "relationshipTypes",
                        types,
                        "orientation",
                        orientation));
        sources.put(
                "GDS that turns the arcs",
                Map.of("graphName", "turned", "nodeLabels", "N", "relationshipTypes", types));
        return sources;
    }

    @ParameterizedTest
    @MethodSource("cases")
    void everySourceGivesTheRowsOfTheLabels(int seed) {
        int choice = seed % (CASCADES.size() + UTILITY_MODELS.size());
        boolean cascade = choice < CASCADES.size();
        Map<String, Object> model = cascade ? CASCADES.get(choice) : UTILITY_MODELS.get(choice - CASCADES.size());
        String orientation = ORIENTATIONS.get((seed + 1) % ORIENTATIONS.size());
        draw(seed);
        project("natural", "NATURAL");
        project("turned", orientation);

        Map<String, Object> config = with(model, Map.of("randomSeed", seed));
        if (!model.containsKey("instanceProperty")) {
            config.put("monteCarloSimulations", 16);
        }
        if (seed % 2 == 1) {
            config.put("blocked", seeds.subList(2, 3));
        }
        FOR_ALL_MODELS.forEach(call -> compare(call, config, orientation));
        if (cascade || model.containsValue("distance")) {
            compare("trace($seeds, $config)", config, orientation);
            compare("curve($seeds, $config)", config, orientation);
        }
        if (cascade) {
            Map<String, Object> links =
                    Map.of("remove", "links", "costProperty", "w", "budget", 2, "sources", seeds.subList(0, 2));
            compare("block($config)", with(config, links), orientation);
            compare("block.stats($config)", with(config, Map.of("budget", 1)), orientation);
        }
    }

    private void compare(String call, Map<String, Object> config, String orientation) {
        Map<String, Object> labels =
                Map.of("nodeLabels", "N", "relationshipTypes", List.of("R", "S"), "orientation", orientation);
        List<Map<String, Object>> expected = rows(call, with(config, labels));
        sources(orientation, config)
                .forEach((name, source) -> assertThat(rows(call, with(config, source)))
                        .as("%s from %s, %s, with %s", call, name, orientation, config)
                        .isEqualTo(expected));
    }

    /** The transaction is rolled back, so that each write finds the same graph. */
    private List<Map<String, Object>> rows(String call, Map<String, Object> config) {
        try (Transaction transaction = db.service().beginTx()) {
            return transaction
                    .execute("CALL influence." + call, Map.of("config", config, "seeds", seeds.subList(0, 2)))
                    .stream()
                    .map(SourcesAgreeTest::comparable)
                    .toList();
        }
    }

    /** GDS keeps integer times as floats, and the orientation to advise depends on who has turned the arcs. */
    private static Map<String, Object> comparable(Map<String, Object> row) {
        Map<String, Object> kept = new HashMap<>(row);
        kept.keySet().removeIf(column -> column.matches(OF_THE_SOURCE));
        kept.replaceAll((column, value) -> value instanceof Long integer ? (Object) integer.doubleValue() : value);
        kept.computeIfPresent(
                "warnings", (column, all) -> all.toString().replaceAll("'(NATURAL|REVERSE)'", "the opposite"));
        return kept;
    }

    private static Map<String, Object> with(Map<String, Object> config, Map<String, Object> more) {
        Map<String, Object> all = new HashMap<>(config);
        all.putAll(more);
        return all;
    }
}

package io.influence.soak;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.neo4j.driver.Query;

/** Draws calls of every procedure under every utility. */
record Calls(Random random) {
    private static final String SEEDS = "MATCH (n:Ring) WHERE n.id IN [0, 50, 900] WITH collect(n) AS seeds CALL ";
    private static final List<String> WORKING = List.of(
            "CALL influence.skim($config)",
            "CALL influence.skim($config) YIELD rank RETURN rank LIMIT 1",
            "CALL influence.greedy($config)",
            "CALL influence.skim.stats($config)",
            "CALL influence.skim.write($config)",
            SEEDS + "influence.evaluate(seeds, $config) YIELD influence RETURN influence",
            SEEDS + "influence.explain(seeds, $config) YIELD node RETURN count(node)");

    /** These take no keys that choose seeds, and not every utility. */
    private static final List<String> SPREADING = List.of(
            "CALL influence.scores($config) YIELD node RETURN count(node)",
            SEEDS + "influence.trace(seeds, $config) YIELD node RETURN count(node)",
            SEEDS + "influence.curve(seeds, $config) YIELD influence RETURN count(influence)",
            "CALL influence.block($config)",
            "CALL influence.block.stats($config)");

    private static final String ESTIMATE = "CALL influence.skim.estimate($config)";
    private static final String WEIGHT = "relationshipWeightProperty";
    private static final List<Map<String, Object>> MODELS = List.of(
            Map.of("utility", "reachability"),
            Map.of("utility", "reachability", "diffusion", "linearThreshold", "propagationProbability", 0.01),
            Map.of("utility", "distance", WEIGHT, "length", "weightDistribution", "exponential", "horizon", 3),
            Map.of("utility", "reverseRank", WEIGHT, "length", "horizon", 10),
            Map.of("utility", "survival", WEIGHT, "length"),
            Map.of("utility", "explicit", WEIGHT, "length"));
    private static final List<Map<String, Object>> MISTAKES = List.of(
            Map.of("seedSetSzie", 3),
            Map.of("nodeLabels", "ring"),
            Map.of("propagationProbability", Double.NaN),
            Map.of("nodeWeightProperty", "missing"),
            Map.of("aggregation", List.of(1, 2)),
            Map.of("utility", Map.of("nested", true)),
            Map.of("monteCarloSimulations", Long.MAX_VALUE),
            Map.of("graphName", "withoutGds"));

    Query good() {
        if (random.nextInt(4) == 0) {
            return new Query(
                    pick(SPREADING),
                    Map.of(
                            "config",
                            Map.of(
                                    "nodeLabels",
                                    "Ring",
                                    "monteCarloSimulations",
                                    8,
                                    "randomSeed",
                                    random.nextInt(1000))));
        }
        return call(random.nextInt(10) == 0 ? ESTIMATE : pick(WORKING), Map.of());
    }

    Query bad() {
        if (random.nextInt(10) == 0) {
            return call("CALL influence.skim.mutate($config)", Map.of("graphName", "g", "mutateProperty", "rank"));
        }
        return call(random.nextInt(10) == 0 ? ESTIMATE : pick(WORKING), pick(MISTAKES));
    }

    /** Evaluation takes one instance at a time, so only selection can be too large. */
    Query oversized() {
        return call(pick(WORKING.subList(0, 5)), Map.of("monteCarloSimulations", 1_000_000));
    }

    /** Fits in memory, and takes far longer than a client will wait. */
    Query slow() {
        return call(
                pick(WORKING),
                Map.of(
                        "propagationProbability",
                        0.9,
                        "diffusion",
                        "independentCascade",
                        "monteCarloSimulations",
                        64,
                        "seedSetSize",
                        "ALL"));
    }

    Map<String, Object> config() {
        Map<String, Object> config = new HashMap<>(Map.of(
                "nodeLabels", "Ring", "seedSetSize", 5, "monteCarloSimulations", 8, "propagationProbability", 0.1));
        config.put("randomSeed", random.nextInt(1000));
        config.putAll(pick(MODELS));
        if (random.nextBoolean()) {
            config.putAll(Map.of("aggregation", "harmonic", "topL", 3));
        }
        return config;
    }

    private Query call(String text, Map<String, Object> changes) {
        Map<String, Object> config = config();
        config.putAll(changes);
        if (text.contains("stats")) {
            // The certificate costs as much as many other calls, which would then be crowded out.
            config.put("certify", random.nextInt(8) == 0);
        }
        return new Query(text, Map.of("config", config));
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}

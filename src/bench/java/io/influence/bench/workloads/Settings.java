package io.influence.bench.workloads;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;

/** The config map of one call to the plugin. */
public record Settings(Map<String, Object> map) implements Serializable {
    public static final int SEED_COUNT = 50;

    /** The relationship property that holds an edge's weight in every store. */
    public static final String WEIGHT = "weight";

    /** The node property that holds what a node is worth. */
    public static final String WORTH = "worth";

    /** The label of the nodes at which a facility can be built. */
    public static final String SITE = "Site";

    public static Settings on(Dataset dataset) {
        return new Settings(Map.of("seedSetSize", (long) SEED_COUNT)).with("orientation", orientation(dataset));
    }

    public static String orientation(Dataset dataset) {
        return dataset.directed() ? "NATURAL" : "UNDIRECTED";
    }

    public Settings with(String key, Object value) {
        return with(Map.of(key, value));
    }

    public Settings with(Map<String, ?> entries) {
        var merged = new HashMap<>(map);
        merged.putAll(entries);
        return new Settings(Map.copyOf(merged));
    }

    public Settings withRandomSeed(long seed) {
        return with("randomSeed", seed);
    }

    public Settings withSeedCount(long count) {
        return with("seedSetSize", count);
    }

    /** Each node gains the sum of its three best utilities. */
    public Settings top3() {
        return with(Map.of("aggregation", "sum", "topL", 3L));
    }

    public double number(String key, double absent) {
        return map.get(key) instanceof Number number ? number.doubleValue() : absent;
    }

    public String text(String key, String absent) {
        return map.get(key) instanceof String text ? text : absent;
    }

    public Settings fullRanking() {
        return with("seedSetSize", "ALL");
    }

    public Settings at(Rung rung) {
        return with("sketchSize", (long) rung.sketchSize()).with("monteCarloSimulations", (long) rung.instances());
    }
}

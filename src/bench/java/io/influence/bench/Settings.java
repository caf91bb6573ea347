package io.influence.bench;

import java.util.HashMap;
import java.util.Map;

/** The config map of one call to the plugin. */
record Settings(Map<String, Object> map) {
    static final int SEED_COUNT = 50;

    static Settings on(Dataset dataset) {
        return new Settings(Map.of("seedSetSize", (long) SEED_COUNT)).with("orientation", orientation(dataset));
    }

    static String orientation(Dataset dataset) {
        return dataset.directed() ? "NATURAL" : "UNDIRECTED";
    }

    Settings with(String key, Object value) {
        return with(Map.of(key, value));
    }

    Settings with(Map<String, ?> entries) {
        var merged = new HashMap<>(map);
        merged.putAll(entries);
        return new Settings(Map.copyOf(merged));
    }

    Settings withRandomSeed(long seed) {
        return with("randomSeed", seed);
    }

    Settings fullRanking() {
        return with("seedSetSize", "ALL");
    }

    Settings at(Rung rung) {
        return with("sketchSize", (long) rung.sketchSize()).with("monteCarloSimulations", (long) rung.instances());
    }
}

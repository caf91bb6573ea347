package io.influence.bench.contestants;

import io.influence.bench.measuring.Timed;
import io.influence.bench.workloads.Cascade;
import io.influence.bench.workloads.Dataset;
import io.influence.bench.workloads.PickedSeeds;
import io.influence.bench.workloads.Settings;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** Calls to Graph Data Science, on one catalog graph, with as many threads as we use by default. */
public record GdsPeer(CypherClient database, Duration limit) {
    private static final long CONCURRENCY = Math.min(4, Runtime.getRuntime().availableProcessors());

    /** Replaces the catalog graph. The time is the one GDS reports. */
    public Timed<Long> project(Dataset dataset, List<String> relationshipProperties) {
        drop();
        Map<String, Object> relationships =
                Map.of("type", "*", "orientation", Settings.orientation(dataset), "properties", relationshipProperties);
        EmbeddedNeo4j.Row row = database.call(
                        "CALL gds.graph.project('bench', '*', {LINK: $relationships}, {readConcurrency: $concurrency})",
                        Map.of("relationships", relationships, "concurrency", CONCURRENCY),
                        limit)
                .result()
                .get(0);
        return row.asProjection();
    }

    public void drop() {
        database.call("CALL gds.graph.drop('bench', false) YIELD graphName RETURN graphName", Map.of(), limit);
    }

    public Timed<PickedSeeds> celf(Cascade cascade, long simulations, long randomSeed) {
        Map<String, Object> config = Map.of(
                "seedSetSize", (long) Settings.SEED_COUNT,
                "propagationProbability", cascade.probability().orElseThrow(),
                "monteCarloSimulations", simulations,
                "randomSeed", randomSeed,
                "concurrency", CONCURRENCY);
        return database.call(
                        "CALL gds.influenceMaximization.celf.stream('bench', $config) YIELD nodeId RETURN nodeId",
                        Map.of("config", config),
                        limit)
                .map(rows -> PickedSeeds.of(
                        rows.stream().map(row -> (int) row.number("nodeId")).toList()));
    }
}

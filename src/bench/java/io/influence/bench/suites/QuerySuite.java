package io.influence.bench.suites;

import io.influence.bench.contestants.EmbeddedNeo4j;
import io.influence.bench.measuring.Measurement;
import io.influence.bench.measuring.Stopwatch;
import io.influence.bench.measuring.Timed;
import io.influence.bench.reporting.TargetCheck;
import io.influence.bench.workloads.Dataset;
import io.influence.bench.workloads.Settings;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Projection through {@code relationshipQuery}, against what Neo4j needs just to produce the rows. */
final class QuerySuite {
    private static final String QUERY = "MATCH (a)-[r]->(b) RETURN a AS source, b AS target";
    private static final Duration LIMIT = Duration.ofMinutes(10);

    private QuerySuite() {}

    static void run(Bench bench) throws IOException {
        bench.report()
                .describe(
                        "The query is `" + QUERY
                                + "`. Our time is `projectMillis`. Neo4j's is for handing each row to a visitor that does nothing.",
                        "Workload",
                        "Contestant",
                        "Time",
                        "Runs",
                        "Peak memory");
        for (Dataset dataset : List.of(Dataset.EPINIONS, Dataset.GENERATED_1M)) {
            if (bench.wants(dataset, dataset.name())) {
                try (EmbeddedNeo4j database = bench.open(dataset)) {
                    compare(bench, database, dataset);
                }
            }
        }
    }

    private static void compare(Bench bench, EmbeddedNeo4j database, Dataset dataset) {
        Settings settings = ProjectionSuite.leastWork(dataset, false).with("relationshipQuery", QUERY);
        // The machine's speed drifts, so the two take turns.
        List<Timed<Long>> streams = new ArrayList<>();
        Measurement<Long> ours = bench.options().stopwatch().warm(repeat -> {
            streams.add(database.stream(QUERY));
            return database.stats(settings, LIMIT).result().asProjection();
        });
        int runs = (int) Math.max(1, ours.figures(rows -> 1).count());
        Measurement<Long> streamed = Stopwatch.exactly(runs, run -> streams.get(streams.size() - 1 - run));
        bench.list(dataset.name(), "Neo4j streams the rows", streamed);
        bench.list(dataset.name(), "we project them", ours);
        bench.report()
                .target(
                        dataset.name(),
                        dataset.equals(Dataset.EPINIONS)
                                ? TargetCheck.timeOver("streaming", ours, streamed, 1.5)
                                : TargetCheck.finishes("Finishes in 1 GB", ours));
    }
}

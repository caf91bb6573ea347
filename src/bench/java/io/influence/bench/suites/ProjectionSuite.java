package io.influence.bench.suites;

import io.influence.bench.contestants.EmbeddedNeo4j;
import io.influence.bench.contestants.GdsPeer;
import io.influence.bench.measuring.Format;
import io.influence.bench.measuring.Measurement;
import io.influence.bench.options.Options;
import io.influence.bench.reporting.Report;
import io.influence.bench.reporting.Series;
import io.influence.bench.reporting.TargetCheck;
import io.influence.bench.workloads.Dataset;
import io.influence.bench.workloads.Rung;
import io.influence.bench.workloads.Settings;
import io.influence.bench.workloads.UtilityKind;
import java.io.IOException;
import java.util.List;

/** Our projection against GDS's native one. */
final class ProjectionSuite {
    private ProjectionSuite() {}

    static void run(Bench bench) throws IOException {
        bench.report()
                .describe(
                        "Both times are the procedure's own `projectMillis`, on the same store with the same threads."
                                + " We build both directions of the graph; GDS builds one.",
                        "Workload",
                        "Tool",
                        "Arcs",
                        "Time",
                        "Runs");
        for (Dataset dataset : List.of(Dataset.EPINIONS, Dataset.DBLP)) {
            List<Boolean> weighings = bench.wanted(dataset, List.of(false, true), weighted -> name(dataset, weighted));
            if (!weighings.isEmpty()) {
                try (EmbeddedNeo4j database = bench.open(dataset)) {
                    weighings.forEach(weighted -> compare(bench, database, dataset, weighted));
                }
            }
        }
    }

    private static String name(Dataset dataset, boolean weighted) {
        return dataset.name() + (weighted ? "/weights" : "/topology");
    }

    /** The least work that still needs the projection. */
    static Settings leastWork(Dataset dataset, boolean weighted) {
        Settings model = weighted
                ? UtilityKind.EXPLICIT.settings(dataset)
                : Settings.on(dataset).with("propagationProbability", 0.001).at(new Rung(8, 1));
        return model.withSeedCount(1).with("certify", false);
    }

    private static void compare(Bench bench, EmbeddedNeo4j database, Dataset dataset, boolean weighted) {
        Options options = bench.options();
        Settings settings = leastWork(dataset, weighted);
        Measurement<Long> ours = options.stopwatch()
                .warm(repeat ->
                        database.stats(settings, options.limit()).result().asProjection());
        var gds = new GdsPeer(database, options.referenceLimit());
        Measurement<Long> theirs = options.stopwatch()
                .warm(repeat -> gds.project(dataset, weighted ? List.of(Settings.WEIGHT) : List.of()));
        String workload = name(dataset, weighted);
        row(bench.report(), workload, Series.LADDER.label, ours);
        row(bench.report(), workload, "GDS", theirs);
        bench.report()
                .target(
                        workload,
                        TargetCheck.atLeast(
                                "Speed-up over GDS", theirs.referenceSeconds() / ours.seconds(), 1, Format::times));
    }

    private static void row(Report report, String workload, String tool, Measurement<Long> measurement) {
        report.row(
                workload,
                tool,
                measurement.succeeded()
                        ? Format.count(measurement.results().get(0).doubleValue())
                        : "",
                measurement.time(),
                measurement.runCount());
    }
}

package io.influence.bench.suites;

import io.influence.bench.contestants.EmbeddedNeo4j;
import io.influence.bench.measuring.Format;
import io.influence.bench.measuring.Measurement;
import io.influence.bench.options.Options;
import io.influence.bench.reporting.TargetCheck;
import io.influence.bench.workloads.Cascade;
import io.influence.bench.workloads.Dataset;
import io.influence.bench.workloads.Settings;
import java.io.IOException;
import java.util.List;

/** How much {@code approximationRatio} certifies, and what that costs. */
final class CertificateSuite {
    private CertificateSuite() {}

    static void run(Bench bench) throws IOException {
        bench.report()
                .describe(
                        "`influence.skim.stats` for 50 seeds at default settings. The ratio is the lowest of the runs,"
                                + " each with its own random seed.",
                        "Workload",
                        "approximationRatio",
                        "Whole call",
                        "Runs",
                        "With `certify: false`");
        List<Cascade> cascades = bench.wanted(
                Dataset.NETHEPT, List.of(Cascade.NETHEPT_UNIFORM, Cascade.NETHEPT_WEIGHTED), Cascade::name);
        if (!cascades.isEmpty()) {
            try (EmbeddedNeo4j database = bench.open(Dataset.NETHEPT)) {
                cascades.forEach(cascade -> certify(bench, database, cascade));
            }
        }
    }

    private static void certify(Bench bench, EmbeddedNeo4j database, Cascade cascade) {
        Measurement<EmbeddedNeo4j.Row> certified = stats(bench.options(), database, cascade.settings());
        Measurement<EmbeddedNeo4j.Row> uncertified =
                stats(bench.options(), database, cascade.settings().with("certify", false));
        double lowest = certified.results().stream()
                .mapToDouble(row -> row.number("approximationRatio"))
                .min()
                .orElse(0);
        bench.report()
                .row(cascade.name(), Format.amount(lowest), certified.time(), certified.runCount(), uncertified.time());
        bench.report().target(cascade.name(), TargetCheck.above("approximationRatio", lowest, 0.63, Format::amount));
    }

    private static Measurement<EmbeddedNeo4j.Row> stats(Options options, EmbeddedNeo4j database, Settings settings) {
        return options.stopwatch().warm(repeat -> database.stats(settings.withRandomSeed(repeat), options.limit()));
    }
}

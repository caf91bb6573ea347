package io.influence.bench.suites;

import io.influence.bench.contestants.EmbeddedNeo4j;
import io.influence.bench.contestants.EngineAlone;
import io.influence.bench.contestants.GraphSize;
import io.influence.bench.measuring.Format;
import io.influence.bench.measuring.Measurement;
import io.influence.bench.reporting.Report;
import io.influence.bench.reporting.TargetCheck;
import io.influence.bench.workloads.Dataset;
import io.influence.bench.workloads.EdgeList;
import io.influence.bench.workloads.PickedSeeds;
import io.influence.bench.workloads.Settings;
import io.influence.bench.workloads.UtilityKind;
import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** How time and memory grow when the graph grows tenfold. */
final class ScaleSuite {
    private static final String GRAPHS = " A generated graph has ten arcs per node and power-law degrees. "
            + UtilityKind.WEIGHTS_NOTE + " Charged memory is the most that a run declared to its host, graph included.";

    /** Ten times the graph is expected to take at least this many times as long. */
    private static final int LEAST_GROWTH = 8;

    private final Bench bench;

    /** Each utility's measurement on the generated graph a tenth the size of the next. */
    private final Map<UtilityKind, Measurement<PickedSeeds>> smaller = new EnumMap<>(UtilityKind.class);

    private ScaleSuite(Bench bench, String method) {
        this.bench = bench;
        bench.report()
                .describe(
                        method + GRAPHS,
                        "Workload",
                        "Time",
                        "Runs",
                        "Peak heap",
                        "Charged",
                        "Bytes per node",
                        "Bytes per arc",
                        "Time growth",
                        "Memory growth");
    }

    static void throughNeo4j(Bench bench) throws IOException {
        var suite = new ScaleSuite(
                bench,
                "Whole calls for 50 seeds at default settings. Bytes per node and bytes per arc each divide all the"
                        + " charged memory.");
        for (Dataset dataset : List.of(Dataset.GENERATED_100K, Dataset.GENERATED_1M, Dataset.CNR)) {
            List<UtilityKind> utilities = suite.utilitiesOn(dataset);
            if (utilities.isEmpty()) {
                continue;
            }
            try (EmbeddedNeo4j database = bench.open(dataset)) {
                GraphSize size = database.size(dataset, bench.options().referenceLimit());
                for (UtilityKind utility : utilities) {
                    suite.step(dataset, utility, true, () -> {
                        Measurement<PickedSeeds> ours = bench.wholeCall(database, utility.settings(dataset));
                        return new Figures(ours, ours.chargedBytes() / size.nodes(), ours.chargedBytes() / size.arcs());
                    });
                }
            }
        }
    }

    static void engineAlone(Bench bench) throws IOException {
        onEngine(bench, "50 seeds", List.of(Dataset.GENERATED_1M, Dataset.GENERATED_10M), settings -> settings, true);
    }

    static void fullRankings(Bench bench) throws IOException {
        List<Dataset> datasets = List.of(Dataset.GENERATED_10K, Dataset.GENERATED_100K, Dataset.GENERATED_1M);
        onEngine(bench, "the full ranking", datasets, Settings::fullRanking, false);
    }

    private static void onEngine(
            Bench bench, String what, List<Dataset> datasets, UnaryOperator<Settings> adjust, boolean hasTargets)
            throws IOException {
        var suite = new ScaleSuite(
                bench,
                "The engine without Neo4j computes " + what + " at default settings, from a graph already built. Bytes"
                        + " per arc are the graph's; bytes per node are all the rest, so the two add up to the whole.");
        for (Dataset dataset : datasets) {
            List<UtilityKind> utilities = suite.utilitiesOn(dataset);
            if (utilities.isEmpty()) {
                continue;
            }
            EdgeList edges = bench.load(dataset);
            for (UtilityKind utility : utilities) {
                suite.step(dataset, utility, hasTargets, () -> {
                    Settings settings = adjust.apply(utility.settings(dataset));
                    var engine = new EngineAlone(edges, settings);
                    Measurement<PickedSeeds> ours = bench.computation(engine, settings);
                    double graphBytes = engine.graphBytes();
                    return new Figures(
                            ours,
                            (ours.chargedBytes() - graphBytes) / edges.nodeCount(),
                            graphBytes / edges.arcCount());
                });
            }
        }
    }

    private List<UtilityKind> utilitiesOn(Dataset dataset) {
        if (!(dataset instanceof Dataset.Generated)) {
            smaller.clear();
        }
        List<UtilityKind> utilities =
                bench.wanted(dataset, List.of(UtilityKind.values()), utility -> utility.workload(dataset));
        smaller.keySet().retainAll(utilities);
        return utilities;
    }

    private void step(Dataset dataset, UtilityKind utility, boolean hasTargets, Supplier<Figures> measure) {
        Measurement<PickedSeeds> before = smaller.get(utility);
        // A row with a target always runs. Others are skipped when the smaller graph shows that they would time out.
        boolean judged = hasTargets && utility == UtilityKind.REACHABILITY;
        Figures figures;
        if (judged || before == null || before.seconds() * LEAST_GROWTH <= bench.options().limitSeconds) {
            figures = measure.get();
        } else {
            String reason = before.succeeded() ? "expected to pass the time limit" : "no answer at a smaller size";
            figures = new Figures(Measurement.failed("not tried: " + reason), Double.NaN, Double.NaN);
        }
        Measurement<PickedSeeds> ours = figures.measurement();
        smaller.put(utility, ours);
        double timeGrowth = before == null ? Double.NaN : ours.seconds() / before.referenceSeconds();
        double memoryGrowth = before == null ? Double.NaN : ours.chargedBytes() / before.chargedBytes();
        String workload = utility.workload(dataset);
        Report report = bench.report();
        report.row(
                workload,
                ours.time(),
                ours.runCount(),
                Format.megabytes(ours.peakBytes()),
                Format.megabytes(ours.chargedBytes()),
                Format.rounded(figures.bytesPerNode(), ""),
                Format.rounded(figures.bytesPerArc(), ""),
                Format.times(timeGrowth),
                Format.times(memoryGrowth));
        if (judged) {
            report.target(workload, TargetCheck.finishes("Finishes in this heap", ours));
            if (before != null) {
                report.target(
                        workload,
                        TargetCheck.atMost("Time growth", timeGrowth, 15, Format::times)
                                .and(TargetCheck.atMost("memory growth", memoryGrowth, 11, Format::times)));
            }
        }
    }

    private record Figures(Measurement<PickedSeeds> measurement, double bytesPerNode, double bytesPerArc) {}
}

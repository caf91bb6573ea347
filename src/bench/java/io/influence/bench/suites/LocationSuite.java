package io.influence.bench.suites;

import io.influence.bench.contestants.EmbeddedNeo4j.Row;
import io.influence.bench.contestants.PluginCall;
import io.influence.bench.contestants.PluginCall.Kind;
import io.influence.bench.contestants.PluginProcess;
import io.influence.bench.judges.ExactGreedy;
import io.influence.bench.judges.PlainModel;
import io.influence.bench.measuring.Format;
import io.influence.bench.measuring.Measurement;
import io.influence.bench.reporting.Report;
import io.influence.bench.reporting.TargetCheck;
import io.influence.bench.workloads.Dataset;
import io.influence.bench.workloads.MedianProblem;
import io.influence.bench.workloads.PickedSeeds;
import io.influence.bench.workloads.Settings;
import io.influence.bench.workloads.UtilityKind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Facility location, where the optimum is known: how near the seeds come to it, and how much the certificate proves. */
final class LocationSuite {
    private static final String METHOD =
            "Whole calls at default settings, in a JVM of their own. San Francisco asks for four"
                    + " stores within 5,000 m, over `--draws` random seeds, and shows the worst; top-2 is `aggregation: [1, 0.5]`, and"
                    + " the optimum comes from trying every set. OR-Library's p-median problems use `decay: 'linear'` with a horizon"
                    + " just beyond the longest distance, and the default random seed; their result is the sum of distances, which"
                    + " should be low. The true share is the seeds' influence over the optimum's.";
    private static final int HEAP_GIGABYTES = 1;
    private static final int STORES = 4;
    private static final double EXACTLY = 1 - 1e-9;
    private static final double CERTIFICATE_SLACK = 0.02;

    private final Bench bench;
    private final PluginProcess plugin;

    /** The figures of one p-median problem. Those of a call that failed are infinite. */
    private record MedianResult(double excess, double refinedExcess, double timeFactor) {}

    private LocationSuite(Bench bench, PluginProcess plugin) {
        this.bench = bench;
        this.plugin = plugin;
    }

    static void run(Bench bench) throws IOException {
        bench.report()
                .describe(
                        METHOD, "Workload", "refine", "Time", "Result", "Optimum", "True share", "approximationRatio");
        try (PluginProcess plugin = PluginProcess.current(bench.options())) {
            var suite = new LocationSuite(bench, plugin);
            suite.sanFrancisco("max", List.of(1.0));
            suite.sanFrancisco("top-2", List.of(1.0, 0.5));
            List<MedianResult> results = new ArrayList<>();
            for (MedianProblem problem : MedianProblem.oddNumbered()) {
                String workload = "OR-Library/" + problem.name() + "/median";
                if (bench.wants(problem, workload)) {
                    results.add(suite.median(workload, problem));
                }
            }
            if (!results.isEmpty()) {
                suite.judgeMedians(results);
            }
        }
    }

    private void sanFrancisco(String aggregation, List<Double> levels) throws IOException {
        Dataset city = Dataset.SAN_FRANCISCO;
        String workload = city.name() + "/" + aggregation;
        if (!bench.wants(city, workload)) {
            return;
        }
        Settings settings = UtilityKind.DISTANCE
                .settings(city)
                .withSeedCount(STORES)
                .with(Map.of(
                        "horizon",
                        5000L,
                        "aggregation",
                        levels,
                        "nodeWeightProperty",
                        Settings.WORTH,
                        "candidates",
                        Settings.SITE));
        PlainModel model = bench.model(city, settings);
        var exact = new ExactGreedy(model);
        double optimum = exact.optimum(STORES);
        for (boolean refine : List.of(false, true)) {
            var runs = new Runs(city, refined(settings, refine), model, optimum, bench.options().draws);
            double worst = runs.drawn
                    .figures(run -> model.influence(run.seeds()))
                    .min()
                    .orElse(0);
            runs.report(workload, worst, optimum);
            double best = refine ? optimum : model.influence(exact.choose(STORES));
            String goal = refine ? "With `refine`, worst share of the optimum" : "Worst share of exact greedy";
            bench.report().target(workload, TargetCheck.atLeast(goal, worst / best, EXACTLY, Format::percent));
        }
    }

    /** The key is left out unless it is true, so that the plain rows also run on a build that lacks it. */
    private static Settings refined(Settings settings, boolean refine) {
        return refine ? settings.with("refine", true) : settings;
    }

    private MedianResult median(String workload, MedianProblem problem) throws IOException {
        Settings lengths = UtilityKind.DISTANCE.settings(problem);
        PlainModel roads = bench.model(problem, lengths);
        double horizon = 1
                + roads.candidates().stream()
                        .flatMapToDouble(node -> Arrays.stream(roads.distances(0, List.of(node))))
                        .max()
                        .orElseThrow();
        Settings settings = lengths.withSeedCount(
                        problem.seedCount(bench.options().folders()))
                .with(Map.of("decay", "linear", "horizon", horizon));
        PlainModel model = bench.model(problem, settings);
        // Each node gains 1 - distance / horizon, so the least sum of distances gives the most influence.
        double optimum = model.candidates().size() - problem.leastSum() / horizon;
        List<Runs> both = new ArrayList<>();
        double[] excess = new double[2];
        for (boolean refine : List.of(false, true)) {
            var runs = new Runs(problem, refined(settings, refine), model, optimum, 1);
            double sum = runs.drawn
                    .figures(run ->
                            Arrays.stream(model.distances(0, run.seeds())).sum())
                    .findFirst()
                    .orElse(Double.POSITIVE_INFINITY);
            runs.report(workload, sum, problem.leastSum());
            excess[both.size()] = sum / problem.leastSum() - 1;
            both.add(runs);
        }
        return new MedianResult(
                excess[0],
                excess[1],
                both.get(1).timed.seconds() / both.get(0).timed.referenceSeconds());
    }

    private void judgeMedians(List<MedianResult> results) {
        String workload = "OR-Library, " + results.size() + " problems";
        double plain =
                results.stream().mapToDouble(MedianResult::excess).average().orElseThrow();
        double refined = results.stream()
                .mapToDouble(MedianResult::refinedExcess)
                .average()
                .orElseThrow();
        double optimal = results.stream()
                .mapToDouble(result -> result.refinedExcess <= 0 ? 1 : 0)
                .average()
                .orElseThrow();
        double slowest =
                results.stream().mapToDouble(MedianResult::timeFactor).max().orElseThrow();
        Report report = bench.report();
        report.target(
                workload,
                TargetCheck.atMost("With `refine`, mean excess over the optimum", refined, 0.001, Format::percent)
                        .remarking("without: " + Format.percent(plain)));
        report.target(workload, TargetCheck.atLeast("With `refine`, optimal", optimal, 0.7, Format::percent));
        report.target(
                workload,
                TargetCheck.atMost("With `refine`, most time over that without", slowest, 100, Format::times));
    }

    /** One config's time, seeds and certificates. A certificate belongs to the seeds of the same random seed. */
    private final class Runs {
        private final Measurement<PickedSeeds> timed;
        private final Measurement<PickedSeeds> drawn;
        private final Measurement<Row> stats;
        private final double[] trueShares;
        private final boolean refine;

        Runs(Dataset dataset, Settings settings, PlainModel model, double optimum, int draws) throws IOException {
            PluginCall call = Kind.SKIM.on(dataset, settings).inHeap(HEAP_GIGABYTES);
            refine = settings.map().containsKey("refine");
            timed = plugin.seeds(call);
            drawn = plugin.seeds(call.drawn(draws));
            stats = plugin.figures(
                    Kind.STATS.on(dataset, settings).inHeap(HEAP_GIGABYTES).drawn(draws));
            trueShares =
                    drawn.figures(run -> model.influence(run.seeds()) / optimum).toArray();
        }

        void report(String workload, double result, double optimum) {
            double[] certified =
                    stats.figures(row -> row.number("approximationRatio")).toArray();
            bench.report()
                    .row(
                            workload,
                            String.valueOf(refine),
                            timed.time(),
                            drawn.succeeded() ? Format.amount(result) : "",
                            Format.amount(optimum),
                            Format.rounded(Arrays.stream(trueShares).min().orElse(Double.NaN), "", 4),
                            stats.succeeded()
                                    ? Format.rounded(
                                            Arrays.stream(certified).min().orElseThrow(), "", 4)
                                    : stats.time());
            DoubleSummaryStatistics gaps = drawn.succeeded() && stats.succeeded()
                    ? IntStream.range(0, certified.length)
                            .mapToDouble(draw -> trueShares[draw] - certified[draw])
                            .summaryStatistics()
                    : DoubleStream.of(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY)
                            .summaryStatistics();
            String what = (refine ? "With `refine`, true" : "True") + " share minus certificate";
            bench.report()
                    .target(
                            workload,
                            TargetCheck.atMost(what, gaps.getMax(), CERTIFICATE_SLACK, Format::amount)
                                    .and(TargetCheck.atLeast("and", gaps.getMin() + (1 - EXACTLY), 0, Format::amount)));
        }
    }
}

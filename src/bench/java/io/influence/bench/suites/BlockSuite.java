package io.influence.bench.suites;

import io.influence.bench.contestants.BlockCalls;
import io.influence.bench.contestants.BlockPeers;
import io.influence.bench.contestants.EmbeddedNeo4j;
import io.influence.bench.contestants.EmbeddedNeo4j.Row;
import io.influence.bench.contestants.PluginCall;
import io.influence.bench.contestants.PluginProcess;
import io.influence.bench.judges.OutbreakJudge;
import io.influence.bench.measuring.Format;
import io.influence.bench.measuring.Measurement;
import io.influence.bench.measuring.Stopwatch;
import io.influence.bench.measuring.Timed;
import io.influence.bench.options.Options;
import io.influence.bench.reporting.TargetCheck;
import io.influence.bench.workloads.ArcsBySource;
import io.influence.bench.workloads.Cascade;
import io.influence.bench.workloads.Dataset;
import io.influence.bench.workloads.Outbreak;
import io.influence.bench.workloads.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Stopping a spread: against the native peers, known records, and removing by degree. */
final class BlockSuite {
    private static final int BUDGET = 50;
    private static final int JUDGED_RUNS = 3;
    private static final double MOST_BYTES = 1.5 * (1 << 30);
    private static final List<Long> EMAIL_SOURCES = List.of(1L, 7L, 82L, 153L, 374L, 545L, 575L, 819L, 822L, 934L);
    private static final List<Long> EPINIONS_SOURCES =
            List.of(101L, 790L, 1684L, 1840L, 3533L, 3901L, 4053L, 6489L, 7418L, 8769L);

    /** The fewest pairs known to stay connected, from the archive of Zhou, Li, Hao and Glover, 2023. */
    private record Critical(String name, int budget, int pairs) {}

    private static final List<Critical> CRITICAL = List.of(
            new Critical("Bovine", 3, 268),
            new Critical("Circuit", 25, 2099),
            new Critical("USAir97", 33, 4336),
            new Critical("Treni_Roma", 26, 918),
            new Critical("yeast1", 202, 1412),
            new Critical("powergrid", 494, 15_862),
            new Critical("facebook", 404, 420_334),
            new Critical("hepth", 988, 106_276));

    /** Calls, and the mean of what the judge says that their plans leave. */
    private record Judged(Measurement<List<Row>> calls, double left) {}

    private final Bench bench;
    private final Options options;
    private Measurement<?> skimOnEpinions = Measurement.failed("Epinions was not measured");

    private BlockSuite(Bench bench) {
        this.bench = bench;
        this.options = bench.options();
    }

    static void run(Bench bench) throws IOException {
        bench.report()
                .describe(
                        "Whole calls of `influence.block`. *Left* is what a plain judge finds still reached, so less is better; for critical nodes it is"
                                + " the connected pairs. The peers print no plan, so theirs are their own figures and times.",
                        "Workload",
                        "Contestant",
                        "Time",
                        "Left",
                        "Charged memory");
        var suite = new BlockSuite(bench);
        suite.epinions();
        suite.email();
        suite.criticalNodes();
        suite.workplace();
        suite.million();
        for (Dataset dataset : List.of(
                Dataset.HELD_OUT_SOCIAL, Dataset.HELD_OUT_CITATIONS, Dataset.HELD_OUT_WEB, Dataset.HELD_OUT_ROAD)) {
            suite.heldOut(dataset);
        }
    }

    private void epinions() throws IOException {
        Cascade cascade = Cascade.EPINIONS_WEIGHTED;
        if (bench.wants(cascade.dataset(), cascade.name())) {
            Outbreak outbreak = known(cascade, EPINIONS_SOURCES);
            try (EmbeddedNeo4j database = bench.open(cascade.dataset())) {
                skimOnEpinions = bench.wholeCall(database, cascade.settings());
                row(cascade.name(), "`skim`", skimOnEpinions, Double.NaN);
                Judged ours = ours(cascade.name(), database, outbreak, 50_000);
                target(
                        cascade.name(),
                        leaves(ours, 529).and(TargetCheck.timeOver("`skim`", ours.calls, skimOnEpinions, 15)));
            }
        }
    }

    private Outbreak known(Cascade cascade, List<Long> ids) throws IOException {
        return new Outbreak(
                cascade,
                Outbreak.numbers(((Dataset.InFile) cascade.dataset()).file(options.folders()), ids),
                false,
                BUDGET);
    }

    private void email() throws IOException {
        Dataset dataset = Outbreak.in(options.blocking, "EmailCore", true, false);
        for (Cascade cascade : bench.wanted(
                dataset, List.of(Cascade.weighted(dataset), Cascade.uniform(dataset, 0.05)), Cascade::name)) {
            Outbreak outbreak = known(cascade, EMAIL_SOURCES);
            BlockPeers peers = new BlockPeers(options, bench.load(dataset), outbreak);
            Measurement<Double> sand = peers.sandImin();
            row(cascade.name(), "SandIMIN", sand, mean(sand));
            try (EmbeddedNeo4j database = bench.open(dataset)) {
                if (cascade.probability().isPresent()) {
                    Judged ours = ours(cascade.name(), database, outbreak, 30_000);
                    target(
                            cascade.name(),
                            leaves(ours, 231).and(TargetCheck.timeOver("SandIMIN", ours.calls, sand, 1)));
                } else {
                    againstBoth(database, outbreak, sand, peers.advancedGreedy());
                }
            }
        }
    }

    private void againstBoth(
            EmbeddedNeo4j database, Outbreak outbreak, Measurement<Double> sand, Measurement<Double> greedy)
            throws IOException {
        String workload = outbreak.cascade().name();
        int outbreaks = 200_000;
        row(workload, "AdvancedGreedy", greedy, mean(greedy));
        Judged ours = ours(workload, database, outbreak, outbreaks);
        target(
                workload,
                TargetCheck.atMost(
                                "left over the best peer's",
                                ours.left / Math.min(mean(sand), mean(greedy)),
                                1.005,
                                Format::percent)
                        .and(TargetCheck.atLeast(
                                "speed over AdvancedGreedy",
                                greedy.referenceSeconds() / ours.calls.seconds(),
                                30,
                                Format::times)));
        OutbreakJudge judge = new OutbreakJudge(bench.load(outbreak.dataset()), outbreak);
        Settings fewer = outbreak.settings().with("monteCarloSimulations", 4000L);
        Judged quick = judged(
                workload,
                "ours, 4,000 instances",
                warm(database, outbreak, fewer),
                plan -> judge.remaining(plan, outbreaks));
        target(
                workload,
                TargetCheck.atMost(
                                "with 4,000 instances, left over SandIMIN's",
                                quick.left / mean(sand),
                                1,
                                Format::percent)
                        .and(TargetCheck.timeOver("SandIMIN", quick.calls, sand, 1)));
    }

    private void criticalNodes() throws IOException {
        List<Double> plain = new ArrayList<>();
        List<Double> refined = new ArrayList<>();
        double slowest = 0;
        for (Critical problem : CRITICAL) {
            Dataset dataset = Outbreak.in(options.blocking, problem.name, false, false);
            String workload = "critical/" + problem.name;
            if (bench.wants(dataset, workload)) {
                Outbreak outbreak = new Outbreak(Cascade.uniform(dataset, 1), List.of(), false, problem.budget);
                OutbreakJudge judge = new OutbreakJudge(bench.load(dataset), outbreak);
                try (EmbeddedNeo4j database = bench.open(dataset)) {
                    Judged ours = judged(
                            workload, "ours", once(database, outbreak, outbreak.settings()), judge::connectedPairs);
                    plain.add(ours.left / problem.pairs);
                    slowest = Math.max(slowest, ours.calls.seconds());
                    Settings refine = outbreak.settings().with("refine", true);
                    refined.add(
                            judged(workload, "ours, `refine`", once(database, outbreak, refine), judge::connectedPairs)
                                            .left
                                    / problem.pairs);
                }
                bench.report().row(workload, "the record", "", Format.count(problem.pairs), "");
            }
        }
        if (!plain.isEmpty()) {
            String workload = "critical, " + plain.size() + " graphs";
            target(
                    workload,
                    TargetCheck.atMost("mean over the records", mean(plain), 1.06, Format::percent)
                            .and(TargetCheck.atMost(
                                    "slowest over `skim` on Epinions",
                                    slowest / skimOnEpinions.referenceSeconds(),
                                    25,
                                    Format::times)));
            target(
                    workload,
                    TargetCheck.atMost("with `refine`, mean over the records", mean(refined), 1.02, Format::percent));
        }
    }

    private void workplace() throws IOException {
        Path contacts = options.logs.resolve("workplace.tij.gz");
        Dataset.Published dataset = Outbreak.in(options.work.resolve("converted"), "workplace", false, true);
        if (Files.exists(contacts) && !dataset.isAvailable(options.folders())) {
            Outbreak.convertContacts(contacts, dataset.file(options.folders()));
        }
        if (bench.wants(dataset, "workplace")) {
            try (EmbeddedNeo4j database = bench.open(dataset)) {
                target(
                        "workplace",
                        leaves(
                                ours(
                                        "workplace",
                                        database,
                                        new Outbreak(Cascade.uniform(dataset, 0.01), List.of(), true, 20),
                                        100 * 217),
                                25.5));
            }
        }
    }

    private void million() throws IOException {
        Dataset dataset = Dataset.GENERATED_1M;
        for (Cascade cascade : bench.wanted(
                dataset, List.of(Cascade.uniform(dataset, 0.1), Cascade.weighted(dataset)), Cascade::name)) {
            Measurement<?> skim;
            try (PluginProcess older = PluginProcess.older(options)) {
                skim = older.seeds(PluginCall.Kind.SKIM.on(dataset, cascade.settings()));
            }
            row(cascade.name(), "`skim`, older jar", skim, Double.NaN);
            try (EmbeddedNeo4j database = bench.open(dataset)) {
                for (List<Integer> sources : List.of(wellLinked(dataset, 10, 0), List.<Integer>of())) {
                    for (String remove : List.of("nodes", "links")) {
                        Outbreak outbreak = new Outbreak(cascade, sources, false, BUDGET);
                        String workload =
                                cascade.name() + (sources.isEmpty() ? "/any source/" : "/known sources/") + remove;
                        Measurement<?> ours =
                                once(database, outbreak, outbreak.settings().with("remove", remove));
                        row(workload, "ours", ours, Double.NaN);
                        target(
                                workload,
                                TargetCheck.timeOver("the older `skim`", ours, skim, 5)
                                        .and(TargetCheck.atMost(
                                                "memory", ours.chargedBytes(), MOST_BYTES, Format::megabytes)));
                    }
                }
            }
        }
        for (String remove :
                bench.wanted(dataset, List.of("nodes", "links"), kind -> dataset.name() + "/cut/" + kind)) {
            cut(dataset, remove);
        }
    }

    private void cut(Dataset dataset, String remove) throws IOException {
        String workload = dataset.name() + "/cut/" + remove;
        Outbreak outbreak =
                new Outbreak(Cascade.uniform(dataset, 1), wellLinked(dataset, 100, 0), false, Integer.MAX_VALUE);
        List<Integer> targets = wellLinked(dataset, 100, 1);
        Settings settings = outbreak.settings().with(Map.of("remove", remove, "maxInfluence", 0L));
        try (EmbeddedNeo4j database = bench.open(dataset)) {
            Measurement<List<Row>> plan = Stopwatch.once(() -> call(database, outbreak, targets, settings, false));
            Measurement<List<Row>> stats = Stopwatch.once(() -> call(database, outbreak, targets, settings, true));
            OutbreakJudge judge = new OutbreakJudge(bench.load(dataset), outbreak);
            double left = plan.figures(
                            rows -> judge.targetsReached(BlockCalls.nodes(rows), BlockCalls.links(rows), targets))
                    .max()
                    .orElse(Double.NaN);
            row(workload, "ours", stats, left);
            double ratio = stats.figures(rows ->
                            rows.get(0).number("computeMillis") / rows.get(0).number("projectMillis"))
                    .max()
                    .orElse(Double.POSITIVE_INFINITY);
            target(
                    workload,
                    TargetCheck.atMost("targets reached", left, 0, Format::count)
                            .and(TargetCheck.atMost("computing over projecting", ratio, 3, Format::times)));
        }
    }

    /** Every tenth of the nodes in order of degree, from after the largest hubs. */
    private List<Integer> wellLinked(Dataset dataset, int count, int shift) throws IOException {
        List<Integer> hubs = new ArcsBySource(bench.load(dataset)).hubs(100 + 10 * count);
        return IntStream.range(0, count)
                .mapToObj(at -> hubs.get(100 + 10 * at + shift))
                .toList();
    }

    private void heldOut(Dataset dataset) throws IOException {
        if (!bench.wants(dataset, dataset.name())) {
            return;
        }
        // Roads have so few arcs that a spread must be likely to get anywhere.
        boolean road = dataset.equals(Dataset.HELD_OUT_ROAD);
        Cascade cascade = road ? Cascade.uniform(dataset, 0.8) : Cascade.weighted(dataset);
        Outbreak third = road
                ? new Outbreak(Cascade.uniform(dataset, 1), List.of(), false, BUDGET)
                : new Outbreak(Cascade.uniform(dataset, 0.05), List.of(), true, BUDGET);
        try (EmbeddedNeo4j database = bench.open(dataset)) {
            for (Outbreak outbreak : List.of(
                    new Outbreak(cascade, wellLinked(dataset, 10, 0), false, BUDGET),
                    new Outbreak(cascade, List.of(), false, BUDGET),
                    third)) {
                String workload = outbreak.cascade().name()
                        + (outbreak.dated() ? "/dated" : "")
                        + (outbreak.sources().isEmpty() ? "/any source" : "/known sources");
                OutbreakJudge judge = new OutbreakJudge(bench.load(dataset), outbreak);
                int outbreaks = road ? 400 : outbreak.sources().isEmpty() ? 40_000 : 2000;
                Judged ours = judged(
                        workload,
                        "ours",
                        once(database, outbreak, outbreak.settings()),
                        plan -> judge.remaining(plan, outbreaks));
                target(
                        workload,
                        TargetCheck.atMost(
                                "left over that by degree",
                                ours.left / byDegree(workload, judge, outbreaks),
                                1,
                                Format::percent));
            }
        }
    }

    private Judged ours(String workload, EmbeddedNeo4j database, Outbreak outbreak, int outbreaks) throws IOException {
        OutbreakJudge judge = new OutbreakJudge(bench.load(outbreak.dataset()), outbreak);
        byDegree(workload, judge, outbreaks);
        return judged(
                workload,
                "ours",
                warm(database, outbreak, outbreak.settings()),
                plan -> judge.remaining(plan, outbreaks));
    }

    private double byDegree(String workload, OutbreakJudge judge, int outbreaks) {
        double left = judge.remaining(judge.byDegree(), outbreaks);
        bench.report().row(workload, "by degree", "", Format.rounded(left, "", 4), "");
        return left;
    }

    private Judged judged(
            String workload, String contestant, Measurement<List<Row>> calls, ToDoubleFunction<List<Integer>> judge) {
        double left = calls.results().stream()
                .limit(JUDGED_RUNS)
                .map(BlockCalls::nodes)
                .mapToDouble(judge)
                .average()
                .orElse(Double.POSITIVE_INFINITY);
        row(workload, contestant, calls, left);
        return new Judged(calls, left);
    }

    private Measurement<List<Row>> warm(EmbeddedNeo4j database, Outbreak outbreak, Settings settings) {
        return options.stopwatch()
                .warm(repeat -> call(database, outbreak, List.of(), settings.withRandomSeed(repeat), false));
    }

    private Measurement<List<Row>> once(EmbeddedNeo4j database, Outbreak outbreak, Settings settings) {
        return Stopwatch.once(() -> call(database, outbreak, List.of(), settings, false));
    }

    private Timed<List<Row>> call(
            EmbeddedNeo4j database, Outbreak outbreak, List<Integer> targets, Settings settings, boolean stats) {
        return BlockCalls.call(database, outbreak, targets, settings, stats, options.referenceLimit());
    }

    private static double mean(Measurement<Double> peer) {
        return mean(peer.results());
    }

    private static double mean(List<Double> figures) {
        return figures.stream().mapToDouble(Double::doubleValue).average().orElse(Double.NaN);
    }

    private static TargetCheck leaves(Judged ours, double most) {
        return TargetCheck.atMost("left", ours.left, most, Format::amount);
    }

    private void row(String workload, String contestant, Measurement<?> calls, double left) {
        bench.report()
                .row(
                        workload,
                        contestant,
                        calls.time(),
                        Format.rounded(left, "", left < 1000 ? 4 : 7),
                        Format.megabytes(calls.chargedBytes()));
    }

    private void target(String workload, TargetCheck check) {
        bench.report().target(workload, check);
    }
}

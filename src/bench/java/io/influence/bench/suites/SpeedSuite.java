package io.influence.bench.suites;

import io.influence.bench.contestants.EmbeddedNeo4j.Row;
import io.influence.bench.contestants.PluginCall;
import io.influence.bench.contestants.PluginCall.Kind;
import io.influence.bench.contestants.PluginProcess;
import io.influence.bench.measuring.Format;
import io.influence.bench.measuring.Measurement;
import io.influence.bench.measuring.Timed;
import io.influence.bench.reporting.TargetCheck;
import io.influence.bench.workloads.ArcsBySource;
import io.influence.bench.workloads.Cascade;
import io.influence.bench.workloads.Dataset;
import io.influence.bench.workloads.PickedSeeds;
import io.influence.bench.workloads.Settings;
import io.influence.bench.workloads.UtilityKind;
import java.io.IOException;
import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;

/** Each speed target that is a ratio to a released jar. The rows against peers and on growth have classes of their own. */
final class SpeedSuite {
    private static final String METHOD =
            "50 seeds at default settings, unless the name says otherwise. Rows marked engine or stats are timed on"
                    + " computation alone, and the others are whole calls. Equal code scatters around 1×, so repeat a narrow miss"
                    + " before you believe it. `evaluate` and `explain` get the 50 nodes of highest degree. "
                    + UtilityKind.WEIGHTS_NOTE
                    + " Node weights and costs are made up in the same way.";
    private static final double PROBABILITY = 0.1;
    private static final int SMALL_HEAP_GIGABYTES = 1;
    private static final int WARM_UP_RUNS = 2;
    private static final Duration WARM_UP = Duration.ofSeconds(2);
    private static final int OLDER_DRAWS = 2;

    /** No selection may have less of the released speed than this, and all together no less than the second share. */
    private static final double LEAST_SPEED = 0.5;

    private static final double LEAST_MEAN_SPEED = 0.85;
    private static final int MANY_SEEDS = 1000;
    private static final double SAME_INFLUENCE_OF_MANY = 0.995;

    /** Under half of what 50 nodes cost on average, so that both the budget and the size bind. */
    private static final double BUDGET = 10;

    private final Duel duel;
    private final Bench bench;
    private final DoubleSummaryStatistics logSpeedUps = new DoubleSummaryStatistics();

    private SpeedSuite(Duel duel) {
        this.duel = duel;
        bench = duel.bench;
    }

    static void run(Bench bench) throws IOException {
        try (var duel = new Duel(bench, METHOD)) {
            var suite = new SpeedSuite(duel);
            for (Dataset dataset : List.of(
                    Dataset.NETHEPT,
                    Dataset.EPINIONS,
                    Dataset.DBLP,
                    Dataset.CNR,
                    Dataset.HUB,
                    Dataset.GENERATED_1M,
                    Dataset.HELD_OUT_GENERATED,
                    Dataset.HELD_OUT_WEB)) {
                suite.everyModel(dataset);
            }
            suite.throughNeo4j(Dataset.GENERATED_1M);
            for (Dataset dataset : List.of(Dataset.GENERATED_1M, Dataset.HELD_OUT_GENERATED)) {
                suite.reverseRank("large", dataset, "fixed");
            }

            for (Dataset dataset : List.of(Dataset.EPINIONS, Dataset.HELD_OUT_SOCIAL, Dataset.HELD_OUT_CITATIONS)) {
                suite.everyday(dataset);
            }
            for (Dataset dataset : List.of(Dataset.ROAD, Dataset.HELD_OUT_ROAD)) {
                suite.faster("road", dataset, UtilityKind.DISTANCE);
            }
            for (Dataset dataset : List.of(
                    Dataset.EPINIONS, Dataset.DBLP, Dataset.HUB, Dataset.HELD_OUT_SOCIAL, Dataset.HELD_OUT_CITATIONS)) {
                suite.manySeeds(Cascade.weighted(dataset));
            }
            suite.manySeeds(Cascade.EPINIONS_UNIFORM);
            duel.judge(
                    "All selections above",
                    TargetCheck.atLeast(
                            "Geometric mean speed-up",
                            suite.logSpeedUps.getCount() == 0 ? Double.NaN : Math.exp(suite.logSpeedUps.getAverage()),
                            LEAST_MEAN_SPEED,
                            Format::times));
            suite.extras(Cascade.EPINIONS_UNIFORM);
            new RivalRows(duel).run();
            new PeerSpeedRows(duel).run();
            new GrowthRows(duel).run();
        }
    }

    private static List<Cascade> cascades(Dataset dataset) {
        return List.of(Cascade.uniform(dataset, PROBABILITY), Cascade.weighted(dataset));
    }

    private void everyModel(Dataset dataset) throws IOException {
        for (Cascade cascade : cascades(dataset)) {
            faster("select/" + cascade.name(), Kind.ENGINE.on(dataset, cascade.settings()), Duel.SAME_INFLUENCE);
        }
        faster("select", dataset, UtilityKind.DISTANCE);
        faster("select", dataset, UtilityKind.SURVIVAL);
    }

    private void throughNeo4j(Dataset dataset) throws IOException {
        for (Cascade cascade : cascades(dataset)) {
            scoresNoSlower("evaluate/" + cascade.name(), Kind.EVALUATE.on(dataset, cascade.settings()));
        }
        for (UtilityKind utility : List.of(UtilityKind.DISTANCE, UtilityKind.SURVIVAL)) {
            String workload = "small-heap/" + utility.workload(dataset);
            if (bench.wants(dataset, workload)) {
                PluginCall cramped = Kind.SKIM
                        .on(dataset, utility.settings(dataset))
                        .inHeap(SMALL_HEAP_GIGABYTES)
                        .drawn(1);
                duel.judge(
                        workload,
                        TargetCheck.finishes(
                                "Finishes in " + SMALL_HEAP_GIGABYTES + " GB", duel.currentSeeds(workload, cramped)));
            }
        }
    }

    /** Every arc has length 1, or a random length with that mean. */
    private void reverseRank(String group, Dataset dataset, String lengths) throws IOException {
        Settings settings = Settings.on(dataset).with(Map.of("utility", "reverseRank", "weightDistribution", lengths));
        faster(
                group + "/" + UtilityKind.REVERSE_RANK.workload(dataset) + "/" + lengths,
                Kind.ENGINE.on(dataset, settings),
                Duel.SAME_INFLUENCE);
    }

    private void everyday(Dataset dataset) throws IOException {
        for (UtilityKind utility : List.of(UtilityKind.DISTANCE, UtilityKind.SURVIVAL)) {
            Settings max = utility.settings(dataset);
            top3("everyday/" + utility.workload(dataset) + "/top-3", Kind.ENGINE.on(dataset, max.top3()), max);
        }
        reverseRank("everyday", dataset, "exponential");
        budgetWithASize(Cascade.weighted(dataset));
    }

    private void extras(Cascade cascade) throws IOException {
        String name = "everyday/" + cascade.name();
        Settings plain = cascade.settings();
        scoresNoSlower(name + "/explain", Kind.EXPLAIN.on(cascade.dataset(), plain));
        asLeanAsTheFastPath(name + "/node-weights", cascade, plain.with("nodeWeightProperty", Settings.WORTH));
        asLeanAsTheFastPath(name + "/top-3", cascade, plain.top3());
    }

    private void manySeeds(Cascade cascade) throws IOException {
        faster(
                MANY_SEEDS + "-seeds/" + cascade.name(),
                Kind.ENGINE.on(cascade.dataset(), cascade.settings().withSeedCount(MANY_SEEDS)),
                SAME_INFLUENCE_OF_MANY);
    }

    private void faster(String group, Dataset dataset, UtilityKind utility) throws IOException {
        faster(
                group + "/" + utility.workload(dataset),
                Kind.ENGINE.on(dataset, utility.settings(dataset)),
                Duel.SAME_INFLUENCE);
    }

    private void faster(String workload, PluginCall call, double share) throws IOException {
        if (bench.wants(call.dataset(), workload)) {
            warmUp(call, duel.older, duel.current);
            Measurement<PickedSeeds> older = duel.olderSeeds(workload, call);
            Measurement<PickedSeeds> ours = duel.currentSeeds(workload, call);
            if (ours.succeeded() && older.succeeded()) {
                logSpeedUps.accept(Math.log(older.seconds() / ours.seconds()));
            }
            duel.judge(
                    workload,
                    Duel.speedUp("the older jar", ours, older, LEAST_SPEED)
                            .and(duel.influence(call, ours, older, share)));
        }
    }

    /**
     * A slow call runs only once, and a quick one is over before the compiler is. So the code is first compiled on the smallest graph
     * that uses all of it.
     */
    private static void warmUp(PluginCall call, PluginProcess... builds) throws IOException {
        for (PluginProcess build : builds) {
            for (long start = System.nanoTime(); System.nanoTime() - start < WARM_UP.toNanos(); ) {
                build.seeds(
                        Kind.ENGINE.on(Dataset.GENERATED_10K, call.settings()).drawn(WARM_UP_RUNS));
            }
        }
    }

    /** For a row that needs only the older jar's seeds, and not its time. */
    private TargetCheck sameInfluence(String workload, PluginCall call, Measurement<PickedSeeds> ours)
            throws IOException {
        return duel.influence(call, ours, duel.olderSeeds(workload, call.drawn(OLDER_DRAWS)), Duel.SAME_INFLUENCE);
    }

    private void top3(String workload, PluginCall call, Settings max) throws IOException {
        if (bench.wants(call.dataset(), workload)) {
            Measurement<PickedSeeds> plain = duel.listSeeds(
                    workload, "current: engine, max", duel.current.seeds(Kind.ENGINE.on(call.dataset(), max)));
            Measurement<PickedSeeds> ours = duel.currentSeeds(workload, call);
            duel.judge(
                    workload, TargetCheck.timeOver("`max`", ours, plain, 3).and(sameInfluence(workload, call, ours)));
        }
    }

    /** The engine alone knows no costs, so the time is the call's own {@code computeMillis}. */
    private void budgetWithASize(Cascade cascade) throws IOException {
        String workload = "everyday/" + cascade.name() + "/budget-and-size";
        if (bench.wants(cascade.dataset(), workload)) {
            PluginCall call = Kind.STATS.on(
                    cascade.dataset(),
                    cascade.settings()
                            .with(Map.of("costProperty", Settings.WORTH, "budget", BUDGET, "certify", false)));
            Measurement<Row> older = duel.listFigures(workload, "older: stats", computation(duel.older.figures(call)));
            Measurement<Row> ours =
                    duel.listFigures(workload, "current: stats", computation(duel.current.figures(call)));
            duel.judge(workload, TargetCheck.timeOver("the older jar's", ours, older, 1 / LEAST_SPEED));
        }
    }

    private static Measurement<Row> computation(Measurement<Row> calls) {
        return new Measurement<>(
                calls.runs().stream()
                        .map(run -> new Timed<>(
                                run.result(),
                                run.result().number("computeMillis") / 1e3,
                                run.peakBytes(),
                                run.chargedBytes()))
                        .toList(),
                calls.failure());
    }

    /** Both builds score the same seeds, so their figures may differ only by the draw of instances. */
    private void scoresNoSlower(String workload, PluginCall unseeded) throws IOException {
        if (!bench.wants(unseeded.dataset(), workload)) {
            return;
        }
        PluginCall call = unseeded.ofSeeds(new ArcsBySource(bench.load(unseeded.dataset())).hubs(Settings.SEED_COUNT));
        warmUp(call, duel.older, duel.current);
        Measurement<Row> older = duel.olderFigures(workload, call);
        Measurement<Row> ours = duel.currentFigures(workload, call);
        double expected = first(older, "influence");
        double noise = Math.hypot(first(ours, "standardError"), first(older, "standardError")) / expected;
        double difference = Math.abs(first(ours, "influence") / expected - 1);
        double allowed = 1 - Duel.SAME_INFLUENCE + (Double.isNaN(noise) ? 0 : 3 * noise);
        duel.judge(
                workload,
                Duel.noSlower(ours, older)
                        .and(TargetCheck.atMost("difference in influence", difference, allowed, Format::percent)));
    }

    private static double first(Measurement<Row> measurement, String column) {
        return measurement.figures(row -> row.number(column)).findFirst().orElse(Double.NaN);
    }

    private void asLeanAsTheFastPath(String workload, Cascade cascade, Settings settings) throws IOException {
        if (!bench.wants(cascade.dataset(), workload)) {
            return;
        }
        PluginCall call = Kind.SKIM.on(cascade.dataset(), settings);
        Measurement<PickedSeeds> older = duel.olderSeeds(workload, call);
        Measurement<PickedSeeds> fast = duel.listSeeds(
                workload,
                "current: skim, fast path",
                duel.current.seeds(Kind.SKIM.on(cascade.dataset(), cascade.settings())));
        Measurement<PickedSeeds> ours = duel.currentSeeds(workload, call);
        duel.judge(
                workload,
                TargetCheck.atMost(
                                "Time over the fast path's",
                                ours.seconds() / fast.referenceSeconds(),
                                1.5,
                                Format::times)
                        .and(TargetCheck.atMost(
                                "charged memory", ours.chargedBytes() / fast.chargedBytes(), 2, Format::times))
                        .and(duel.influence(call, ours, older, Duel.SAME_INFLUENCE)));
    }
}

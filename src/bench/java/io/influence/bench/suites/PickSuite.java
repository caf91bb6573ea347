package io.influence.bench.suites;

import io.influence.bench.contestants.EmbeddedNeo4j.Row;
import io.influence.bench.contestants.PluginCall;
import io.influence.bench.contestants.PluginCall.Kind;
import io.influence.bench.judges.ExactGreedy;
import io.influence.bench.judges.PlainModel;
import io.influence.bench.measuring.Format;
import io.influence.bench.measuring.Measurement;
import io.influence.bench.reporting.TargetCheck;
import io.influence.bench.workloads.Cascade;
import io.influence.bench.workloads.Dataset;
import io.influence.bench.workloads.PickedSeeds;
import io.influence.bench.workloads.Settings;
import io.influence.bench.workloads.UtilityKind;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** How good each single pick is, where a total would hide a poor first seed, and how much the certificate proves. */
final class PickSuite {
    private static final String METHOD =
            "Whole calls at default settings, for 50 seeds unless the name says otherwise. Each"
                    + " verdict on quality covers `--draws` random seeds. The best pick, and exact greedy, are the judge's own. A"
                    + " number after a graph's name means its first so many nodes. " + UtilityKind.WEIGHTS_NOTE;

    /** A pick counts as the best if it is this close: the plugin rounds lengths, and adds in another order. */
    private static final double BEST = 1 - 1e-6;

    private static final double NEARLY_BEST = 0.995;
    private static final int ROAD_SEEDS = 5;
    private static final int ERRORS_ALLOWED = 2;

    private final Duel duel;
    private final Bench bench;

    private PickSuite(Duel duel) {
        this.duel = duel;
        bench = duel.bench;
    }

    static void run(Bench bench) throws IOException {
        try (var duel = new Duel(bench, METHOD)) {
            var suite = new PickSuite(duel);
            suite.smallGraphs();
            suite.road();
            for (Dataset dataset : List.of(Dataset.ROAD, Dataset.GENERATED_20K, Dataset.EPINIONS)) {
                suite.firstPickByHops(dataset);
            }
            List<Cascade> cascades = List.of(
                    Cascade.NETHEPT_UNIFORM,
                    Cascade.NETHEPT_WEIGHTED,
                    Cascade.EPINIONS_UNIFORM,
                    Cascade.EPINIONS_WEIGHTED);
            for (Cascade cascade : cascades) {
                suite.randomModel(cascade.name(), cascade.dataset(), cascade.settings());
            }
            for (Dataset dataset : List.of(Dataset.DBLP, Dataset.HELD_OUT_SOCIAL, Dataset.HELD_OUT_CITATIONS)) {
                Cascade cascade = Cascade.weighted(dataset);
                suite.randomModel(cascade.name(), dataset, cascade.settings());
            }
            suite.randomModel(
                    "NetHEPT/p0.1/top-3",
                    Dataset.NETHEPT,
                    Cascade.NETHEPT_UNIFORM.settings().top3());
            suite.randomModel(
                    "NetHEPT/distance/exponential",
                    Dataset.NETHEPT,
                    hops(Dataset.NETHEPT).with("weightDistribution", "exponential"));
            for (Cascade cascade : cascades) {
                suite.certificate(cascade);
            }
        }
    }

    private static Settings hops(Dataset dataset) {
        return Settings.on(dataset).with("utility", "distance");
    }

    private void smallGraphs() throws IOException {
        Dataset congress = Dataset.CONGRESS;
        everyPick(congress, "horizon-1", hops(congress).with("horizon", 1L));
        everyPick(
                congress,
                "distance",
                UtilityKind.DISTANCE.settings(congress).with("decayRate", QualitySuite.CONGRESS_DECAY_RATE));
        // With a sketch larger than the graph, ranks are exact and so nothing is random.
        everyPick(
                congress,
                "reverseRank",
                UtilityKind.REVERSE_RANK.settings(congress).with("rankSketchSize", 512L));
        everyPick(congress, "survival", UtilityKind.SURVIVAL.settings(congress));
        everyPick(
                congress,
                "explicit/top-3",
                UtilityKind.EXPLICIT.settings(congress).top3());
        Dataset authors = Dataset.NETHEPT_PART;
        everyPick(authors, "p1", Cascade.uniform(authors, 1).settings());
        everyPick(authors, "hops", hops(authors));
        everyPick(
                authors,
                "hops/node-weights/top-3",
                hops(authors).with("nodeWeightProperty", Settings.WORTH).top3());
        everyPick(
                Dataset.ROAD_PART,
                "distance",
                UtilityKind.DISTANCE.settings(Dataset.ROAD_PART).with("decay", "exponential"));
        everyPick(Dataset.GENERATED_5K, "horizon-2", hops(Dataset.GENERATED_5K).with("horizon", 2L));
        everyPick(Dataset.GENERATED_5K, "hops", hops(Dataset.GENERATED_5K));
    }

    private void everyPick(Dataset dataset, String model, Settings settings) throws IOException {
        String workload = "small/" + dataset.name() + "/" + model;
        if (!bench.wants(dataset, workload)) {
            return;
        }
        var exact = new ExactGreedy(bench.model(dataset, settings));
        double[] worst = draws(workload, dataset, settings)
                .figures(run -> exact.worstPick(run.seeds(), Settings.SEED_COUNT))
                .toArray();
        double flawless =
                (double) Arrays.stream(worst).filter(share -> share >= BEST).count();
        duel.judge(
                workload,
                TargetCheck.atLeast(
                                "Draws in which every pick is the best", flawless, bench.options().draws, Format::count)
                        .remarking("worst pick: "
                                + Format.percent(Arrays.stream(worst).min().orElse(0))));
    }

    private Measurement<PickedSeeds> draws(String workload, Dataset dataset, Settings settings) throws IOException {
        return duel.currentSeeds(workload, Kind.SKIM.on(dataset, settings).drawn(bench.options().draws));
    }

    private void road() throws IOException {
        Dataset road = Dataset.ROAD;
        String workload = "road/" + road.name() + "/" + ROAD_SEEDS + "-seeds";
        if (!bench.wants(road, workload)) {
            return;
        }
        Settings settings =
                UtilityKind.DISTANCE.settings(road).with("decay", "exponential").withSeedCount(ROAD_SEEDS);
        PlainModel model = bench.model(road, settings);
        List<Integer> exact = bench.exactGreedy(road, settings);
        Measurement<PickedSeeds> ours = draws(workload, road, settings);
        double share =
                ours.figures(run -> model.influence(run.seeds())).average().orElse(0) / model.influence(exact);
        duel.judge(workload, TargetCheck.atLeast("Mean share of exact greedy", share, NEARLY_BEST, Format::percent));
        duel.judge(workload, worstFirstPick(model, ours, exact));
        noSlower(workload, Kind.SKIM.on(road, settings));
    }

    /** A shorter run is a prefix of a longer one, so asking for one seed gives the first pick. */
    private void firstPickByHops(Dataset dataset) throws IOException {
        String workload = "hops/" + dataset.name() + "/1-seed";
        if (bench.wants(dataset, workload)) {
            Settings settings = hops(dataset).withSeedCount(1);
            duel.judge(
                    workload,
                    worstFirstPick(
                            bench.model(dataset, settings),
                            draws(workload, dataset, settings),
                            bench.exactGreedy(dataset, settings)));
        }
    }

    private static TargetCheck worstFirstPick(PlainModel model, Measurement<PickedSeeds> ours, List<Integer> exact) {
        double worst = ours.figures(
                        run -> model.influence(run.seeds().stream().limit(1).toList()))
                .min()
                .orElse(0);
        return TargetCheck.atLeast(
                "Worst first pick's share of the best",
                worst / model.influence(exact.subList(0, 1)),
                NEARLY_BEST,
                Format::percent);
    }

    private void randomModel(String name, Dataset dataset, Settings settings) throws IOException {
        String workload = "random/" + name;
        if (!bench.wants(dataset, workload)) {
            return;
        }
        PluginCall call = Kind.SKIM.on(dataset, settings);
        Measurement<PickedSeeds> older = duel.olderSeeds(workload, call.drawn(bench.options().draws));
        Measurement<PickedSeeds> ours = draws(workload, dataset, settings);
        duel.judge(
                workload,
                duel.influence(call, ours, older, 1, ERRORS_ALLOWED)
                        .remarking("rows that gain more than the row before: " + risingRows(ours)
                                + ", and the older jar's " + risingRows(older)));
        noSlower(workload, call);
    }

    /** No target: where samples choose and few instances measure, gains need not fall. */
    private static String risingRows(Measurement<PickedSeeds> draws) {
        return Format.rounded(
                draws.figures(run -> (double) run.risingGains()).average().orElse(Double.NaN), " a run");
    }

    private void noSlower(String workload, PluginCall call) throws IOException {
        Measurement<PickedSeeds> older = duel.olderSeeds(workload, call);
        duel.judge(workload, Duel.noSlower(duel.currentSeeds(workload, call), older));
    }

    private void certificate(Cascade cascade) throws IOException {
        String workload = "certificate/" + cascade.name();
        if (!bench.wants(cascade.dataset(), workload)) {
            return;
        }
        PluginCall call = Kind.STATS.on(cascade.dataset(), cascade.settings());
        Measurement<Row> older = duel.olderFigures(workload, call);
        Measurement<Row> ours = duel.currentFigures(workload, call);
        double lowest =
                ours.figures(row -> row.number("approximationRatio")).min().orElse(0);
        duel.judge(
                workload,
                TargetCheck.atLeast("Lowest `approximationRatio` of the timed runs", lowest, 0.92, Format::amount)
                        .and(Duel.noSlower(ours, older)));
    }
}

package io.influence.bench.suites;

import io.influence.bench.contestants.EmbeddedNeo4j.Row;
import io.influence.bench.contestants.PluginCall;
import io.influence.bench.contestants.PluginCall.Kind;
import io.influence.bench.measuring.Format;
import io.influence.bench.measuring.Measurement;
import io.influence.bench.reporting.TargetCheck;
import io.influence.bench.workloads.ArcsBySource;
import io.influence.bench.workloads.Cascade;
import io.influence.bench.workloads.Dataset;
import io.influence.bench.workloads.PickedSeeds;
import io.influence.bench.workloads.Settings;
import io.influence.bench.workloads.UtilityKind;
import java.io.IOException;
import java.time.Duration;
import java.util.List;

/** Each speed target that is a ratio to the older jar. The rows against peers and on growth have classes of their own. */
final class SpeedSuite {
    private static final String METHOD =
            "Whole calls for 50 seeds at default settings, but for rows marked engine, which are"
                    + " computation alone. The `large` targets are set for a million nodes and the `everyday` ones for Epinions; the"
                    + " other graphs are held to the same. `evaluate` and `explain` get the 50 nodes of highest degree. "
                    + UtilityKind.WEIGHTS_NOTE
                    + " Node weights are made up in the same way. Reverse rank with random lengths gets a larger heap, which the older jar needs.";
    private static final double PROBABILITY = 0.1;
    private static final int SMALL_HEAP_GIGABYTES = 1;
    private static final int RANK_HEAP_GIGABYTES = 8;
    private static final int WARM_UP_RUNS = 3;
    private static final double REVERSE_RANK_OVER_DISTANCE = 6;

    private final Duel duel;
    private final Bench bench;

    private SpeedSuite(Duel duel) {
        this.duel = duel;
        bench = duel.bench;
    }

    static void run(Bench bench) throws IOException {
        try (var duel = new Duel(bench, METHOD)) {
            var suite = new SpeedSuite(duel);
            for (Dataset dataset : List.of(Dataset.GENERATED_100K, Dataset.CNR, Dataset.GENERATED_1M)) {
                suite.large(dataset);
            }
            for (Dataset dataset : List.of(Dataset.EPINIONS, Dataset.DBLP)) {
                suite.everyday(dataset);
            }
            for (Dataset dataset : List.of(Dataset.NETHEPT, Dataset.EPINIONS)) {
                Settings settings =
                        UtilityKind.REVERSE_RANK.settings(dataset).with("weightDistribution", "exponential");
                suite.faster(
                        "everyday/" + dataset.name() + "/reverseRank/exponential",
                        Kind.SKIM.on(dataset, settings).inHeap(RANK_HEAP_GIGABYTES),
                        4);
            }
            new PeerSpeedRows(duel).run();
            new GrowthRows(duel).run();
        }
    }

    private void large(Dataset dataset) throws IOException {
        for (Cascade cascade : List.of(Cascade.uniform(dataset, PROBABILITY), Cascade.weighted(dataset))) {
            faster("large/" + cascade.name() + "/skim", Kind.SKIM.on(dataset, cascade.settings()), 4);
            scoresFaster("large/" + cascade.name() + "/evaluate", Kind.EVALUATE.on(dataset, cascade.settings()));
        }
        reverseRankOnHops(dataset);
        for (UtilityKind utility : List.of(UtilityKind.DISTANCE, UtilityKind.SURVIVAL)) {
            fasterInASmallHeap("large/" + utility.workload(dataset), Kind.SKIM.on(dataset, utility.settings(dataset)));
        }
    }

    private void everyday(Dataset dataset) throws IOException {
        Cascade cascade = Cascade.uniform(dataset, PROBABILITY);
        String name = "everyday/" + cascade.name();
        Settings plain = cascade.settings();
        scoresFaster(name + "/explain", Kind.EXPLAIN.on(dataset, plain));
        asLeanAsTheFastPath(name + "/node-weights", cascade, plain.with("nodeWeightProperty", Settings.WORTH));
        asLeanAsTheFastPath(name + "/top-3", cascade, plain.top3());
    }

    private void faster(String workload, PluginCall call, double bound) throws IOException {
        if (bench.wants(call.dataset(), workload)) {
            warmUp(call);
            Measurement<PickedSeeds> older = duel.olderSeeds(workload, call);
            duel.judge(workload, speedUp(call, duel.currentSeeds(workload, call), older, bound));
        }
    }

    private TargetCheck speedUp(
            PluginCall call, Measurement<PickedSeeds> ours, Measurement<PickedSeeds> older, double bound)
            throws IOException {
        return Duel.speedUp("the older jar", ours, older, bound)
                .and(duel.influence(call, ours, older, Duel.SAME_INFLUENCE));
    }

    /** A slow call runs only once, so the code that it needs is first compiled on a small graph. */
    private void warmUp(PluginCall call) throws IOException {
        PluginCall small = Kind.ENGINE.on(Dataset.GENERATED_5K, call.settings()).drawn(WARM_UP_RUNS);
        duel.older.seeds(small);
        duel.current.seeds(small.inHeap(call.heapGigabytes()));
    }

    /** If the call does not fit, it is timed in the larger heap, so that the speed-up is known all the same. */
    private void fasterInASmallHeap(String workload, PluginCall call) throws IOException {
        if (!bench.wants(call.dataset(), workload)) {
            return;
        }
        PluginCall cramped = call.inHeap(SMALL_HEAP_GIGABYTES);
        warmUp(cramped);
        Measurement<PickedSeeds> older = duel.olderSeeds(workload, call);
        Measurement<PickedSeeds> ours = duel.currentSeeds(workload, cramped);
        duel.judge(workload, TargetCheck.finishes("Finishes in " + SMALL_HEAP_GIGABYTES + " GB", ours));
        duel.judge(workload, speedUp(call, ours.succeeded() ? ours : duel.currentSeeds(workload, call), older, 3));
    }

    /** The older jar may give no answer here, so its time for distance stands in. */
    private void reverseRankOnHops(Dataset dataset) throws IOException {
        String workload = "large/" + UtilityKind.REVERSE_RANK.workload(dataset);
        if (!bench.wants(dataset, workload)) {
            return;
        }
        PluginCall distance = Kind.SKIM.on(dataset, UtilityKind.DISTANCE.settings(dataset));
        PluginCall ranks = Kind.SKIM.on(dataset, UtilityKind.REVERSE_RANK.settings(dataset));
        warmUp(distance);
        warmUp(ranks);
        Measurement<PickedSeeds> older =
                duel.listSeeds(workload, "older: skim, by distance", duel.older.seeds(distance));
        long enoughToTell = older.succeeded() ? (long) ((REVERSE_RANK_OVER_DISTANCE + 1) * older.seconds()) : 0;
        Measurement<PickedSeeds> ours = duel.currentSeeds(
                workload, ranks.within(Duration.ofSeconds(Math.max(enoughToTell, bench.options().limitSeconds))));
        duel.judge(
                workload,
                TargetCheck.atMost(
                        "Time over the older jar's for distance",
                        ours.seconds() / older.referenceSeconds(),
                        REVERSE_RANK_OVER_DISTANCE,
                        Format::times));
    }

    /** Both builds score the same seeds, so their figures may differ only by the draw of instances. */
    private void scoresFaster(String workload, PluginCall unseeded) throws IOException {
        if (!bench.wants(unseeded.dataset(), workload)) {
            return;
        }
        PluginCall call = unseeded.ofSeeds(new ArcsBySource(bench.load(unseeded.dataset())).hubs(Settings.SEED_COUNT));
        warmUp(call);
        Measurement<Row> older = duel.olderFigures(workload, call);
        Measurement<Row> ours = duel.currentFigures(workload, call);
        double expected = first(older, "influence");
        double noise = Math.hypot(first(ours, "standardError"), first(older, "standardError")) / expected;
        double difference = Math.abs(first(ours, "influence") / expected - 1);
        double allowed = 1 - Duel.SAME_INFLUENCE + (Double.isNaN(noise) ? 0 : 3 * noise);
        duel.judge(
                workload,
                Duel.speedUp("the older jar", ours, older, 5)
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

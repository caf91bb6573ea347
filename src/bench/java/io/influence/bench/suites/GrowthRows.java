package io.influence.bench.suites;

import io.influence.bench.contestants.PluginCall;
import io.influence.bench.contestants.PluginCall.Kind;
import io.influence.bench.measuring.Format;
import io.influence.bench.measuring.Measurement;
import io.influence.bench.reporting.TargetCheck;
import io.influence.bench.workloads.Dataset;
import io.influence.bench.workloads.PickedSeeds;
import io.influence.bench.workloads.Settings;
import io.influence.bench.workloads.UtilityKind;
import java.io.IOException;
import java.time.Duration;
import java.util.function.UnaryOperator;

/** The speed suite's rows on how the current code's time grows when the graph grows tenfold. */
record GrowthRows(Duel duel) {
    private static final int MOST_GROWTH = 15;

    /** By this many times the smaller graph's time the target is well missed, and waiting longer tells little. */
    private static final int HOPELESS_GROWTH = 25;

    void run() throws IOException {
        compareAll("50-seeds", Dataset.GENERATED_100K, Dataset.GENERATED_1M, Kind.SKIM, settings -> settings);
        compareAll("ranking", Dataset.GENERATED_10K, Dataset.GENERATED_100K, Kind.ENGINE, Settings::fullRanking);
        compareAll("ranking", Dataset.GENERATED_100K, Dataset.GENERATED_1M, Kind.ENGINE, Settings::fullRanking);
    }

    private void compareAll(String what, Dataset small, Dataset large, Kind kind, UnaryOperator<Settings> adjust)
            throws IOException {
        for (UtilityKind utility : UtilityKind.values()) {
            String workload = "growth/" + what + "/" + utility.workload(large);
            if (duel.bench.wants(large, workload)) {
                Settings settings = adjust.apply(utility.settings(large));
                compare(workload, kind.on(small, settings), kind.on(large, settings));
            }
        }
    }

    private void compare(String workload, PluginCall small, PluginCall large) throws IOException {
        Measurement<PickedSeeds> before =
                duel.listSeeds(workload, "current, on " + small.dataset().name(), duel.current.seeds(small));
        double growth = Double.POSITIVE_INFINITY;
        if (before.succeeded()) {
            Duration limit = Duration.ofSeconds(1 + (long) (HOPELESS_GROWTH * before.seconds()));
            growth = duel.currentSeeds(workload, large.within(limit)).seconds() / before.seconds();
        }
        duel.judge(workload, TargetCheck.atMost("Time growth", growth, MOST_GROWTH, Format::times));
    }
}

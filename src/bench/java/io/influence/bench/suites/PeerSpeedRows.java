package io.influence.bench.suites;

import io.influence.bench.contestants.NetworKitPeer;
import io.influence.bench.contestants.Peers;
import io.influence.bench.contestants.PluginCall;
import io.influence.bench.contestants.PluginCall.Kind;
import io.influence.bench.measuring.Measurement;
import io.influence.bench.reporting.Series;
import io.influence.bench.workloads.Cascade;
import io.influence.bench.workloads.Dataset;
import io.influence.bench.workloads.PickedSeeds;
import io.influence.bench.workloads.Rung;
import io.influence.bench.workloads.Settings;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** The speed suite's rows against ms-skim and NetworKit. Both sides are timed on computation alone. */
record PeerSpeedRows(Duel duel) {
    private static final double NETWORKITS_INFLUENCE = 0.999;
    private static final double MS_SKIMS_INFLUENCE = 0.995;

    void run() throws IOException {
        for (Dataset dataset : List.of(
                Dataset.NETHEPT,
                Dataset.EPINIONS,
                Dataset.GENERATED_100K,
                Dataset.DBLP,
                Dataset.HELD_OUT_SOCIAL,
                Dataset.HELD_OUT_CITATIONS)) {
            for (Rung rung : List.of(PeerSuite.SMALL, PeerSuite.LARGE)) {
                msSkim(Cascade.weighted(dataset), rung);
            }
        }
        for (Dataset dataset :
                List.of(Dataset.NETHEPT, Dataset.EPINIONS, Dataset.DBLP, Dataset.ROAD, Dataset.HELD_OUT_ROAD)) {
            networKit(dataset, 10);
            networKit(dataset, Settings.SEED_COUNT);
        }
    }

    private void msSkim(Cascade cascade, Rung rung) throws IOException {
        Bench bench = duel.bench;
        String workload = "ms-skim/" + cascade.name() + "/" + rung.shortLabel();
        if (bench.wants(cascade.dataset(), workload)) {
            var peers = new Peers(bench.options(), cascade, bench.load(cascade.dataset()));
            PluginCall call =
                    Kind.ENGINE.on(cascade.dataset(), cascade.settings().at(rung));
            compare(
                    workload,
                    call,
                    Series.MS_SKIM.label,
                    peers.msSkim(rung, Settings.SEED_COUNT),
                    5,
                    MS_SKIMS_INFLUENCE);
        }
    }

    private void networKit(Dataset dataset, int seedCount) throws IOException {
        String workload = "networkit/" + dataset.name() + "/" + seedCount + "-seeds";
        if (duel.bench.wants(dataset, workload)) {
            Settings settings = Settings.on(dataset)
                    .with(Map.of("utility", "distance", "decay", "inverse"))
                    .withSeedCount(seedCount);
            Measurement<PickedSeeds> theirs = NetworKitPeer.choose(duel.bench.options(), dataset, seedCount);
            compare(workload, Kind.ENGINE.on(dataset, settings), "NetworKit", theirs, 2, NETWORKITS_INFLUENCE);
        }
    }

    private void compare(
            String workload,
            PluginCall call,
            String peer,
            Measurement<PickedSeeds> theirs,
            double speedUp,
            double share)
            throws IOException {
        duel.listSeeds(workload, peer, theirs);
        Measurement<PickedSeeds> ours = duel.currentSeeds(workload, call);
        duel.judge(workload, Duel.speedUp(peer, ours, theirs, speedUp).and(duel.influence(call, ours, theirs, share)));
    }
}

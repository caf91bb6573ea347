package io.influence.bench.suites;

import io.influence.bench.contestants.PluginCall;
import io.influence.bench.contestants.PluginCall.Kind;
import io.influence.bench.measuring.Measurement;
import io.influence.bench.workloads.Cascade;
import io.influence.bench.workloads.Dataset;
import io.influence.bench.workloads.PickedSeeds;
import io.influence.bench.workloads.Rung;
import java.io.IOException;
import java.util.List;

/** A call that gives its own sketch size or instance count must be no slower than in the older jar. */
final class SettingsSuite {
    private static final String METHOD =
            "The settings at which the peers are compared, on the engine alone, and one whole call"
                    + " with random lengths. A name ends in the sketch size and the number of instances. Equal code scatters around"
                    + " 1×, so repeat a narrow miss before you believe it.";
    private static final int ERRORS_ALLOWED = 2;

    private SettingsSuite() {}

    static void run(Bench bench) throws IOException {
        try (var duel = new Duel(bench, METHOD)) {
            compare(duel, Cascade.NETHEPT_UNIFORM, PeerSuite.SMALL, PeerSuite.LARGE, new Rung(32, 32));
            compare(duel, Cascade.NETHEPT_WEIGHTED, PeerSuite.SMALL, PeerSuite.LARGE, new Rung(16, 64));
            compare(duel, Cascade.EPINIONS_UNIFORM, PeerSuite.SMALL, PeerSuite.LARGE, new Rung(8, 16));
            compare(duel, Cascade.EPINIONS_WEIGHTED, PeerSuite.SMALL, PeerSuite.LARGE, new Rung(16, 64));
            compare(duel, Cascade.DBLP_WEIGHTED, PeerSuite.SMALL, PeerSuite.LARGE);
            compare(duel, Cascade.DBLP_UNIFORM, PeerSuite.LARGE);
            for (Cascade cascade :
                    List.of(Cascade.NETHEPT_WEIGHTED, Cascade.EPINIONS_WEIGHTED, Cascade.DBLP_WEIGHTED)) {
                compare(
                        duel,
                        cascade.name() + "/ranking/" + PeerSuite.SMALL.shortLabel(),
                        Kind.ENGINE.on(
                                cascade.dataset(),
                                cascade.settings().at(PeerSuite.SMALL).fullRanking()));
            }
            compare(
                    duel,
                    UtilitySuite.RANDOM_LENGTHS + "/" + PeerSuite.SMALL.shortLabel(),
                    Kind.SKIM.on(Dataset.EPINIONS, UtilitySuite.randomLengths().at(PeerSuite.SMALL)));
        }
    }

    private static void compare(Duel duel, Cascade cascade, Rung... rungs) throws IOException {
        for (Rung rung : rungs) {
            compare(
                    duel,
                    cascade.name() + "/" + rung.shortLabel(),
                    Kind.ENGINE.on(cascade.dataset(), cascade.settings().at(rung)));
        }
    }

    private static void compare(Duel duel, String workload, PluginCall call) throws IOException {
        if (duel.bench.wants(call.dataset(), workload)) {
            Measurement<PickedSeeds> older = duel.olderSeeds(workload, call);
            Measurement<PickedSeeds> ours = duel.currentSeeds(workload, call);
            duel.judge(
                    workload,
                    Duel.noSlower(ours, older)
                            .and(duel.influence(call, ours, older, Duel.SAME_INFLUENCE, ERRORS_ALLOWED)));
        }
    }
}

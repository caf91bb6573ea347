package io.influence.bench.suites;

import io.influence.bench.contestants.PluginCall.Kind;
import io.influence.bench.contestants.ReverseSamplingPeer;
import io.influence.bench.judges.InfluenceShare;
import io.influence.bench.judges.InstanceJudge;
import io.influence.bench.measuring.Format;
import io.influence.bench.measuring.Measurement;
import io.influence.bench.reporting.TargetCheck;
import io.influence.bench.workloads.Cascade;
import io.influence.bench.workloads.Dataset;
import io.influence.bench.workloads.PickedSeeds;
import java.io.IOException;
import java.time.Duration;
import java.util.List;

/**
 * The speed suite's rows against plain reverse sampling. It is told in hindsight how many sets it needs: the fewest, by
 * factors of 2, whose mean spread reaches nearly ours.
 */
record RivalRows(Duel duel) {
    private static final double SAME_SPREAD = 0.999;

    /** The rival measures nothing, and is told its number of sets in hindsight, so it may be twice as fast. */
    private static final double LEAST_SPEED = 0.5;

    private static final int FEWEST_SETS = 1 << 10;
    private static final int MOST_SETS = 1 << 24;

    /** By this many times our time the target is well met, and more sets would tell little. */
    private static final int HOPELESS = 4;

    /** A spread that falls short by this many standard errors at a glance needs no closer look. */
    private static final int CLEAR_ERRORS = 4;

    void run() throws IOException {
        for (Dataset dataset : List.of(
                Dataset.NETHEPT,
                Dataset.EPINIONS,
                Dataset.DBLP,
                Dataset.CNR,
                Dataset.ROAD,
                Dataset.HUB,
                Dataset.GENERATED_1M,
                Dataset.HELD_OUT_SOCIAL,
                Dataset.HELD_OUT_CITATIONS,
                Dataset.HELD_OUT_WEB,
                Dataset.HELD_OUT_ROAD,
                Dataset.HELD_OUT_GENERATED)) {
            Cascade cascade = Cascade.weighted(dataset);
            String workload = "rival/" + cascade.name();
            if (duel.bench.wants(dataset, workload)) {
                duel.judge(workload, compare(workload, cascade));
            }
        }
    }

    private TargetCheck compare(String workload, Cascade cascade) throws IOException {
        Measurement<PickedSeeds> ours =
                duel.currentSeeds(workload, Kind.ENGINE.on(cascade.dataset(), cascade.settings()));
        var rival = new ReverseSamplingPeer(duel.bench.options(), cascade.dataset());
        InstanceJudge judge = duel.bench.model(cascade.dataset(), cascade.settings());
        for (int sets = FEWEST_SETS; ; sets *= 2) {
            Measurement<PickedSeeds> theirs = rival.choose(sets);
            String label = "reverse sampling, " + Format.count(sets) + " sets";
            TargetCheck level = Duel.speedUp("reverse sampling", ours, theirs, LEAST_SPEED);
            if (!ours.succeeded() || !theirs.succeeded()) {
                duel.listSeeds(workload, label, theirs);
                return level;
            }
            InfluenceShare spread = spread(judge, theirs, ours);
            boolean reached = spread.share() >= SAME_SPREAD;
            if (reached || sets == MOST_SETS || theirs.seconds() > HOPELESS * ours.seconds()) {
                duel.listSeeds(workload, label, theirs);
                return level.remarking((reached ? "" : "or more: ") + Format.count(sets) + " sets have "
                        + Format.percent(spread.share()) + " ± " + Format.percent(spread.standardError())
                        + " of our spread");
            }
        }
    }

    private InfluenceShare spread(InstanceJudge judge, Measurement<PickedSeeds> theirs, Measurement<PickedSeeds> ours) {
        InfluenceShare glance = InfluenceShare.of(judge, theirs.results(), ours.results(), Duration.ZERO);
        return glance.share() + CLEAR_ERRORS * glance.standardError() < SAME_SPREAD
                ? glance
                : InfluenceShare.of(judge, theirs.results(), ours.results(), duel.patience());
    }
}

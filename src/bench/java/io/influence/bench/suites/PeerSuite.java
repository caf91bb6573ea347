package io.influence.bench.suites;

import io.influence.bench.contestants.EngineAlone;
import io.influence.bench.contestants.Peers;
import io.influence.bench.measuring.Format;
import io.influence.bench.reporting.Series;
import io.influence.bench.reporting.TargetCheck;
import io.influence.bench.suites.Lineup.Entry;
import io.influence.bench.workloads.Cascade;
import io.influence.bench.workloads.EdgeList;
import io.influence.bench.workloads.PickedSeeds;
import io.influence.bench.workloads.Rung;
import io.influence.bench.workloads.Settings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Our computation against that of the C++ research codes. */
final class PeerSuite {
    private static final String METHOD = "Times are computation alone, with the graph in memory: ours is the engine"
            + " without Neo4j, and a peer's is what its own clock says. ms-skim gets the better of one thread and all"
            + " cores. Our memory is peak heap without the graph; a peer's is the peak"
            + " resident size of its process, graph included.";

    static final Rung SMALL = new Rung(64, 64);
    static final Rung LARGE = new Rung(256, 256);
    private static final double SUBSIM_EPSILON = 0.002;
    private static final double HIST_EPSILON = 0.01;
    private static final int PAC_IM_SKETCHES = 256;
    private static final double WITHIN_HALF_A_PERCENT = 0.995;

    private final Bench bench;
    private final Cascade cascade;
    private final Lineup lineup;
    private final Peers peers;
    private final EngineAlone engine;
    private final Map<Rung, Entry> ladder = new LinkedHashMap<>();

    private PeerSuite(Bench bench, Cascade cascade) throws IOException {
        this.bench = bench;
        this.cascade = cascade;
        EdgeList edges = bench.load(cascade.dataset());
        lineup = new Lineup(bench, cascade, edges);
        peers = new Peers(bench.options(), cascade, edges);
        engine = new EngineAlone(edges, cascade.settings());
    }

    static void fewSeeds(Bench bench) throws IOException {
        Lineup.describe(bench.report(), METHOD);
        for (Cascade cascade : List.of(
                Cascade.NETHEPT_UNIFORM,
                Cascade.NETHEPT_WEIGHTED,
                Cascade.EPINIONS_WEIGHTED,
                Cascade.EPINIONS_UNIFORM,
                Cascade.DBLP_WEIGHTED,
                Cascade.DBLP_UNIFORM)) {
            if (bench.wants(cascade.dataset(), cascade.name())) {
                new PeerSuite(bench, cascade).compareFewSeeds();
            }
        }
    }

    static void fullRankings(Bench bench) throws IOException {
        Lineup.describe(
                bench.report(),
                METHOD + " A ranking goes on until no node adds anything; its first " + Format.count(PickedSeeds.KEPT)
                        + " seeds are judged.");
        for (Cascade cascade : List.of(Cascade.NETHEPT_WEIGHTED, Cascade.EPINIONS_WEIGHTED, Cascade.DBLP_WEIGHTED)) {
            if (bench.wants(cascade.dataset(), cascade.name())) {
                new PeerSuite(bench, cascade).compareFullRankings();
            }
        }
    }

    private void compareFewSeeds() {
        Entry defaults =
                lineup.enterAndPlot(Series.DEFAULTS, "defaults", bench.computation(engine, cascade.settings()));
        List<Entry> ours = new ArrayList<>(List.of(defaults));
        bench.options().ladder.forEach(rung -> ours.add(oursAt(rung)));

        boolean suitsPacIm =
                !cascade.dataset().directed() && cascade.probability().isPresent();
        for (Rung rung : suitsPacIm ? List.of(LARGE) : List.of(SMALL, LARGE)) {
            Entry msSkim = lineup.enterAndPlot(Series.MS_SKIM, rung.label(), peers.msSkim(rung, Settings.SEED_COUNT));
            judgeAgainstMsSkim(oursAt(rung), msSkim);
        }
        if (suitsPacIm) {
            Entry pacIm =
                    lineup.enterAndPlot(Series.PAC_IM, PAC_IM_SKETCHES + " sketches", peers.pacIm(PAC_IM_SKETCHES));
            lineup.judgeTimeToReach("PaC-IM", pacIm, WITHIN_HALF_A_PERCENT, 2, ours);
        } else {
            Entry subsim = lineup.enterAndPlot(Series.SUBSIM, "ε " + SUBSIM_EPSILON, peers.subsim(SUBSIM_EPSILON));
            lineup.judgeTimeToReach("SUBSIM", subsim, 1, 1, ours);
        }
        if (cascade.equals(Cascade.EPINIONS_UNIFORM)) {
            Entry hist = lineup.enterAndPlot(Series.SUBSIM, "HIST, ε " + HIST_EPSILON, peers.hist(HIST_EPSILON));
            lineup.judgeTimeToReach("SUBSIM HIST", hist, 1, 1, ours);
        }
        lineup.judge(TargetCheck.atLeast(
                "Defaults' share of the best spread", defaults.spread() / lineup.bestSpread(), 0.99, Format::percent));
    }

    private Entry oursAt(Rung rung) {
        return ladder.computeIfAbsent(
                rung,
                absent -> lineup.enterAndPlot(
                        Series.LADDER,
                        rung.label(),
                        bench.computation(engine, cascade.settings().at(rung))));
    }

    private void compareFullRankings() {
        Settings settings = cascade.settings().at(SMALL).fullRanking();
        judgeAgainstMsSkim(
                lineup.enter(Series.LADDER, SMALL.label(), bench.computation(engine, settings)),
                lineup.enter(Series.MS_SKIM, SMALL.label(), peers.msSkim(SMALL, 0)));
    }

    private void judgeAgainstMsSkim(Entry ours, Entry msSkim) {
        lineup.judge(TargetCheck.atLeast(
                        "Speed-up over ms-skim (" + ours.label() + ")", ours.speedUpOver(msSkim), 5, Format::times)
                .and(TargetCheck.atLeast("spread", ours.shareOf(msSkim), WITHIN_HALF_A_PERCENT, Format::percent)));
    }
}

package io.influence.bench.suites;

import io.influence.bench.contestants.EmbeddedNeo4j;
import io.influence.bench.contestants.GdsPeer;
import io.influence.bench.measuring.Format;
import io.influence.bench.measuring.Stopwatch;
import io.influence.bench.reporting.Series;
import io.influence.bench.reporting.TargetCheck;
import io.influence.bench.suites.Lineup.Entry;
import io.influence.bench.workloads.Cascade;
import io.influence.bench.workloads.Dataset;
import io.influence.bench.workloads.Rung;
import io.influence.bench.workloads.Settings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Our whole call against CELF's, on one server. */
final class CelfSuite {
    private static final String METHOD = "Each time is a whole Cypher call for 50 seeds. Ours includes its projection;"
            + " CELF starts from a graph already projected. Memory is peak heap.";

    /** 99% of the best spreads known. */
    private static final Map<Cascade, Double> EPINIONS_FLOORS =
            Map.of(Cascade.EPINIONS_WEIGHTED, 11_940.0, Cascade.EPINIONS_UNIFORM, 10_385.0);

    private static final int CELF_DEFAULT_SIMULATIONS = 100;
    private static final int CELF_WARM_UP_SIMULATIONS = 4;

    private CelfSuite() {}

    static void run(Bench bench) throws IOException {
        Lineup.describe(bench.report(), METHOD);
        Cascade small = Cascade.NETHEPT_UNIFORM;
        double celfSeconds = bench.wants(small.dataset(), small.name()) ? netHept(bench, small) : Double.NaN;
        List<Cascade> large = bench.wanted(
                Dataset.EPINIONS, List.of(Cascade.EPINIONS_WEIGHTED, Cascade.EPINIONS_UNIFORM), Cascade::name);
        if (large.isEmpty()) {
            return;
        }
        try (EmbeddedNeo4j database = bench.open(Dataset.EPINIONS)) {
            for (Cascade cascade : large) {
                var lineup = new Lineup(bench, cascade, bench.load(cascade.dataset()));
                Entry ours = lineup.enter(Series.DEFAULTS, "defaults", bench.wholeCall(database, cascade.settings()));
                double floor = EPINIONS_FLOORS.getOrDefault(cascade, Double.NaN);
                lineup.judge(TargetCheck.atLeast("Spread at defaults", ours.spread(), floor, Format::amount));
                if (cascade.probability().isPresent()) {
                    lineup.judge(TargetCheck.above(
                            "CELF's time on NetHEPT over ours here", celfSeconds / ours.seconds(), 1, Format::times));
                }
            }
        }
    }

    /** Returns CELF's time. */
    private static double netHept(Bench bench, Cascade cascade) throws IOException {
        var lineup = new Lineup(bench, cascade, bench.load(cascade.dataset()));
        try (EmbeddedNeo4j database = bench.open(cascade.dataset())) {
            GdsPeer gds = new GdsPeer(database, bench.options().referenceLimit());
            gds.project(cascade.dataset(), List.of());
            gds.celf(cascade, CELF_WARM_UP_SIMULATIONS, 0);
            Entry celf = lineup.enterAndPlot(
                    Series.CELF,
                    "defaults",
                    bench.options().stopwatch().warm(repeat -> gds.celf(cascade, CELF_DEFAULT_SIMULATIONS, repeat)));
            Entry defaults = lineup.enter(Series.DEFAULTS, "defaults", bench.wholeCall(database, cascade.settings()));
            List<Entry> ours = new ArrayList<>(List.of(defaults));
            for (Rung rung : bench.options().ladder) {
                Settings settings = cascade.settings().at(rung);
                ours.add(lineup.enter(Series.LADDER, rung.label(), bench.wholeCall(database, settings)));
            }
            lineup.judge(
                    TargetCheck.atLeast("Speed-up over CELF at defaults", defaults.speedUpOver(celf), 25, Format::times)
                            .and(TargetCheck.above("spread", defaults.shareOf(celf), 1, Format::percent)));
            lineup.judgeTimeToReach("CELF", celf, 1, 100, ours);
            return celf.measurement().referenceSeconds();
        }
    }

    static void celfOnEpinions(Bench bench) throws IOException {
        Lineup.describe(bench.report(), METHOD);
        Cascade cascade = Cascade.EPINIONS_UNIFORM;
        if (bench.wants(cascade.dataset(), cascade.name())) {
            try (EmbeddedNeo4j database = bench.open(cascade.dataset())) {
                GdsPeer gds = new GdsPeer(database, bench.options().referenceLimit());
                gds.project(cascade.dataset(), List.of());
                new Lineup(bench, cascade, bench.load(cascade.dataset()))
                        .enterAndPlot(
                                Series.CELF,
                                "defaults",
                                Stopwatch.once(() -> gds.celf(cascade, CELF_DEFAULT_SIMULATIONS, 0)));
            }
        }
    }
}

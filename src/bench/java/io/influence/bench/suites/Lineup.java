package io.influence.bench.suites;

import io.influence.bench.judges.Simulator;
import io.influence.bench.measuring.Format;
import io.influence.bench.measuring.Measurement;
import io.influence.bench.reporting.ChartPoint;
import io.influence.bench.reporting.Report;
import io.influence.bench.reporting.Series;
import io.influence.bench.reporting.TargetCheck;
import io.influence.bench.workloads.Cascade;
import io.influence.bench.workloads.EdgeList;
import io.influence.bench.workloads.PickedSeeds;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;

/** Contestants on one workload: has their seeds judged, lists them, and compares them. */
final class Lineup {
    private static final String SPREAD_NOTE =
            "Spread is the mean over the runs' seed sets, each run with its own random seed"
                    + " where the tool takes one, by an independent simulator; ± is its standard error.";

    private final Bench bench;
    private final Cascade cascade;
    private final Simulator simulator;
    private double bestSpread;

    /** One contestant's runs, and the judged spread of their seeds: 0 if it gave no answer. */
    record Entry(String label, Measurement<PickedSeeds> measurement, double spread) {
        double seconds() {
            return measurement.seconds();
        }

        double speedUpOver(Entry peer) {
            return peer.measurement.referenceSeconds() / seconds();
        }

        double shareOf(Entry peer) {
            return peer.measurement.succeeded() ? spread / peer.spread : Double.NaN;
        }
    }

    Lineup(Bench bench, Cascade cascade, EdgeList edges) {
        this.bench = bench;
        this.cascade = cascade;
        simulator = new Simulator(edges, cascade.probability());
    }

    static void describe(Report report, String method) {
        report.describe(
                method + " " + SPREAD_NOTE,
                "Workload",
                "Tool",
                "Settings",
                "Time",
                "Runs",
                "Peak memory",
                "Seeds",
                "Spread");
    }

    Entry enter(Series series, String label, Measurement<PickedSeeds> measurement) {
        String seedCount = "";
        String spreadCell = "";
        double spread = 0;
        if (measurement.succeeded()) {
            Simulator.Spread judged = simulator.spread(measurement.results());
            spread = judged.mean();
            spreadCell = Format.amount(spread) + " ± " + Format.rounded(judged.standardError(), "", 2);
            seedCount = Format.count(measurement.results().get(0).seedCount());
            bestSpread = Math.max(bestSpread, spread);
        }
        bench.report()
                .row(
                        cascade.name(),
                        series == Series.DEFAULTS ? Series.LADDER.label : series.label,
                        label,
                        measurement.time(),
                        measurement.runCount(),
                        Format.megabytes(measurement.peakBytes()),
                        seedCount,
                        spreadCell);
        return new Entry(label, measurement, spread);
    }

    Entry enterAndPlot(Series series, String label, Measurement<PickedSeeds> measurement) {
        Entry entry = enter(series, label, measurement);
        if (measurement.succeeded()) {
            bench.report().plot(new ChartPoint(cascade.name(), series, entry.seconds(), entry.spread()));
        }
        return entry;
    }

    double bestSpread() {
        return bestSpread > 0 ? bestSpread : Double.NaN;
    }

    void judge(TargetCheck target) {
        bench.report().target(cascade.name(), target);
    }

    /** Compares a peer with the quickest of our entries that has the given share of its spread. */
    void judgeTimeToReach(String name, Entry peer, double share, double speedUp, List<Entry> ours) {
        String what = "Speed-up to " + (share < 1 ? Format.percent(share) + " of " : "") + "the spread of " + name;
        DoubleFunction<TargetCheck> target = figure -> TargetCheck.atLeast(what, figure, speedUp, Format::times);
        if (!peer.measurement().succeeded()) {
            judge(target.apply(Double.NaN));
            return;
        }
        judge(ours.stream()
                .filter(entry -> entry.shareOf(peer) >= share)
                .min(Comparator.comparingDouble(Entry::seconds))
                .map(entry -> target.apply(entry.speedUpOver(peer)).remarking(entry.label()))
                .orElseGet(() -> target.apply(0.0).remarking("no setting reaches it")));
    }
}

package io.influence.bench.suites;

import io.influence.bench.contestants.EmbeddedNeo4j.Row;
import io.influence.bench.contestants.PluginCall;
import io.influence.bench.contestants.PluginProcess;
import io.influence.bench.judges.InfluenceShare;
import io.influence.bench.judges.InstanceJudge;
import io.influence.bench.measuring.Format;
import io.influence.bench.measuring.Measurement;
import io.influence.bench.reporting.TargetCheck;
import io.influence.bench.workloads.PickedSeeds;
import java.io.IOException;
import java.time.Duration;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** The current code beside the released jars. Each measurement becomes a row of the report as soon as it is made. */
final class Duel implements AutoCloseable {
    /** The share of the older jar's influence that a faster plugin must keep. */
    static final double SAME_INFLUENCE = 0.998;

    private static final String METHOD =
            " The current code and the released jars each run in a JVM of their own with a heap of "
                    + PluginCall.ROOMY_GIGABYTES
                    + " GB, one call right after the other; the suite's heap is the judges'. Charged"
                    + " memory is the most that a call declared. Claimed influence is the plugin's own figure, but every verdict on"
                    + " seeds comes from a plain judge; ± is its standard error.";
    private static final int JUDGING_BUDGETS = 6;

    final Bench bench;
    final PluginProcess current;
    final PluginProcess older;

    Duel(Bench bench, String method) {
        this.bench = bench;
        current = PluginProcess.current(bench.options());
        older = PluginProcess.older(bench.options());

        bench.report()
                .describe(
                        method + METHOD,
                        "Workload",
                        "Contestant",
                        "Time",
                        "Runs",
                        "Peak memory",
                        "Charged",
                        "Claimed influence");
    }

    Measurement<PickedSeeds> currentSeeds(String workload, PluginCall call) throws IOException {
        return listSeeds(workload, label("current", call), current.seeds(call));
    }

    Measurement<PickedSeeds> olderSeeds(String workload, PluginCall call) throws IOException {
        return listSeeds(workload, label("older", call), older.seeds(call));
    }

    Measurement<Row> currentFigures(String workload, PluginCall call) throws IOException {
        return listFigures(workload, label("current", call), current.figures(call));
    }

    Measurement<Row> olderFigures(String workload, PluginCall call) throws IOException {
        return listFigures(workload, label("older", call), older.figures(call));
    }

    private static String label(String build, PluginCall call) {
        return build + ": " + call.kind().name().toLowerCase(Locale.ROOT)
                + (call.draws() > 0 ? ", not warmed" : "")
                + (call.heapGigabytes() == PluginCall.ROOMY_GIGABYTES ? "" : ", " + call.heapGigabytes() + " GB");
    }

    Measurement<PickedSeeds> listSeeds(String workload, String contestant, Measurement<PickedSeeds> measurement) {
        return list(workload, contestant, measurement, PickedSeeds::influence);
    }

    Measurement<Row> listFigures(String workload, String contestant, Measurement<Row> measurement) {
        return list(workload, contestant, measurement, row -> row.number("influence"));
    }

    private <T> Measurement<T> list(
            String workload, String contestant, Measurement<T> measurement, ToDoubleFunction<T> influence) {
        bench.report()
                .row(
                        workload,
                        contestant,
                        measurement.time(),
                        measurement.runCount(),
                        Format.megabytes(measurement.peakBytes()),
                        Format.megabytes(measurement.chargedBytes()),
                        Format.amount(measurement.figures(influence).average().orElse(Double.NaN)));
        return measurement;
    }

    void judge(String workload, TargetCheck target) {
        bench.report().target(workload, target);
    }

    static TargetCheck speedUp(String over, Measurement<?> ours, Measurement<?> theirs, double bound) {
        return TargetCheck.atLeast(
                "Speed-up over " + over,
                ours.succeeded() ? theirs.referenceSeconds() / ours.seconds() : 0,
                bound,
                Format::times);
    }

    /** Our seeds must have at least {@code bound} of the influence of theirs. */
    TargetCheck influence(PluginCall call, Measurement<PickedSeeds> ours, Measurement<PickedSeeds> theirs, double bound)
            throws IOException {
        return influence(call, ours, theirs, bound, 0);
    }

    /** For a bound that equally good seeds would miss by chance, unless a few standard errors were allowed. */
    TargetCheck influence(
            PluginCall call,
            Measurement<PickedSeeds> ours,
            Measurement<PickedSeeds> theirs,
            double bound,
            int errorsAllowed)
            throws IOException {
        var judged = new InfluenceShare(theirs.succeeded() ? 0 : Double.NaN, Double.NaN);
        if (ours.succeeded() && theirs.succeeded()) {
            judged = InfluenceShare.of(
                    InstanceJudge.of(bench.load(call.dataset()), call.settings()),
                    ours.results(),
                    theirs.results(),
                    patience());
        }
        return TargetCheck.atLeastWithin("influence", judged.share(), judged.standardError(), errorsAllowed, bound);
    }

    /** How long a judge may take over one comparison. */
    Duration patience() {
        return Duration.ofMillis((long) (1000 * JUDGING_BUDGETS * bench.options().budget));
    }

    /** Equal code scatters around this bound. */
    static TargetCheck noSlower(Measurement<?> ours, Measurement<?> older) {
        return speedUp("the older jar", ours, older, 1);
    }

    @Override
    public void close() {
        current.close();
        older.close();
    }
}

package io.influence.bench.suites;

import io.influence.bench.contestants.EmbeddedNeo4j.Row;
import io.influence.bench.measuring.Format;
import io.influence.bench.measuring.Measurement;
import io.influence.bench.reporting.TargetCheck;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** What {@link WholeCallSuite} measured on one graph, by call, and the targets that it is held to. */
record WholeCallTargets(
        Map<WholeCall, Measurement<Row>> older,
        Map<WholeCall, Measurement<Row>> first,
        Map<WholeCall, Measurement<Row>> repeated) {
    /** The calls that a workload needs, and its verdicts once they are measured. */
    record Workload(String name, List<WholeCall> calls, Supplier<List<TargetCheck>> checks) {}

    /** @param large whether the graph has a hundred million arcs, and not fewer */
    List<Workload> workloads(boolean large) {
        List<Workload> all = new ArrayList<>(List.of(
                of(
                        WholeCall.READ,
                        () -> List.of(firstFaster(WholeCall.READ, large ? 2 : 1.5), readsOnce(WholeCall.READ))),
                of(
                        WholeCall.READ_PROPERTY,
                        () -> List.of(firstFaster(WholeCall.READ_PROPERTY, 1.4), readsOnce(WholeCall.READ_PROPERTY))),
                of(WholeCall.READ_RARE, () -> List.of(firstFaster(WholeCall.READ_RARE, 5))),
                of(WholeCall.SELECT, () -> List.of(firstFaster(WholeCall.SELECT, 0.5))),
                of(WholeCall.SELECT_PROPERTY, () -> List.of(firstFaster(WholeCall.SELECT_PROPERTY, 0.5))),
                of(WholeCall.SKIM_PROPERTY, List::of),
                of(WholeCall.TEN_EVALUATIONS, () -> List.of(firstFaster(WholeCall.TEN_EVALUATIONS, 3))),
                of(WholeCall.TRACE, () -> List.of(traceIsQuick(WholeCall.TRACE))),
                of(WholeCall.TRACE_WC, () -> List.of(traceIsQuick(WholeCall.TRACE_WC))),
                of(WholeCall.STATS, () -> List.of(firstFaster(WholeCall.STATS, 1.5), ratioIsAsHigh())),
                new Workload("blocked", List.of(WholeCall.SKIM, WholeCall.SKIM_BLOCKED), this::blockingIsCheap),
                new Workload("heap-per-arc", List.of(WholeCall.READ_PROPERTY, WholeCall.READ_RARE), this::arcsAreSmall),
                estimating(WholeCall.ESTIMATE, WholeCall.SKIM),
                estimating(WholeCall.ESTIMATE_BLOCK, WholeCall.BLOCK)));
        if (!large) {
            all.add(of(
                    WholeCall.SKIM_IN_400_MB,
                    () -> List.of(TargetCheck.finishes(
                            "Runs under a transaction limit of 400 MB", in(first, WholeCall.SKIM_IN_400_MB)))));
        }
        return all;
    }

    private static Workload of(WholeCall call, Supplier<List<TargetCheck>> checks) {
        return new Workload(call.name(), List.of(call), checks);
    }

    private static Measurement<Row> in(Map<WholeCall, Measurement<Row>> measured, WholeCall call) {
        return measured.getOrDefault(call, Measurement.failed("not measured"));
    }

    private static double mean(Map<WholeCall, Measurement<Row>> measured, WholeCall call, String column) {
        return in(measured, call).figures(row -> row.number(column)).average().orElse(Double.NaN);
    }

    private TargetCheck firstFaster(WholeCall call, double times) {
        double speedUp = in(older, call).referenceSeconds() / in(first, call).seconds();
        return TargetCheck.atLeast("First call's speed over the older jar's", speedUp, times, Format::times);
    }

    private TargetCheck readsOnce(WholeCall call) {
        return TargetCheck.timeOver("a first call's, when repeated,", in(repeated, call), in(first, call), 0.1);
    }

    private TargetCheck traceIsQuick(WholeCall call) {
        return TargetCheck.timeOver("the older jar's, when repeated,", in(repeated, call), in(older, call), 0.2)
                .remarking(Format.count(mean(repeated, call, "nodes")) + " nodes");
    }

    private TargetCheck ratioIsAsHigh() {
        String ratio = "approximationRatio";
        return TargetCheck.atLeast(
                ratio, mean(first, WholeCall.STATS, ratio), mean(older, WholeCall.STATS, ratio), Format::amount);
    }

    private List<TargetCheck> blockingIsCheap() {
        double most = 1.15;
        double memory = in(first, WholeCall.SKIM_BLOCKED).chargedBytes()
                / in(first, WholeCall.SKIM).chargedBytes();
        return List.of(
                TargetCheck.timeOver(
                        "a first call without", in(first, WholeCall.SKIM_BLOCKED), in(first, WholeCall.SKIM), most),
                TargetCheck.timeOver(
                        "a repeated call without",
                        in(repeated, WholeCall.SKIM_BLOCKED),
                        in(repeated, WholeCall.SKIM),
                        most),
                TargetCheck.atMost("memory over a call without", memory, most, Format::times));
    }

    /** The same call on the same nodes with next to no arcs shows what the nodes take. */
    private List<TargetCheck> arcsAreSmall() {
        double bytes = in(first, WholeCall.READ_PROPERTY).chargedBytes()
                - in(first, WholeCall.READ_RARE).chargedBytes();
        double arcs = mean(first, WholeCall.READ_PROPERTY, "relationshipCount");
        return List.of(TargetCheck.atMost(
                "Whole bytes for each arc, with a chance", Math.rint(bytes / arcs), 24, Format::count));
    }

    private Workload estimating(WholeCall estimate, WholeCall real) {
        return new Workload(estimate.name(), List.of(estimate, real), () -> {
            double least = mean(first, estimate, "bytesMin");
            double most = mean(first, estimate, "bytesMax");
            double peak = in(first, real).chargedBytes();
            return List.of(
                    TargetCheck.atMost("The most over the least", most / least, 4, Format::times),
                    TargetCheck.atLeast("The real peak", peak, least, Format::megabytes),
                    TargetCheck.atMost("The real peak", peak, most, Format::megabytes));
        });
    }
}

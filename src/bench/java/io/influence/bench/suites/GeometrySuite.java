package io.influence.bench.suites;

import io.influence.bench.contestants.BlockCalls;
import io.influence.bench.contestants.EmbeddedNeo4j;
import io.influence.bench.judges.OutbreakJudge;
import io.influence.bench.measuring.Format;
import io.influence.bench.measuring.Measurement;
import io.influence.bench.measuring.Stopwatch;
import io.influence.bench.reporting.TargetCheck;
import io.influence.bench.workloads.Cascade;
import io.influence.bench.workloads.Dataset;
import io.influence.bench.workloads.Layout;
import io.influence.bench.workloads.Layout.Shape;
import io.influence.bench.workloads.Outbreak;
import io.influence.bench.workloads.Settings;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/**
 * An unknown source on graphs with a geometry. Each has a plan made by hand; on roads, that by degree. Its size is the budget, and what it
 * leaves at each chance is the target.
 */
final class GeometrySuite {
    private static final List<Double> CHANCES = List.of(0.3, 0.6, 0.9, 1.0);
    private static final int SPACING = 20;
    private static final int GRID_SPACING = 8;
    private static final int ROAD_BUDGET = 1000;
    private static final int FEWEST_OUTBREAKS = 20_000;

    /** The judge's outbreaks reach about this many nodes in all. At a low chance, a target that is off by 1% takes 10% more nodes. */
    private static final int JUDGED_VISITS = 4_000_000;

    /** A plan is clearly worse than another if it leaves, or costs, this many times as much. */
    private static final double CLEARLY = 1.1;

    private final Bench bench;
    private final Dataset dataset;
    private final EmbeddedNeo4j database;
    private final List<Integer> byHand;

    private GeometrySuite(Bench bench, Dataset dataset, EmbeddedNeo4j database) throws IOException {
        this.bench = bench;
        this.dataset = dataset;
        this.database = database;
        this.byHand = dataset instanceof Layout layout
                ? layout.byHand(layout.shape() == Shape.GRID ? GRID_SPACING : SPACING)
                : new OutbreakJudge(bench.load(dataset), outbreak(1, ROAD_BUDGET)).byDegree();
    }

    static void run(Bench bench) throws IOException {
        bench.report()
                .describe(
                        "Whole first calls of `influence.block`, with any node as the source. *Left* is what a plain judge finds still reached.",
                        "Workload",
                        "Plan",
                        "Time",
                        "Removed",
                        "Left");
        for (Dataset dataset : List.of(
                new Layout(Shape.CHAIN, 4000),
                new Layout(Shape.CHAIN, 40_000),
                new Layout(Shape.GRID, 63),
                new Layout(Shape.GRID, 200),
                new Layout(Shape.PIPES, 4000),
                new Layout(Shape.PIPES, 40_000),
                Dataset.ROAD,
                Dataset.HELD_OUT_ROAD)) {
            List<Double> chances = bench.wanted(
                    dataset, CHANCES, chance -> Cascade.uniform(dataset, chance).name());
            if (!chances.isEmpty()) {
                try (EmbeddedNeo4j database = bench.open(dataset)) {
                    new GeometrySuite(bench, dataset, database).compare(chances);
                }
            }
        }
    }

    private void compare(List<Double> chances) throws IOException {
        Outbreak sure = outbreak(1, byHand.size());
        List<Integer> ifSure = plan(call(sure, sure.settings()));
        for (double chance : chances) {
            Outbreak outbreak = outbreak(chance, byHand.size());
            OutbreakJudge judge = new OutbreakJudge(bench.load(dataset), outbreak);
            String workload = outbreak.cascade().name();
            double hand = row(workload, "by hand", "", byHand, judge);
            double best = Math.min(hand, row(workload, "ours for a chance of 1", "", ifSure, judge));

            var budget = call(outbreak, outbreak.settings());
            double left = row(workload, "ours, `budget`", budget.time(), plan(budget), judge);
            var target =
                    call(outbreak, outbreak.settings().with(Map.of("budget", Double.MAX_VALUE, "maxInfluence", hand)));
            double held = row(workload, "ours, `maxInfluence`", target.time(), plan(target), judge);
            double removed = (double) plan(target).size() / byHand.size();
            bench.report()
                    .target(
                            workload,
                            TargetCheck.atMost("left over the better of the two", left / best, CLEARLY, Format::percent)
                                    .and(TargetCheck.atMost(
                                            "removed over the plan by hand", removed, CLEARLY, Format::percent))
                                    .and(TargetCheck.atMost(
                                            "left over the target", held / hand, 1.02, Format::percent)));
        }
    }

    private Outbreak outbreak(double chance, int budget) {
        return new Outbreak(Cascade.uniform(dataset, chance), List.of(), false, budget);
    }

    private Measurement<List<EmbeddedNeo4j.Row>> call(Outbreak outbreak, Settings settings) {
        return Stopwatch.once(() -> BlockCalls.call(
                database, outbreak, List.of(), settings, false, bench.options().referenceLimit()));
    }

    private static List<Integer> plan(Measurement<List<EmbeddedNeo4j.Row>> call) {
        return call.results().isEmpty()
                ? List.of()
                : BlockCalls.nodes(call.results().get(0));
    }

    private double row(String workload, String plan, String time, List<Integer> removed, OutbreakJudge judge) {
        double rough = Math.max(1, judge.remaining(byHand, FEWEST_OUTBREAKS));
        double left = judge.remaining(removed, Math.max(FEWEST_OUTBREAKS, (int) (JUDGED_VISITS / rough)));
        bench.report().row(workload, plan, time, Format.count(removed.size()), Format.rounded(left, "", 4));
        return left;
    }
}

package io.influence.bench.suites;

import io.influence.bench.contestants.EngineAlone;
import io.influence.bench.contestants.EngineAlone.Figure;
import io.influence.bench.judges.PlainModel;
import io.influence.bench.judges.RankingJudge;
import io.influence.bench.judges.Simulator;
import io.influence.bench.measuring.Format;
import io.influence.bench.measuring.Timed;
import io.influence.bench.reporting.TargetCheck;
import io.influence.bench.workloads.Cascade;
import io.influence.bench.workloads.Dataset;
import io.influence.bench.workloads.EdgeList;
import io.influence.bench.workloads.Settings;
import io.influence.graph.Adjacency;
import io.influence.greedy.Seed;
import io.influence.greedy.Selection;
import io.influence.greedy.limit.Constraints;
import io.influence.runtime.tuning.Threshold;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The figures of default calls, against what a plain simulator finds for the same seeds. */
final class FigureSuite {
    private static final int RUNS = 6;
    private static final int MANY_INSTANCES = 4096;
    private static final double BUDGET = 200;

    /** A gain that the simulator itself knows less well than this cannot judge ours. */
    private static final double JUDGEABLE_GAIN = 0.1;

    /** Who may be a seed, and at what price. */
    private enum Field {
        ALL,
        /** Only the nodes with at most one arc out. */
        WEAK,
        /** Each node costs 1 more than its arcs out, under a budget. */
        FEES,
        /** Until nine tenths of what 30 seeds reach. */
        TARGET,
        FULL_RANKING
    }

    private record Workload(String name, Dataset dataset, Settings settings, OptionalDouble chance, Field field) {
        static Workload of(Cascade cascade, Field field) {
            String suffix = field == Field.ALL ? "" : "/" + field.name().toLowerCase(Locale.ROOT);
            return new Workload(
                    cascade.name() + suffix, cascade.dataset(), cascade.settings(), cascade.probability(), field);
        }

        static Workload of(String name, Dataset dataset, Map<String, ?> model) {
            return new Workload(
                    dataset.name() + "/" + name,
                    dataset,
                    Settings.on(dataset).with(model),
                    OptionalDouble.empty(),
                    Field.ALL);
        }
    }

    private final Bench bench;
    private final Workload workload;
    private final EngineAlone engine;
    private final RankingJudge.Model model;
    private final DoubleSummaryStatistics lastOff = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics lastErrors = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics covered = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics squaredGainsOff = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics rises = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics truths = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics seconds = new DoubleSummaryStatistics();

    private FigureSuite(Bench bench, Workload workload) throws IOException {
        this.bench = bench;
        this.workload = workload;
        EdgeList edges = bench.load(workload.dataset);
        engine = new EngineAlone(edges, workload.settings);
        boolean isPlain = !workload.settings.map().containsKey("utility")
                && !workload.settings.map().containsKey("topL");
        model = isPlain
                ? new Simulator(edges, workload.chance)::gains
                : new PlainModel(edges, workload.settings)::gains;
    }

    static void run(Bench bench) throws IOException {
        bench.report()
                .describe(
                        "The engine alone at default settings, with " + RUNS
                                + " random seeds; no graph is read. The truth is a plain"
                                + " simulator's, whose own error is added to ours where a row is checked, and taken out of the gains' error.",
                        "Workload",
                        "True influence",
                        "Most off at the end",
                        "Error at the end",
                        "Largest error",
                        "Rows within three errors",
                        "Gains off by",
                        "Rows a quarter up",
                        "Mean time");
        for (Workload workload : workloads()) {
            if (bench.wants(workload.dataset, workload.name)) {
                new FigureSuite(bench, workload).measure();
            }
        }
    }

    private static List<Workload> workloads() {
        Stream<Workload> plain = Stream.of(
                        Cascade.weighted(Dataset.CONGRESS),
                        Cascade.NETHEPT_UNIFORM,
                        Cascade.NETHEPT_WEIGHTED,
                        Cascade.EPINIONS_UNIFORM,
                        Cascade.EPINIONS_WEIGHTED,
                        Cascade.DBLP_UNIFORM,
                        Cascade.DBLP_WEIGHTED,
                        Cascade.weighted(Dataset.CNR),
                        Cascade.weighted(Dataset.ROAD),
                        Cascade.weighted(Dataset.GENERATED_1M),
                        Cascade.weighted(Dataset.HELD_OUT_SOCIAL),
                        Cascade.weighted(Dataset.HELD_OUT_GENERATED))
                .map(cascade -> Workload.of(cascade, Field.ALL));
        Stream<Workload> lopsided = Stream.of(Cascade.EPINIONS_WEIGHTED, Cascade.weighted(Dataset.GENERATED_20K))
                .flatMap(cascade ->
                        Stream.of(Field.WEAK, Field.FEES, Field.TARGET).map(field -> Workload.of(cascade, field)));
        Stream<Workload> others = Stream.of(
                Workload.of(Cascade.NETHEPT_WEIGHTED, Field.FULL_RANKING),
                Workload.of(
                        "top-3",
                        Dataset.NETHEPT,
                        Map.of("propagationProbability", "weightedCascade", "aggregation", "sum", "topL", 3L)),
                Workload.of(
                        "random-lengths",
                        Dataset.NETHEPT,
                        Map.of("utility", "distance", "weightDistribution", "exponential")));
        return Stream.of(plain, lopsided, others).flatMap(some -> some).toList();
    }

    private void measure() {
        Selection selection = selection();
        Settings settings = workload.field == Field.ALL || workload.field == Field.WEAK
                ? workload.settings
                : workload.settings.fullRanking();
        engine.figures(settings, selection);
        for (int run = 0; run < RUNS; run++) {
            Timed<List<Figure>> rows = engine.figures(settings.withRandomSeed(run), selection);
            seconds.accept(rows.seconds());
            check(rows.result(), selection.constraints());
        }
        double gainsOff = Math.sqrt(Math.max(0, squaredGainsOff.getAverage()));
        bench.report()
                .row(
                        workload.name,
                        Format.amount(truths.getAverage()),
                        Format.percent(lastOff.getMax()),
                        Format.percent(lastErrors.getMax()),
                        Format.percent(errors.getMax()),
                        Format.percent(covered.getAverage()),
                        Format.percent(gainsOff),
                        Format.percent(rises.getAverage()),
                        Format.seconds(seconds.getAverage()));
        boolean isSmall = engine.graph().nodeCount() + engine.graph().arcCount() < Threshold.SMALL_GRAPH.usual() / 2;
        target(TargetCheck.atMost("Off at the end", lastOff.getMax(), 0.03, Format::percent)
                .and(TargetCheck.atMost("error", lastErrors.getMax(), 0.015, Format::percent)));
        target(TargetCheck.atMost("Error in any row", errors.getMax(), isSmall ? 0.01 : 0.07, Format::percent)
                .and(TargetCheck.atLeast("within three errors", covered.getAverage(), 0.97, Format::percent)));
        if (workload.field != Field.FULL_RANKING) {
            target(TargetCheck.atMost("Gains off by", gainsOff, 0.12, Format::percent)
                    .and(TargetCheck.atMost("rows a quarter up", rises.getAverage(), 0.05, Format::percent)));
        }
        if (workload.field == Field.TARGET) {
            target(TargetCheck.atLeast(
                    "Of the target",
                    truths.getMin() / selection.constraints().targetInfluence(),
                    0.98,
                    Format::percent));
        } else if (workload.field == Field.WEAK || workload.field == Field.FEES) {
            compareWithManyInstances(settings, selection);
        }
    }

    private void target(TargetCheck check) {
        bench.report().target(workload.name, check);
    }

    private Selection selection() {
        Adjacency out = engine.graph().out();
        Selection all = Selection.ofAll(engine.graph().nodeCount());
        double none = Constraints.UNLIMITED;
        switch (workload.field) {
            case WEAK ->
                IntStream.range(0, engine.graph().nodeCount())
                        .filter(node -> out.degree(node) > 1)
                        .forEach(all.candidates()::clear);
            case FEES -> {
                double[] fees = IntStream.range(0, engine.graph().nodeCount())
                        .mapToDouble(node -> 1 + out.degree(node))
                        .toArray();
                return new Selection(
                        all.candidates(), IntList.of(), new Constraints(fees, BUDGET, null, new int[0], none, none));
            }
            case TARGET -> {
                double target = 0.9
                        * engine.figures(workload.settings.withRandomSeed(-1), all)
                                .result()
                                .get(29)
                                .seed()
                                .influence();
                return new Selection(
                        all.candidates(), IntList.of(), new Constraints(null, none, null, new int[0], target, none));
            }
            case ALL, FULL_RANKING -> {}
        }
        return all;
    }

    private RankingJudge judge(List<Figure> rows) {
        return new RankingJudge(
                model, rows.stream().map(row -> row.seed().node()).toList(), Duration.ofMillis((long)
                        (1000 * bench.options().budget)));
    }

    private void check(List<Figure> rows, Constraints prices) {
        RankingJudge truth = judge(rows);
        for (int row = 0; row < rows.size(); row++) {
            Seed seed = rows.get(row).seed();
            double error = rows.get(row).standardError();
            errors.accept(error / seed.influence());
            covered.accept(
                    Math.abs(seed.influence() - truth.influence(row))
                                    <= 3 * Math.hypot(error, truth.influenceError(row))
                            ? 1
                            : 0);
            double judgesError = truth.gainError(row) / truth.gain(row);
            if (judgesError < JUDGEABLE_GAIN) {
                squaredGainsOff.accept(
                        Math.pow(seed.marginalGain() / truth.gain(row) - 1, 2) - judgesError * judgesError);
            }
            Seed before = rows.get(Math.max(0, row - 1)).seed();
            rises.accept(
                    seed.marginalGain() / prices.cost(seed.node())
                                    > 1.25 * before.marginalGain() / prices.cost(before.node())
                            ? 1
                            : 0);
        }
        Figure last = rows.get(rows.size() - 1);
        truths.accept(truth.influence(rows.size() - 1));
        lastOff.accept(Math.abs(last.seed().influence() / truth.influence(rows.size() - 1) - 1));
        lastErrors.accept(last.standardError() / last.seed().influence());
    }

    private void compareWithManyInstances(Settings settings, Selection selection) {
        DoubleSummaryStatistics theirs = new DoubleSummaryStatistics();
        DoubleSummaryStatistics theirSeconds = new DoubleSummaryStatistics();
        for (int run = 0; run < RUNS / 2; run++) {
            Timed<List<Figure>> rows = engine.figures(
                    settings.withRandomSeed(run).with("monteCarloSimulations", (long) MANY_INSTANCES), selection);
            theirSeconds.accept(rows.seconds());
            theirs.accept(judge(rows.result()).influence(rows.result().size() - 1));
        }
        target(TargetCheck.atLeast(
                        "Of what 4,096 instances find",
                        truths.getAverage() / theirs.getAverage(),
                        0.98,
                        Format::percent)
                .and(TargetCheck.atMost(
                        "of their time", seconds.getAverage() / theirSeconds.getAverage(), 1, Format::times)));
    }
}

package io.influence.bench.suites;

import io.influence.bench.contestants.EmbeddedNeo4j;
import io.influence.bench.contestants.EmbeddedNeo4j.Row;
import io.influence.bench.judges.InfluenceShare;
import io.influence.bench.measuring.Format;
import io.influence.bench.measuring.Measurement;
import io.influence.bench.measuring.Stopwatch;
import io.influence.bench.reporting.TargetCheck;
import io.influence.bench.workloads.Cascade;
import io.influence.bench.workloads.EdgeList;
import io.influence.bench.workloads.PickedSeeds;
import io.influence.bench.workloads.Settings;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/** What the questions beyond "the best k" cost on Epinions, each beside the plain call that it builds on. */
final class DecisionSuite {
    private static final Cascade CASCADE = Cascade.EPINIONS_WEIGHTED;
    private static final double BUDGET = 200;
    private static final int ARCS_PER_NEW_ARC = 1000;

    private static final String REWRITE = """
            CALL influence.skim.write($config) YIELD seedCount
            UNWIND $arcs AS arc
            MATCH (a), (b) WHERE id(a) = arc[0] AND id(b) = arc[1]
            CREATE (a)-[:LINK]->(b)
            WITH count(*) AS created
            CALL influence.skim.write($config) YIELD ranksKept
            RETURN ranksKept""";

    private final Bench bench;
    private final EmbeddedNeo4j database;

    private DecisionSuite(Bench bench, EmbeddedNeo4j database) {
        this.bench = bench;
        this.database = database;
    }

    static void run(Bench bench) throws IOException {
        bench.report()
                .describe(
                        "Whole calls on Epinions, under weighted cascade unless the name says otherwise. A node costs 1 and a hundredth of"
                                + " its out-degree. About half the nodes are targets. An arc's time, and its length, is a made-up weight.",
                        "Workload",
                        "Contestant",
                        "Time",
                        "Runs",
                        "Peak memory");
        List<String> wanted = bench.wanted(
                CASCADE.dataset(),
                List.of("budget", ScoreRows.WORKLOAD, "keepWithin", "p0.1/targets", "p0.1/time", "p1/time"),
                name -> name);
        if (wanted.isEmpty()) {
            return;
        }
        try (EmbeddedNeo4j database = bench.open(CASCADE.dataset())) {
            database.commit(
                    "MATCH (n) WHERE n.cost IS NULL SET n.cost = 1 + COUNT { (n)-->() } / 100.0 WITH n WHERE n.worth > 0.5 SET n:Target");
            var suite = new DecisionSuite(bench, database);
            for (String workload : wanted) {
                switch (workload) {
                    case "budget" -> suite.budget(workload);
                    case "keepWithin" -> suite.steadyRanks(workload);
                    case "p0.1/targets" -> suite.targets(workload);
                    case "p0.1/time" -> suite.time(workload, 0.1);
                    case "p1/time" -> suite.time(workload, 1);
                    default ->
                        ScoreRows.run(bench, database, CASCADE, suite.skim(workload, "plain", CASCADE.settings()));
                }
            }
        }
    }

    private Measurement<PickedSeeds> skim(String workload, String contestant, Settings settings) {
        return bench.list(workload, contestant, bench.wholeCall(database, settings));
    }

    private void budget(String workload) throws IOException {
        Settings settings = CASCADE.settings().fullRanking().with(Map.of("costProperty", "cost", "budget", BUDGET));
        // Differing costs keep all the instances, so the plain call must too.
        Measurement<PickedSeeds> plain =
                skim(workload, "plain, not adaptive", CASCADE.settings().with("adaptive", false));
        Measurement<PickedSeeds> ours = skim(workload, "with a budget", settings);
        Measurement<PickedSeeds> exact = bench.list(
                workload,
                "exact greedy",
                Stopwatch.once(() -> database.greedy(
                        settings.with("epsilon", 0.0), bench.options().referenceLimit())));
        var judged = new InfluenceShare(Double.NaN, Double.NaN);
        if (ours.succeeded() && exact.succeeded()) {
            judged = InfluenceShare.of(
                    bench.model(CASCADE.dataset(), CASCADE.settings()),
                    ours.results(),
                    exact.results(),
                    Duration.ofSeconds(10));
        }
        bench.report()
                .target(
                        workload,
                        TargetCheck.atLeastWithin(
                                        "Share of exact greedy", judged.share(), judged.standardError(), 0, 0.99)
                                .and(TargetCheck.timeOver("a plain call with `adaptive: false`", ours, plain, 3))
                                .remarking(Format.count(ours.figures(PickedSeeds::seedCount)
                                                .average()
                                                .orElse(0)) + " seeds"));
    }

    private void steadyRanks(String workload) throws IOException {
        EdgeList edges = bench.load(CASCADE.dataset());
        Measurement<List<Row>> rewrites =
                bench.list(workload, "write, add 0.1% arcs, write again", Stopwatch.exactly(3, repeat -> {
                    var random = new Random(repeat);
                    List<List<Integer>> arcs = Stream.generate(
                                    () -> List.of(random.nextInt(edges.nodeCount()), random.nextInt(edges.nodeCount())))
                            .limit(edges.arcCount() / ARCS_PER_NEW_ARC)
                            .toList();
                    Settings settings = CASCADE.settings().with(Map.of("keepWithin", 0.01, "certify", false));
                    return database.call(
                            REWRITE,
                            Map.of("config", settings.map(), "arcs", arcs),
                            bench.options().limit());
                }));
        double fewest =
                rewrites.figures(rows -> rows.get(0).number("ranksKept")).min().orElse(0);
        bench.report().target(workload, TargetCheck.atLeast("Fewest of 50 ranks kept", fewest, 45, Format::count));
    }

    private void targets(String workload) {
        Settings settings = Cascade.EPINIONS_UNIFORM.settings();
        Measurement<PickedSeeds> plain = skim(workload, "plain", settings);
        Measurement<PickedSeeds> ours = skim(workload, "with targets", settings.with("targets", "Target"));
        bench.report()
                .target(
                        workload,
                        TargetCheck.timeOver("a plain call", ours, plain, 1.5)
                                .and(TargetCheck.atMost(
                                        "charged memory",
                                        ours.chargedBytes() / plain.chargedBytes(),
                                        2,
                                        Format::times)));
    }

    private void time(String workload, double probability) {
        Settings settings = Cascade.uniform(CASCADE.dataset(), probability).settings();
        Measurement<PickedSeeds> distance = skim(
                workload,
                "distance",
                settings.with(Map.of("utility", "distance", "relationshipWeightProperty", Settings.WEIGHT)));
        Measurement<PickedSeeds> ours = skim(workload, "with times", settings.with("timeProperty", Settings.WEIGHT));
        bench.report().target(workload, TargetCheck.timeOver("distance", ours, distance, 3));
    }
}

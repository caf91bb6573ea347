package io.influence.bench.suites;

import io.influence.bench.contestants.EmbeddedNeo4j;
import io.influence.bench.contestants.EmbeddedNeo4j.Row;
import io.influence.bench.contestants.Peers;
import io.influence.bench.judges.OwnInfluences;
import io.influence.bench.measuring.Format;
import io.influence.bench.measuring.Measurement;
import io.influence.bench.reporting.TargetCheck;
import io.influence.bench.workloads.Cascade;
import io.influence.bench.workloads.EdgeList;
import io.influence.bench.workloads.Rung;
import io.influence.bench.workloads.Settings;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** How fast and how right {@code influence.scores} is under weighted cascade. */
final class ScoreRows {
    static final String WORKLOAD = "scores";

    private static final int NODES_EVALUATED = 100;
    private static final int JUDGES_ROUNDS = 400;
    private static final double ERROR_ALLOWED = 0.1;

    /** What scores take by default on this graph. Without this count, {@code evaluate} would go on to further instances. */
    private static final long INSTANCES = 256;

    /** Its own defaults, which are a quarter of our instances. */
    private static final Rung PEERS_RUNG = new Rung(64, 64);

    private ScoreRows() {}

    static void run(Bench bench, EmbeddedNeo4j database, Cascade cascade, Measurement<?> skim) throws IOException {
        Map<String, Object> config = new HashMap<>(cascade.settings().map());
        config.remove("seedSetSize");
        Measurement<List<Row>> ours = bench.list(
                WORKLOAD,
                "influence.scores",
                bench.options()
                        .stopwatch()
                        .warm(repeat -> database.call(
                                "CALL influence.scores($config) YIELD node, influence, standardError RETURN id(node) AS id, influence, standardError",
                                Map.of("config", config),
                                bench.options().limit())));
        EdgeList edges = bench.load(cascade.dataset());
        Measurement<?> peer = bench.list(
                WORKLOAD,
                "ms-skim builds its oracle",
                new Peers(bench.options(), cascade, edges).msSkimOracle(PEERS_RUNG));
        bench.report()
                .target(
                        WORKLOAD,
                        TargetCheck.timeOver("a skim call", ours, skim, 15)
                                .and(Duel.speedUp("ms-skim", ours, peer, 1)));
        if (ours.succeeded()) {
            List<Row> rows = ours.results().get(0);
            bench.report().target(WORKLOAD, againstEvaluate(bench, database, config, rows));
            againstTheTruth(bench, edges, rows);
        }
    }

    /** Nodes evenly spread over the ranking, the best among them. */
    private static TargetCheck againstEvaluate(
            Bench bench, EmbeddedNeo4j database, Map<String, Object> config, List<Row> rows) {
        List<Row> some = IntStream.range(0, NODES_EVALUATED)
                .mapToObj(i -> rows.get(i * (rows.size() / NODES_EVALUATED)))
                .toList();
        return error(
                "against `evaluate`, on " + NODES_EVALUATED + " nodes",
                some,
                row -> database.evaluate(
                                List.of((int) row.number("id")),
                                new Settings(config).with("monteCarloSimulations", INSTANCES),
                                bench.options().limit())
                        .result()
                        .number("influence"));
    }

    private static void againstTheTruth(Bench bench, EdgeList edges, List<Row> rows) {
        double[] truth = OwnInfluences.underWeightedCascade(edges, JUDGES_ROUNDS);
        ToDoubleFunction<Row> expected = row -> truth[(int) row.number("id")];
        bench.report().target(WORKLOAD, error("against the judge, on all nodes", rows, expected));
        long covered = rows.stream()
                .filter(row -> {
                    double judgesError = Math.sqrt(expected.applyAsDouble(row) / JUDGES_ROUNDS);
                    return Math.abs(row.number("influence") - expected.applyAsDouble(row))
                            <= 2 * Math.hypot(row.number("standardError"), judgesError);
                })
                .count();
        bench.report()
                .target(
                        WORKLOAD,
                        TargetCheck.atLeast(
                                "Within two standard errors of the judge",
                                (double) covered / rows.size(),
                                0.95,
                                Format::percent));
    }

    private static TargetCheck error(String against, List<Row> rows, ToDoubleFunction<Row> expected) {
        double meanSquare = rows.stream()
                .mapToDouble(row -> Math.pow(row.number("influence") / expected.applyAsDouble(row) - 1, 2))
                .average()
                .orElseThrow();
        return TargetCheck.atMost(
                "Root mean square error " + against, Math.sqrt(meanSquare), ERROR_ALLOWED, Format::percent);
    }
}

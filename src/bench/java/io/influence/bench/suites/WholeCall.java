package io.influence.bench.suites;

import static io.influence.bench.contestants.EmbeddedNeo4j.GIVEN_SEEDS;

import io.influence.bench.contestants.BenchServer;
import io.influence.bench.contestants.EmbeddedNeo4j.Row;
import io.influence.bench.contestants.Stores;
import io.influence.bench.measuring.Timed;
import io.influence.bench.workloads.Rung;
import io.influence.bench.workloads.Settings;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/**
 * One thing that {@link WholeCallSuite} times.
 *
 * @param column the procedure's own time that counts, in milliseconds; empty for that of the whole call
 * @param calls how many calls are timed together, each for another node
 * @param transactionLimit 0 for none
 */
record WholeCall(String name, String query, Settings settings, String column, int calls, long transactionLimit) {
    private static final String STATS_QUERY = "CALL influence.skim.stats($config)";
    private static final String SKIM_QUERY =
            "CALL influence.skim($config) YIELD influence RETURN max(influence) AS influence";
    private static final String TRACE_QUERY =
            GIVEN_SEEDS + "CALL influence.trace(seeds, $config) YIELD node RETURN count(node) AS nodes";
    private static final String ESTIMATE_QUERY = "CALL influence.skim.estimate($config)";

    /** Any node would do, since ids are in no useful order. */
    private static final String ONE_NODE = "MATCH (node) WHERE id(node) = 1 ";

    private static final Settings PLAIN = new Settings(Map.of("seedSetSize", (long) Settings.SEED_COUNT));
    private static final Settings WC = PLAIN.with("propagationProbability", "weightedCascade");
    private static final Settings PROPERTY = PLAIN.with("probabilityProperty", Stores.CHANCE);
    private static final Settings FIXED_INSTANCES = new Settings(Map.of("monteCarloSimulations", 256L));
    private static final Settings BLOCKING =
            new Settings(Map.of("propagationProbability", "weightedCascade", "budget", 10L));

    static final WholeCall READ = reading("read", PLAIN.with("propagationProbability", 0.001));
    static final WholeCall READ_PROPERTY = reading("read-property", PROPERTY);
    static final WholeCall READ_RARE = reading("read-rare", PROPERTY.with("relationshipTypes", Stores.RARE_TYPE));
    static final WholeCall SELECT = selecting("select-WC", WC);
    static final WholeCall SELECT_PROPERTY = selecting("select-property", PROPERTY);
    static final WholeCall SKIM = whole("skim-WC", SKIM_QUERY, WC);
    static final WholeCall SKIM_PROPERTY = whole("skim-property", SKIM_QUERY, PROPERTY);
    static final WholeCall SKIM_IN_400_MB =
            new WholeCall("skim-property-400MB", SKIM_QUERY, PROPERTY, "", 1, 400L << 20);
    static final WholeCall SKIM_BLOCKED = whole("skim-WC-blocked", withNodeAs("blocked", SKIM_QUERY), WC);
    static final WholeCall STATS = whole("stats-WC", STATS_QUERY, WC);
    static final WholeCall TRACE =
            whole("trace-p0.01", TRACE_QUERY, FIXED_INSTANCES.with("propagationProbability", 0.01));
    static final WholeCall TRACE_WC =
            whole("trace-WC", TRACE_QUERY, FIXED_INSTANCES.with("propagationProbability", "weightedCascade"));
    static final WholeCall TEN_EVALUATIONS = new WholeCall(
            "ten-evaluations",
            GIVEN_SEEDS + "CALL influence.evaluate(seeds, $config) YIELD influence RETURN influence",
            FIXED_INSTANCES.with("propagationProbability", "weightedCascade"),
            "",
            10,
            0);
    static final WholeCall ESTIMATE = whole("estimate-WC", ESTIMATE_QUERY, WC);
    static final WholeCall BLOCK = whole(
            "block-WC",
            withNodeAs("sources", "CALL influence.block.stats($config) YIELD influence RETURN influence"),
            BLOCKING);
    static final WholeCall ESTIMATE_BLOCK = whole(
            "estimate-block-WC",
            withNodeAs("sources", ESTIMATE_QUERY + " YIELD bytesMin, bytesMax RETURN *"),
            BLOCKING);

    private static WholeCall whole(String name, String query, Settings settings) {
        return new WholeCall(name, query, settings, "", 1, 0);
    }

    /** With the least work that still needs the graph and its coins in both directions. */
    private static WholeCall reading(String name, Settings model) {
        Settings least = model.at(new Rung(8, 1)).withSeedCount(1).with("certify", false);
        return new WholeCall(name, STATS_QUERY, least, "projectMillis", 1, 0);
    }

    private static WholeCall selecting(String name, Settings settings) {
        return new WholeCall(name, STATS_QUERY, settings.with("certify", false), "computeMillis", 1, 0);
    }

    private static String withNodeAs(String key, String query) {
        return ONE_NODE + "WITH node, $config AS given " + query.replace("$config", "given{.*, " + key + ": [node]}");
    }

    WholeCall with(Settings other) {
        return new WholeCall(name, query, other, column, calls, transactionLimit);
    }

    /** The result is the last call's row. */
    Timed<Row> run(BenchServer server, long randomSeed, Duration limit) {
        server.limitTransactions(transactionLimit);
        try {
            Timed<Row> all = once(server, 1, randomSeed, limit);
            for (int node = 2; node <= calls; node++) {
                Timed<Row> next = once(server, node, randomSeed, limit);
                all = new Timed<>(next.result(), all.seconds() + next.seconds())
                        .withCharged(Math.max(all.chargedBytes(), next.chargedBytes()));
            }
            return all;
        } finally {
            server.limitTransactions(0);
        }
    }

    private Timed<Row> once(BenchServer server, int node, long randomSeed, Duration limit) {
        Timed<List<Row>> call = server.call(
                query,
                Map.of(
                        "ids",
                        List.of(node),
                        "config",
                        settings.withRandomSeed(randomSeed).map()),
                limit);
        Row row = call.result().get(0);
        return new Timed<>(row, column.isEmpty() ? call.seconds() : row.number(column) / 1e3)
                .withCharged(call.chargedBytes());
    }
}

package io.influence.bench.contestants;

import io.influence.bench.contestants.EmbeddedNeo4j.Row;
import io.influence.bench.judges.OutbreakJudge;
import io.influence.bench.measuring.Timed;
import io.influence.bench.workloads.Outbreak;
import io.influence.bench.workloads.Settings;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Calls influence.block or influence.block.stats, and reads a plan from the rows. */
public final class BlockCalls {
    private BlockCalls() {}

    public static Timed<List<Row>> call(
            EmbeddedNeo4j database,
            Outbreak outbreak,
            List<Integer> targets,
            Settings settings,
            boolean stats,
            Duration limit) {
        String procedure = stats
                ? "influence.block.stats(config) YIELD projectMillis, computeMillis RETURN projectMillis, computeMillis"
                : "influence.block(config) YIELD node, source, target RETURN id(node) AS node, id(source) AS source, id(target) AS target";
        String query = """
                WITH $config AS given,
                     COLLECT { MATCH (n) WHERE id(n) IN $sources RETURN n } AS sources,
                     COLLECT { MATCH (n) WHERE id(n) IN $targets RETURN n } AS targets
                WITH given {.*, sources: nullIf(sources, []), targets: nullIf(targets, [])} AS config
                CALL\s""" + procedure;
        return database.call(
                query, Map.of("config", settings.map(), "sources", outbreak.sources(), "targets", targets), limit);
    }

    public static List<Integer> nodes(List<Row> plan) {
        return plan.stream()
                .map(row -> row.number("node"))
                .filter(Double::isFinite)
                .map(Double::intValue)
                .toList();
    }

    public static Set<OutbreakJudge.Pair> links(List<Row> plan) {
        return plan.stream()
                .filter(row -> Double.isFinite(row.number("source")))
                .map(row -> new OutbreakJudge.Pair((int) row.number("source"), (int) row.number("target")))
                .collect(Collectors.toSet());
    }
}

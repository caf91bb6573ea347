package io.influence.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.neo4j.graphdb.Transaction;

/** What the reference promises of a procedure's rows whatever the config, checked in the transaction that gave them. */
record SoundResult(Transaction transaction, Map<String, Object> arguments, List<Map<String, Object>> rows) {
    private static final double ROUNDING_PERCENT = 1e-7;

    /** {@code procedure} is its name without {@code influence.}. */
    void assertFor(String procedure) {
        rows.forEach(row -> row.forEach(SoundResult::assertFiniteAndNotNegative));
        rows.forEach(this::assertNoNumberWasAltered);
        switch (procedure) {
            case "skim", "greedy" -> assertRanking();
            case "skim.stats" -> assertSameAsStream(only());
            case "skim.write" -> assertRanksAreStored(only());
            case "skim.estimate" ->
                assertThat((Long) only().get("bytesMin")).isBetween(1L, (Long) only().get("bytesMax"));
            case "evaluate" -> assertExplained(only(), again("explain($seeds, $config)"));
            case "explain" -> assertExplained(again("evaluate($seeds, $config)").get(0), rows);
            case "trace" ->
                assertThat(rows)
                        .extracting(row -> row.get("node"))
                        .doesNotHaveDuplicates()
                        .containsAll(rows.stream().map(row -> row.get("seed")).toList());
            case "curve" ->
                assertThat(rows)
                        .isNotEmpty()
                        .allSatisfy(row -> assertThat((Double) row.get("share")).isLessThanOrEqualTo(1));
            case "block" ->
                assertThat(rows)
                        .allSatisfy(row -> assertThat(row.get("node") == null).isEqualTo(row.get("source") != null));
            case "block.stats" ->
                assertThat((Double) only().get("influence")).isLessThanOrEqualTo((Double) only().get("before"));
            default -> throw new AssertionError("Nothing is known of the rows of " + procedure);
        }
    }

    private Map<String, Object> only() {
        assertThat(rows).hasSize(1);
        return rows.get(0);
    }

    private static void assertFiniteAndNotNegative(String column, Object value) {
        if (value instanceof Number number && !column.equals("at")) {
            assertThat(number.doubleValue()).as(column).isBetween(0.0, Double.MAX_VALUE);
        }
    }

    /** A number that is accepted is used as given: not rounded, wrapped or clamped. */
    private void assertNoNumberWasAltered(Map<String, Object> row) {
        if (row.get("configuration") instanceof Map<?, ?> used && arguments.get("config") instanceof Map<?, ?> given) {
            given.forEach((key, value) -> {
                // With nothing random there is one instance, however many are asked for.
                if (value instanceof Number number && !key.equals("monteCarloSimulations")) {
                    assertThat(((Number) used.get(key)).doubleValue())
                            .as("%s", key)
                            .isEqualTo(number.doubleValue() + 0.0);
                }
            });
        }
    }

    private void assertRanking() {
        assertThat(rows).extracting(row -> row.get("elementId")).doesNotHaveDuplicates();
        for (int place = 0; place < rows.size(); place++) {
            Map<String, Object> row = rows.get(place);
            double gain = (Double) row.get("marginalGain");
            assertThat(row).containsEntry("rank", place + 1L);
            assertThat(gain).isPositive();
            if (place > 0) {
                assertClose(row.get("influence"), (Double) rows.get(place - 1).get("influence") + gain);
            }
        }
    }

    private void assertSameAsStream(Map<String, Object> stats) {
        List<Map<String, Object>> seeds = again("skim($config)");
        assertThat(stats).containsEntry("seedCount", (long) seeds.size());
        if (!seeds.isEmpty()) {
            assertClose(
                    stats.get("influence"), (Double) seeds.get(seeds.size() - 1).get("influence"));
        }
        if (stats.get("approximationRatio") instanceof Double ratio) {
            assertThat(ratio).isLessThanOrEqualTo(1);
        }
    }

    private void assertRanksAreStored(Map<String, Object> written) {
        Object property = ((Map<?, ?>) written.get("configuration")).get("writeProperty");
        List<Object> ranks = transaction
                .execute(
                        "MATCH (n) WITH n[$key] AS rank WHERE rank IS NOT NULL RETURN rank ORDER BY rank",
                        Map.of("key", property))
                .columnAs("rank")
                .stream()
                .toList();
        assertThat(ranks)
                .isEqualTo(LongStream.rangeClosed(1, (Long) written.get("seedCount"))
                        .boxed()
                        .toList());
    }

    private static void assertExplained(Map<String, Object> evaluation, List<Map<String, Object>> shares) {
        assertThat(shares).extracting(row -> row.get("node")).doesNotHaveDuplicates();
        assertClose(
                evaluation.get("influence"),
                shares.stream().mapToDouble(row -> (Double) row.get("utility")).sum());
    }

    private List<Map<String, Object>> again(String call) {
        String fitted = arguments.containsKey("config") ? call : call.replace(", $config", "");
        return transaction.execute("CALL influence." + fitted, arguments).stream()
                .toList();
    }

    private static void assertClose(Object actual, double expected) {
        assertThat((Double) actual).isCloseTo(expected, withinPercentage(ROUNDING_PERCENT));
    }
}

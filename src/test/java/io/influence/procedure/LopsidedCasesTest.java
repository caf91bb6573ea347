package io.influence.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.influence.support.Effort;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Graphs in which one part outweighs the rest, or all hangs on a rare event. The expected values are worked by hand. */
class LopsidedCasesTest extends Cases {
    private static final String LINEAR = "utility: 'distance', decay: 'linear', orientation: 'UNDIRECTED', ";

    /** Arcs from the hub to as many leaves of its own, each ending in {@code suffix}. */
    private static String star(String hub, int leaves, String suffix) {
        return arcs(leaves, leaf -> hub + ">" + hub + "_" + leaf + suffix);
    }

    private static String arcs(int count, IntFunction<String> arc) {
        return IntStream.range(0, count).mapToObj(arc).collect(Collectors.joining(", "));
    }

    private Map<String, Object> stats(String config) {
        return one("CALL influence.skim.stats({" + config + "})");
    }

    private Map<String, Object> score(String name, String config) {
        return one("CALL influence.scores({" + config + "}) YIELD node, influence, standardError WHERE node.name = '"
                + name + "' RETURN influence, standardError");
    }

    private static double number(Map<String, Object> row, String column) {
        return (Double) row.get(column);
    }

    private static void assertCovers(Map<String, Object> row, double truth, double mostError) {
        assertThat(number(row, "standardError")).isPositive().isLessThan(mostError);
        assertThat(number(row, "influence")).isCloseTo(truth, within(3 * number(row, "standardError")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"seedSetSize: 3", "groupProperty: 'team', maxPerGroup: 1"})
    void cheapSeedsDoNotFillThePlacesThatABudgetCouldFillBetter(String places) {
        db.query(
                "UNWIND [1, 2, 3] AS team CREATE (:N {name: 'cheap', worth: 2, fee: 1, team: team}), (:N {name: 'dear', worth: 100, fee: 60, team: team})");
        for (String procedure : List.of("skim", "greedy")) {
            assertThat(seeds(procedure, "nodeWeightProperty: 'worth', costProperty: 'fee', budget: 180, " + places))
                    .containsExactly("dear+100", "dear+100", "dear+100");
        }
    }

    @Test
    void freeCrumbsDoNotHideTheBestSeedThatMoneyBuys() {
        graph(arcs(8, i -> star("rich" + 5 * (i + 1), 5 * (i + 1), "")) + ", "
                + arcs(600, i -> star("poor" + i, 1 + i % 5, "")));
        db.query(
                "MATCH (n) WITH n, toInteger(n.name STARTS WITH 'rich') AS rich SET n.fee = rich, n.worth = 1e9 ^ rich");
        for (int seed = 0; seed < Effort.of(3, 8); seed++) {
            assertThat(skim(
                            "propagationProbability: 0.9, nodeWeightProperty: 'worth', costProperty: 'fee', budget: 1, randomSeed: "
                                    + seed))
                    .anyMatch(row -> row.startsWith("rich40+"));
        }
    }

    @Test
    void theFirstSeedIsNotTheLargestHubIfAnotherNodeReachesItAndMore() {
        graph(star("H", 20_000, ":1.5") + ", " + star("K", 1_800, ":1.5") + ", R>H:1, R>K:1, "
                + arcs(6, i -> star("S" + i, 2_000, ":1.5")));
        for (String effort : List.of("", ", sketchSize: 4096, verifyPicks: true", ", sketchSize: 4096")) {
            assertThat(skim("utility: 'distance', horizon: 3, seedSetSize: 1, " + WEIGHTED + effort))
                    .containsExactly("R+21803");
        }
    }

    @Test
    void aSmallGainBesideALargeOverlapIsScoredExactly() {
        graph(arcs(10_000, i -> "s>x" + i + ", c>x" + i) + ", " + star("c", 50, ""));
        for (int seed = 0; seed < 3; seed++) {
            assertThat(score(
                            "c",
                            "utility: 'distance', horizon: 1, existingSeeds: " + ids("s") + ", randomSeed: " + seed))
                    .isEqualTo(Map.of("influence", 51.0, "standardError", 0.0));
        }
    }

    @Test
    void errorsCoverARarePrizeBehindCertainArcs() {
        graph(arcs(300, i -> "u" + i + ">f" + i + ", f" + i + ">hub") + ", " + star("hub", 200, ""));
        String model = "propagationProbability: 'weightedCascade'";
        List<Map<String, Object>> blind = db.query(
                "CALL influence.scores({" + model + "}) YIELD node, influence, standardError"
                        + " WHERE node.name STARTS WITH 'u' AND influence = 2 RETURN node.name AS name, influence, standardError");
        assertThat(blind).hasSizeGreaterThan(90).allSatisfy(row -> assertCovers(row, 2.67, 1.5));
        assertCovers(evaluation((String) blind.get(0).get("name"), model), 2.67, 1.5);
    }

    /** One toss of a fair coin has a deviation of 1/2, so the mean of 64 has one of 1/16. */
    @Test
    void anErrorLeavesOutWhatTheModelCannotReach() {
        graph("a>hub:1, " + star("hub", 1000, ":1"));
        assertCovers(score("a", "utility: 'explicit', propagationProbability: 0.5, " + WEIGHTED), 0.5, 0.07);
    }

    @Test
    void noScorePassesTheNumberOfNodes() {
        graph(arcs(79, i -> "hub>g" + i + ":2, g" + i + ">hub:1"));
        assertThat(db.query("CALL influence.scores({timeProperty: 'w', " + SURE
                        + "}) YIELD influence, standardError RETURN DISTINCT influence, standardError"))
                .containsExactly(Map.of("influence", 80.0, "standardError", 0.0));
    }

    @Test
    void underATargetKeptRanksMayNotCostMore() {
        graph(arcs(100, i -> "dear>x" + i + ", cheap>x" + i));
        db.query(
                "MATCH (n) SET n.fee = CASE n.name WHEN 'dear' THEN 1e6 ELSE 1 END, n.influenceRank = CASE n.name WHEN 'dear' THEN 1 END");
        assertThat(one("CALL influence.skim.write({costProperty: 'fee', targetInfluence: 100, keepWithin: 0, " + SURE
                        + "})"))
                .containsEntry("totalCost", 1.0);
        assertThat(one("MATCH (n {influenceRank: 1}) RETURN n.name AS name")).containsEntry("name", "cheap");
    }

    @Test
    void findingNoSeedByBadLuckIsNotCertifiedAsOptimal() {
        graph("a>b");
        String config = "candidates: " + ids("a") + ", targets: " + ids("b") + ", budget: 5, propagationProbability: ";
        Map<String, Object> unlucky = stats(config + "0.00001");
        assertThat(unlucky).containsEntry("seedCount", 0L).containsEntry("approximationRatio", 0.0);
        assertThat(unlucky.get("warnings").toString()).contains("although a path exists", "`monteCarloSimulations`");
        assertThat(stats(config + "0")).containsEntry("approximationRatio", 1.0).containsEntry("warnings", List.of());
    }

    @Test
    void aPathThatNoInstanceTakesGivesAnErrorAndAWarning() {
        graph("a>b, b>c, c>d");
        String config = "propagationProbability: 0.1, monteCarloSimulations: 16, targets: ";
        Map<String, Object> rare = evaluation("a", config + ids("d"));
        assertThat(rare).containsEntry("influence", 0.0);
        assertCovers(rare, 0.001, 0.02);
        assertThat(rare.get("warnings").toString()).contains("although a path exists");
        assertThat(db.query("CALL influence.scores({candidates: " + ids("a") + ", " + config + ids("d")
                                + "}) YIELD warnings RETURN warnings")
                        .toString())
                .contains("although a path exists");
        assertThat(evaluation("b", config + ids("a")))
                .containsEntry("standardError", 0.0)
                .containsEntry("warnings", List.of());
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ", horizon: 1000"})
    void theMeanDistanceLeavesOutWhatIsUnreached(String horizon) {
        graph("a>b:10, b>c:10, c>d:10, d>e:10");
        db.query("CREATE (:N {name: 'z'})");
        String config = LINEAR + WEIGHTED + ", seedSetSize: 1" + horizon;
        for (Map<String, Object> row : List.of(stats(config), evaluation("c", config))) {
            assertThat(number(row, "meanDistance")).isEqualTo(12);
            assertThat(number(row, "maxDistance")).isEqualTo(20);
            assertThat(number(row, "unreached")).isCloseTo(1 / 6.0, within(1e-12));
        }
        Map<?, ?> shown = (Map<?, ?>) stats(config).get("configuration");
        assertThat((Double) shown.get("horizon")).isBetween(40.0, horizon.isEmpty() ? 80 : 1000.0);
        assertThat(db.query("CALL influence.skim($shown) YIELD node RETURN node.name AS name", Map.of("shown", shown)))
                .containsExactly(Map.of("name", "c"));
    }

    @Test
    void theMeanDistanceReachesPastWhereADecayVanishesAndIsNullForOtherModels() {
        graph("a>b:1, b>c:1000");
        assertThat(evaluation("a", "utility: 'distance', decay: 'exponential', " + WEIGHTED))
                .containsEntry("meanDistance", 334.0)
                .containsEntry("maxDistance", 1001.0)
                .containsEntry("unreached", 0.0);
        for (String other :
                List.of(SURE, "utility: 'reverseRank', decay: 'linear'", "utility: 'distance', aggregation: 'sum'")) {
            assertThat(evaluation("a", other))
                    .containsEntry("meanDistance", null)
                    .containsEntry("maxDistance", null)
                    .containsEntry("unreached", null);
        }
    }

    @Test
    void theLongestDistanceIsOfTheNodesThatCountAndAMeanOverInstances() {
        graph("a>b:1, b>c:10, c>d:100");
        String distance = "utility: 'distance', " + WEIGHTED;
        assertThat(evaluation("a", distance + ", horizon: 50")).containsEntry("maxDistance", 11.0);
        assertThat(evaluation("a", distance + ", targets: " + ids("b"))).containsEntry("maxDistance", 1.0);
        assertThat(evaluation("c", distance + ", targets: " + ids("b"))).containsEntry("maxDistance", null);

        String byChance = distance + ", propagationProbability: 0.5, monteCarloSimulations: 20000";
        assertThat(number(evaluation("a", byChance), "maxDistance"))
                .isCloseTo(1 / 4.0 + 11 / 8.0 + 111 / 8.0, within(1.0));
        assertThat(evaluation("a", byChance + ", targets: " + ids("c"))).containsEntry("maxDistance", 11.0);
    }

    @Test
    void aFarHorizonDoesNotHideABetterSet() {
        graph(arcs(9, i -> "n" + i + ">n" + (i + 1) + ":1"));
        assertThat(stats(LINEAR + WEIGHTED + ", horizon: 1e11, seedSetSize: 2, refine: true"))
                .containsEntry("meanDistance", 1.2)
                .containsEntry("warnings", List.of());
        assertThat(stats(LINEAR + WEIGHTED + ", horizon: 1e17").get("warnings").toString())
                .contains("Leave `horizon` out");
    }
}

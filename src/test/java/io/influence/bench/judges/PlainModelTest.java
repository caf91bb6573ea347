package io.influence.bench.judges;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.influence.bench.workloads.EdgeList;
import io.influence.bench.workloads.PickedSeeds;
import io.influence.bench.workloads.Settings;
import io.influence.bench.workloads.SmallGraphs;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The judges that read a config map, against values worked by hand. */
class PlainModelTest {
    private static final Settings HOPS = new Settings(Map.of("utility", "distance"));
    private static final Settings LENGTHS = HOPS.with("relationshipWeightProperty", Settings.WEIGHT);
    private static final Settings RANKS = LENGTHS.with("utility", "reverseRank");
    private static final String PATH = "0 1,1 2,2 3,3 4";
    private static final String TWO_ROUTES = "0 1 5,1 2 3,0 2 1,3 2 9";
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    @TempDir
    Path folder;

    @Test
    void decaysFollowTheirFormulas() throws IOException {
        EdgeList path = SmallGraphs.read(folder, PATH, false);

        assertInfluence(path, HOPS.with(Map.of("decay", "linear", "horizon", 10L)), 1 + 2 * 0.9 + 2 * 0.8, 2);
        assertInfluence(path, HOPS.with("horizon", 1L), 3, 2);
        assertInfluence(path, HOPS, 1 + 2 / 2.0 + 2 / 3.0, 2);
        assertInfluence(path, HOPS.with("decay", "inverse"), 1 + 2 + 2 / 2.0, 2);
        assertInfluence(path, HOPS.with(Map.of("decay", "exponential", "decayRate", Math.log(2))), 1 + 1 + 0.5, 2);
    }

    @Test
    void eachUtilityReadsTheWeightsInItsOwnWay() throws IOException {
        EdgeList graph = SmallGraphs.read(folder, TWO_ROUTES, true);

        assertInfluence(graph, LENGTHS, 1 + 1 / 6.0 + 1 / 2.0, 0);
        assertInfluence(graph, LENGTHS.with("utility", "survival"), 9 + 5 + 3, 0);
        assertInfluence(graph, LENGTHS.with("utility", "explicit"), 5 + 3, 0, 1);
        assertInfluence(graph, RANKS, 1 + 1 / 2.0 + 1 / 2.0, 0);
        assertInfluence(graph, new Settings(Map.of("propagationProbability", 1.0)), 2, 1);
    }

    @Test
    void laterLevelsCountByTheirWeights() throws IOException {
        EdgeList graph = SmallGraphs.read(folder, TWO_ROUTES, true);
        Settings explicit = LENGTHS.with("utility", "explicit");

        assertInfluence(graph, explicit.with("aggregation", List.of(1.0, 0.5)), 5 + 9 + 0.5 * 3, 0, 1, 3);
        assertInfluence(graph, explicit.top3(), 5 + 9 + 3 + 1, 0, 1, 3, 3);
        assertInfluence(graph, explicit.with("nodeWeightProperty", Settings.WORTH), 9 * graph.worth(2), 3);
    }

    @Test
    void anExponentialLengthIsWithinItsMeanAsOftenAsTheorySays() throws IOException {
        var model = new PlainModel(
                SmallGraphs.read(folder, "0 1 2", true),
                LENGTHS.with(Map.of("weightDistribution", "exponential", "horizon", 2L)));

        assertThat(mean(model, 20_000, 0)).isCloseTo(2 - Math.exp(-1), within(0.015));
    }

    @Test
    void aKeyThatNoJudgeKnowsIsNotIgnored() {
        assertThatThrownBy(() -> new PlainModel(EdgeList.generate(2, 1), HOPS.with("diffusion", "linearThreshold")))
                .hasMessageContaining("diffusion");
    }

    @Test
    void greedyFallsShortOfTheOptimumWhereTheMiddleOverlapsBothSides() throws IOException {
        // Node 0 covers 2 to 5. Node 7 covers 1 to 3, and node 8 covers 4 to 6.
        String arcs = "0 2 1,0 3 1,0 4 1,0 5 1,7 1 1,7 2 1,7 3 1,8 4 1,8 5 1,8 6 1";
        var exact = new ExactGreedy(
                new PlainModel(SmallGraphs.read(folder, arcs, true), LENGTHS.with("utility", "explicit")));

        assertThat(exact.choose(9)).containsExactly(0, 7, 8);
        assertThat(exact.optimum(2)).isEqualTo(6);
        assertThat(exact.worstPick(List.of(0, 8, 7), 9)).isEqualTo(1);
        assertThat(exact.worstPick(List.of(7, 8), 2)).isEqualTo(3 / 4.0);
        assertThat(exact.worstPick(List.of(0, 0), 2)).isZero();
        assertThat(exact.worstPick(List.of(0), 2))
                .as("a ranking that stops early")
                .isZero();
    }

    @Test
    void sampledRanksGiveTiedNodesTheLargerRank() throws IOException {
        // Into node 3: itself, then node 1, then nodes 0 and 2, tied.
        InstanceJudge judge = InstanceJudge.of(SmallGraphs.read(folder, "0 1 1,1 3 2,2 3 3", true), RANKS);

        assertThat(mean(judge, 30, 0)).isCloseTo(1 + 1 / 2.0 + 1 / 4.0, within(0.03));
        assertThat(mean(judge, 30, 2)).isCloseTo(1 + 1 / 4.0, within(0.03));
    }

    @Test
    void withRandomLengthsEitherOfTwoNeighboursIsTheNearer() throws IOException {
        InstanceJudge judge = InstanceJudge.of(
                SmallGraphs.read(folder, "0 2 1,1 2 1", true), RANKS.with("weightDistribution", "exponential"));

        assertThat(mean(judge, 30, 0)).isCloseTo(1 + (1 / 2.0 + 1 / 3.0) / 2, within(0.03));
    }

    @Test
    void aShareComparesTheMeansOfAllRuns() throws IOException {
        EdgeList graph = SmallGraphs.read(folder, "0 1,2 3,2 4", true);
        InstanceJudge certain = InstanceJudge.of(graph, new Settings(Map.of("propagationProbability", 1.0)));

        assertThat(InfluenceShare.of(certain, runs(0, 1), runs(2), PATIENCE).share())
                .isEqualTo(1.5 / 3);
    }

    @Test
    void aShareInRandomInstancesIsNearTheTruthAndExactForEqualSeeds() throws IOException {
        EdgeList graph = SmallGraphs.read(folder, "0 1,2 3,2 4", true);
        InstanceJudge judge = InstanceJudge.of(graph, new Settings(Map.of("propagationProbability", 0.98)));

        InfluenceShare share = InfluenceShare.of(judge, runs(0), runs(2), PATIENCE);

        assertThat(share.share()).isCloseTo(1.98 / 2.96, within(0.002));
        assertThat(share.standardError()).isBetween(0.0004, 0.0005);
        assertThat(InfluenceShare.of(judge, runs(2), runs(2), PATIENCE)).isEqualTo(new InfluenceShare(1, 0));
    }

    private static List<PickedSeeds> runs(Integer... seedOfEach) {
        return Stream.of(seedOfEach).map(seed -> PickedSeeds.of(List.of(seed))).toList();
    }

    private static double mean(InstanceJudge judge, int instances, int seed) {
        return IntStream.range(0, instances)
                .mapToDouble(i -> judge.influence(i, List.of(seed)))
                .average()
                .orElseThrow();
    }

    private static void assertInfluence(EdgeList graph, Settings settings, double expected, Integer... seeds) {
        assertThat(new PlainModel(graph, settings).influence(List.of(seeds))).isCloseTo(expected, within(1e-9));
    }
}

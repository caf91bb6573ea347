package io.influence.bench.judges;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.influence.bench.judges.Simulator.Spread;
import io.influence.bench.workloads.EdgeList;
import io.influence.bench.workloads.PickedSeeds;
import io.influence.bench.workloads.SmallGraphs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The benchmark's judges, against values worked by hand. */
class JudgesTest {
    private static final String DIAMOND = "0 1,0 2,1 3,2 3";

    @TempDir
    Path folder;

    @Test
    void twoRoutesToANodeAreIndependent() throws IOException {
        assertSpread(read(DIAMOND, true), OptionalDouble.of(0.5), 1 + 0.5 + 0.5 + (1 - 0.75 * 0.75), 0);
    }

    @Test
    void weightedCascadeDividesByInDegreeWithoutSelfLoops() throws IOException {
        assertSpread(read(DIAMOND + ",3 3", true), OptionalDouble.empty(), 3 + 0.75, 0);
    }

    @Test
    void onlyAnUndirectedEdgeCarriesInfluenceBack() throws IOException {
        assertSpread(read("0 1,1 2", false), OptionalDouble.of(0.5), 1.75, 2);
        assertSpread(read("0 1,1 2", true), OptionalDouble.of(0.5), 1, 2);
    }

    @Test
    void aRepeatedSeedCountsOnceAndIdsNeedNotBeContiguous() throws IOException {
        assertSpread(read("70 900,5 70", true), OptionalDouble.of(1), 2, 1, 1);
    }

    @Test
    void severalRunsAreAveraged() throws IOException {
        var simulator = new Simulator(read(DIAMOND, true), OptionalDouble.of(1));

        Spread spread = simulator.spread(List.of(PickedSeeds.of(List.of(0)), PickedSeeds.of(List.of(3))));

        assertThat(spread.mean()).isCloseTo((4 + 1) / 2.0, within(1e-3));
    }

    @Test
    void simulatesUntilTheStandardErrorIsSmall() throws IOException {
        Spread spread =
                new Simulator(read("0 1", true), OptionalDouble.of(0.5)).spread(List.of(PickedSeeds.of(List.of(0))));

        assertThat(spread.standardError() / spread.mean()).isCloseTo(0.0015, within(0.0002));
    }

    @Test
    void exactRanksGiveTiedNodesTheLargerRank() throws IOException {
        // Into node 3: itself at 0, node 1 at 0.2, then nodes 0 and 2 tied at 0.1 + 0.2 = 0.3.
        var ranks = new RankJudge(read("0 1 0.1,1 3 0.2,2 3 0.3,0 3 9", true), List.of(2, 1, 0));

        assertThat(ranks.influence(List.of(2), 1)).isCloseTo(1 + 1 / 4.0, within(1e-12));
        assertThat(ranks.influence(List.of(0), 1)).isCloseTo(1 + 1 / 2.0 + 1 / 4.0, within(1e-12));
        assertThat(ranks.influence(List.of(0, 1), 1)).isCloseTo(1 + 1 + 1 / 2.0, within(1e-12));
        assertThat(ranks.influence(List.of(0, 1, 2), 2)).isCloseTo(1 + 1.5 + 1 + 0.75, within(1e-12));
    }

    @Test
    void aBadLineIsQuoted() {
        assertThatThrownBy(() -> read("0 1,seven", true)).hasMessageContaining("'seven'");
    }

    private static void assertSpread(EdgeList edges, OptionalDouble probability, double expected, Integer... seeds) {
        Spread spread = new Simulator(edges, probability).spread(List.of(PickedSeeds.of(Arrays.asList(seeds))));

        // Four of the standard errors that the simulator aims for.
        assertThat(spread.mean()).isCloseTo(expected, within(0.006 * expected));
    }

    private EdgeList read(String edges, boolean directed) throws IOException {
        return SmallGraphs.read(folder, edges, directed);
    }
}

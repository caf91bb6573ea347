package io.influence.projection.warnings;

import static org.assertj.core.api.Assertions.assertThat;

import io.influence.graph.ArcBuffer;
import io.influence.graph.Graph;
import io.influence.graph.GraphBuilder;
import io.influence.graph.Nodes;
import io.influence.runtime.Host;
import io.influence.runtime.Job;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Against all shortest paths by Floyd and Warshall. */
class HopBoundTest {
    private static final int FAR = 1000;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void itProvesNothingFalseAndAllThatIsGenerous(boolean undirected) {
        Random random = new Random(1);
        for (int trial = 0; trial < 500; trial++) {
            int nodes = 2 + random.nextInt(14);
            Job run = new Job(Host.UNLIMITED, 1);
            GraphBuilder builder = new GraphBuilder(run, List.of());
            ArcBuffer arcs = builder.newBuffer();
            int[][] hops = new int[nodes][nodes];
            Arrays.stream(hops).forEach(row -> Arrays.fill(row, FAR));
            for (int arc = random.nextInt(2 * nodes); arc >= 0; arc--) {
                int[] ends = {random.nextInt(nodes), random.nextInt(nodes)};
                for (int from = 0; from < (undirected ? 2 : 1); from++) {
                    arcs.add(ends[from], ends[1 - from], new double[0]);
                    hops[ends[from]][ends[1 - from]] = 1;
                }
            }
            Graph graph = builder.build(new Nodes(nodes, null, Integer::toString));
            int longest = longestDistance(hops);
            for (int bound = 0; bound < longest; bound++) {
                assertThat(HopBound.isProved(graph, bound, run))
                        .as("trial %d", trial)
                        .isFalse();
            }
            assertThat(HopBound.isProved(graph, 2 * longest, run))
                    .as("trial %d", trial)
                    .isTrue();
        }
    }

    private static int longestDistance(int[][] hops) {
        for (int via = 0; via < hops.length; via++) {
            hops[via][via] = 0;
            for (int[] from : hops) {
                for (int to = 0; to < hops.length; to++) {
                    from[to] = Math.min(from[to], from[via] + hops[via][to]);
                }
            }
        }
        return Arrays.stream(hops)
                .flatMapToInt(Arrays::stream)
                .filter(length -> length < FAR)
                .max()
                .orElse(0);
    }
}

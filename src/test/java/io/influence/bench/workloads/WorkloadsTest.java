package io.influence.bench.workloads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkloadsTest {
    @TempDir
    Path folder;

    @Test
    void aMedianProblemTakesTheLaterLengthOfARepeatedPair() throws IOException {
        var problem = new MedianProblem(1, 0);
        SmallGraphs.gzip(problem.file(folders()), " 3 3 2 \n 1 2 30 \n 2 3 5 \n 2 1 70 \n");

        assertThat(edges(problem.load(folders()))).containsExactly("0 1 70.0", "1 2 5.0");
        assertThat(problem.seedCount(folders())).isEqualTo(2);

        SmallGraphs.gzip(problem.file(folders()), "3 3 2\n1 2 30\n");
        assertThatThrownBy(() -> problem.load(folders())).hasMessageContaining("as many edges");
    }

    @Test
    void sanFranciscosSitesAreWorthNothingAndItsTractsTheirDemand() throws IOException {
        Files.writeString(
                folder.resolve("san-francisco.csv"),
                "distance,name,DestinationName,demand\n5,S,t,40\n6,S,u,7\n8,R,t,40\n");

        EdgeList city = Dataset.SAN_FRANCISCO.load(folders());

        assertThat(edges(city)).containsExactly("0 2 5.0", "0 3 6.0", "1 2 8.0");
        assertThat(IntStream.range(0, 4).mapToDouble(city::worth)).containsExactly(0.0, 0.0, 40.0, 7.0);
        assertThat(IntStream.range(0, 4).filter(city::isSite)).containsExactly(0, 1);
    }

    @Test
    void aPartKeepsTheEdgesAmongItsNodes() throws IOException {
        assertThat(edges(SmallGraphs.read(folder, "0 2 1,1 0 2,2 1 3", true).firstNodes(2)))
                .containsExactly("1 0 2.0");
    }

    @Test
    void aCachedValueIsMadeOnceAndAFailureLeavesNone() throws IOException {
        var cache = new DiskCache(folder.resolve("cache"));

        assertThatThrownBy(() -> cache.file("key", () -> {
                    throw new IOException("no graph");
                }))
                .hasMessage("no graph");
        cache.file("key", () -> "first");

        assertThat(DiskCache.read(cache.file("key", () -> "second"), String.class))
                .isEqualTo("first");
    }

    @Test
    void onlyAGainAboveTheOneBeforeRises() {
        assertThat(PickedSeeds.of(List.of(), List.of(5.0, 6.0, 6.0, 2.0, 3.0), 0)
                        .risingGains())
                .isEqualTo(2);
    }

    private Dataset.Folders folders() {
        return new Dataset.Folders(folder, folder);
    }

    private static List<String> edges(EdgeList graph) {
        List<String> edges = new ArrayList<>();
        graph.forEachEdge((source, target, weight) -> edges.add(source + " " + target + " " + weight));
        return edges;
    }
}

package io.influence.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.influence.demo.Options.Orientation;
import io.influence.demo.edgelist.Edge;
import io.influence.demo.edgelist.EdgeList;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.IOUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;

class DemoTest {
    @TempDir
    Path scratch;

    @Test
    void printsTheSeedsOfAUsersFileAndLeavesNothingBehind() throws IOException {
        // The hub has the most arcs, but none of them works.
        Path file = Files.writeString(scratch.resolve("my edges.csv"), """
                from;to;chance
                it's 100%;b;1
                b;c;1
                hub;b;0
                hub;c;0
                hub;it's 100%;0
                """);

        try (JavaProcess demo = demo("edges=" + file)) {
            assertThat(demo.outputAfterExit(0))
                    .contains("semicolon-separated, header on line 1", "4 (:Node) nodes and 5 [:LINKS_TO]")
                    .containsPattern("1 +it's 100% +3.0 +3.0\\R +2 +hub +1.0 +4.0\\R\\R")
                    .containsPattern("these seeds +4.0 ")
                    .doesNotContain("WARN", "Exception");
        }
        assertThat(scratch).isDirectoryNotContaining("glob:**influence-demo*");
    }

    @Test
    void servesBrowserAndTheSampleUntilStopped() throws IOException {
        try (JavaProcess demo = demo("serve=true")) {
            URI browser = URI.create(demo.awaitOutput("Browser: (http://127.0.0.1:\\S+)\\R"));
            assertThat(IOUtils.toString(browser, StandardCharsets.UTF_8)).contains("Neo4j Browser");
            assertThat(Double.parseDouble(demo.awaitOutput("these seeds +(\\S+)")))
                    .isGreaterThan(Double.parseDouble(demo.awaitOutput("highest degree +(\\S+)")));
            try (Driver driver = GraphDatabase.driver(demo.awaitOutput("Bolt: +(\\S+)"))) {
                String drawing = demo.awaitOutput("(?s)paste this into Browser:(.*?);");
                assertThat(driver.executableQuery(drawing).execute().records())
                        .extracting(row -> row.get("seed").asNode().hasLabel("Seed"))
                        .containsExactly(true, true, true, true, true);
            }
        }
        assertThat(scratch).isDirectoryNotContaining("glob:**influence-demo*");
    }

    @Test
    void aBadFileGetsOneMessageBeforeAnyServerStarts() throws IOException {
        Path file = Files.writeString(scratch.resolve("edges.txt"), "1 2\n2 3\n3\n");

        try (JavaProcess demo = new JavaProcess(scratch, MavenLauncher.class.getName(), "edges=" + file)) {
            assertThat(demo.outputAfterExit(1).strip()).hasLineCount(1).startsWith(file + ": line 3:");
        }
    }

    @Test
    void aPortInUseIsNamed() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            assertThatThrownBy(() -> DemoServer.serving(taken.getLocalPort()))
                    .hasMessageContainingAll("port " + taken.getLocalPort(), "-Dport");
        }
    }

    @ParameterizedTest
    @CsvSource({"0.5, probabilityProperty", "1, weightedCascade", "2, weightedCascade", "-1, weightedCascade"})
    void weightsAreChancesOnlyWhenTheyLookLikeChances(double weight, String model) {
        EdgeList file = new EdgeList(List.of(new Edge("a", "b", 1.0), new Edge("b", "c", weight)), "");

        assertThat(Network.of(file, Orientation.NATURAL).config()).contains(model);
    }

    private JavaProcess demo(String... args) throws IOException {
        return new JavaProcess(scratch, Demo.class.getName(), args);
    }
}

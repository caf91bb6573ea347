package io.influence.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.influence.demo.edgelist.EdgeList;
import io.influence.support.TestDatabase;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.graphdb.Result;

/** From a file to the printed seeds. In these graphs every arc out of the best seed is certain, so its gain is exact. */
class FileSeedsTest {
    private static final String GEPHI = "Source,Target,Type,Weight\nAnn,Zed,Undirected,3\nBob,Zed,Undirected,1\n";

    @TempDir
    Path folder;

    @Test
    void gephisUndirectedEdgesWorkBothWays() throws IOException {
        assertThat(tour(GEPHI)).contains("direction 'Type'", "2 [:LINKS_TO]").containsPattern(first("Zed", 3));
    }

    @Test
    void gephisTypeMayDifferByRow() throws IOException {
        assertThat(tour("Source,Target,Type\nAnn,Zed,Undirected\nZed,Bob,Directed\nCy,Cy,Undirected\nZed,Di,\n"))
                .contains("(2 of 4)", "5 [:LINKS_TO]", "orientation: 'NATURAL'");
        assertThat(tour("Source,Target,Type\nAnn,Zed,Undirected\nBob,Zed,Undirected\nAl,Zed,Directed\nZed,Cy,Directed"))
                .containsPattern(first("Zed", 4));
    }

    @Test
    void theUsersOrientationOverridesTheFile() throws IOException {
        assertThat(tour(GEPHI, "orientation=natural"))
                .contains("orientation: 'NATURAL'", "2 [:LINKS_TO]")
                .containsPattern("(?m)^ +1 +(Ann|Bob) ");
        assertThat(tour(GEPHI.replace("Undirected", "Directed"), "orientation=undirected"))
                .containsPattern(first("Zed", 3));
    }

    @Test
    void konectsMarkIsNoMereComment() throws IOException {
        assertThat(tour("% sym unweighted\n1 3\n2 3\n")).containsPattern(first("3", 3));
    }

    @Test
    void aSymmetricMatrixIsUndirected() throws IOException {
        assertThat(tour("%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n3 1\n3 2\n"))
                .contains("3 (:Node) nodes and 2 [:LINKS_TO]", "orientation: 'UNDIRECTED'")
                .containsPattern(first("3", 3));
    }

    @Test
    void pajeksNodesGoByTheirLabelsAndNeedNoEdge() throws IOException {
        assertThat(tour("*Vertices 3\n1 \"Ann Lee\"\n2 \"Bo\"\n3 \"Cy\"\n*Arcs\n2 1\n"))
                .contains("3 (:Node) nodes and 1 [:LINKS_TO]")
                .containsPattern(first("Bo", 2));
    }

    /** Were the times left out, a would reach all five. */
    @Test
    void aNamedTimeIsFollowed() throws IOException {
        assertThat(tour("140 a b\n100 b c\n120 c d\n130 d e\n", "columns=2,3,time=1"))
                .contains("time column 1", "5 (:Node) nodes", "timeProperty: 'time'")
                .containsPattern(first("b", 4))
                .containsPattern("influence.curve:\\R +100 +3.0 +#{24}\\R")
                .containsPattern(" 120 +4.0 +#{32}\\R")
                .containsPattern(" 130 +5.0 +#{40}\\R$");
        assertThat(tour(GEPHI)).doesNotContain("influence.curve");
        assertThat(tour(
                        "from,to,type,day\nb,a,undirected,2026-01-01\nb,c,directed,2026-01-02\nc,d,directed,2025-12-31",
                        "columns=from,to,time=day"))
                .contains("4 [:LINKS_TO]")
                .containsPattern("(?m)^ +1 +[ab] +3\\.0 ");
    }

    @Test
    void idSpacesKeepEqualNumbersApart() throws IOException {
        assertThat(tour(":START_ID(Person),:END_ID(Shop)\n1,2\n2,3\n")).contains("4 (:Node) nodes and 2 [:LINKS_TO]");
        assertThat(tour("user,film\n1,2\n2,3\n")).contains("3 (:Node) nodes", "add -Dbipartite");
        assertThat(tour("user,film\n1,2\n2,3\n", "bipartite=true")).contains("4 (:Node) nodes");
        assertThat(tour(":START_ID(A),:END_ID(B)\n1,2\n2,3\n", "bipartite=false"))
                .contains("3 (:Node) nodes");
    }

    private static String first(String name, int gain) {
        return "(?m)^ +1 +" + name + " +" + gain + "\\.0 ";
    }

    private String tour(String text, String... option) throws IOException {
        Path file = Files.writeString(folder.resolve("graph"), text);
        Options options = Options.parse("edges=" + file, option.length == 0 ? "orientation=" : option[0]);
        Network network = Network.of(EdgeList.read(file, options.hints()), options.orientation());
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        Tour tour = new Tour(network, TestDatabase.empty().service(), new PrintStream(printed, true, UTF_8));
        tour.load();
        tour.showSeeds();
        boolean draws = tour.database().executeTransactionally(tour.drawingQuery(), Map.of(), Result::hasNext);
        assertThat(draws).isTrue();
        return printed.toString(UTF_8);
    }
}

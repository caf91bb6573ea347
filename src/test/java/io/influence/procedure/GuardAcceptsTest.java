package io.influence.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rankings of ours, which a write must replace without {@code overwrite}. */
class GuardAcceptsTest extends GuardCases {
    private static final int NODES = 300;

    /** A line for each seed, with its age and gain: what 0.1.0 computes for {@code 'ALL'} on the grown graph. */
    private static final Path RELEASED = Path.of("src/test/resources/io/influence/procedure/ranking-0.1.0.csv");

    private void storeReleasedRanking(int seeds, boolean withGains) throws IOException {
        grownGraph(NODES, true);
        List<List<String>> rows = Files.readAllLines(RELEASED).stream()
                .map(line -> List.of(line.split(",")))
                .toList();
        db.query("""
                MATCH (n) WITH n ORDER BY n.age WITH collect(n) AS nodes
                UNWIND range(1, $seeds) AS rank WITH rank, $rows[rank - 1] AS row, nodes
                WITH rank, toFloat(row[1]) AS gain, nodes[toInteger(row[0]) - 1] AS n
                SET n.v = rank, n.gain = CASE WHEN $withGains THEN gain END
                """, Map.of("rows", rows, "seeds", seeds, "withGains", withGains));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            50  | false | seedSetSize: 5                                               | 5
            50  | false | seedSetSize: 5, orientation: 'REVERSE'                       | 5
            50  | true  | seedSetSize: 5, gainProperty: 'gain', utility: 'distance'    | 5
            140 | false | seedSetSize: 150, orientation: 'REVERSE'                     | 150
            300 | false | seedSetSize: 'ALL'                                           | 300
            300 | false | seedSetSize: 'ALL', sketchSize: 64                           | 300
            300 | false | seedSetSize: 5                                               | 5
            300 | true  | seedSetSize: 5                                               | 5
            300 | true  | seedSetSize: 5, gainProperty: 'gain'                         | 5
            300 | true  | seedSetSize: 5, gainProperty: 'gain', orientation: 'REVERSE' | 5
            """)
    void whatTheFirstReleaseWrote(int stored, boolean withGains, String config, long seeds) throws IOException {
        storeReleasedRanking(stored, withGains);
        assertReplaced(config, seeds);
    }

    @Test
    void aFullRankingAfterTheGraphHasDrifted() throws IOException {
        storeReleasedRanking(NODES, false);
        db.query("MATCH (n) WHERE n.age % 30 = 0 DETACH DELETE n");
        db.query("CREATE (hub:N) WITH hub MATCH (n:N) WHERE n.age % 7 = 0 CREATE (hub)-[:R]->(n)");
        assertReplaced("seedSetSize: 'ALL'", NODES - 10 + 1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            seedSetSize: 'ALL'                       | seedSetSize: 'ALL'                   | 10
            seedSetSize: 'ALL'                       | seedSetSize: 5                       | 5
            seedSetSize: 'ALL', gainProperty: 'gain' | seedSetSize: 5, gainProperty: 'gain' | 5
            """)
    void aFullRankingOfATinyGraph(String first, String second, long seeds) {
        graph(G);
        db.query(write(first));
        assertReplaced(second, seeds);
    }

    @Test
    void aFullRankingWhoseGainsAllTie() {
        db.query("UNWIND range(1, 30) AS i CREATE (:N)");
        db.query(write("seedSetSize: 'ALL'"));
        assertThat(one(write("seedSetSize: 'ALL', gainProperty: 'gain'"))).containsEntry("nodePropertiesWritten", 30L);
        assertThat(one(write("seedSetSize: 5, gainProperty: 'gain'"))).containsEntry("nodePropertiesRemoved", 50L);
    }

    @Test
    void anyPositiveIntegersUnderTheDefaultName() {
        graph(G);
        setInIdOrder("influenceRank", List.of(1001, 5, 5, 5, 5, 5, 5, 5, 5, 5));
        assertThat(one("CALL influence.skim.write({" + SURE + "})")).containsEntry("nodePropertiesRemoved", 7L);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            n.v <= 40                | DETACH DELETE n | 50
            n.v % 8 <> 0             | REMOVE n:N      | 10
            n.v = 25                 | SET n:Chief     | 10
            """)
    void whatIsLeftOfAShortRanking(String which, String change, long seeds) throws IOException {
        storeReleasedRanking(50, false);
        db.query("MATCH (n) WHERE " + which + " " + change);
        assertReplaced("nodeLabels: 'N', orientation: 'REVERSE', seedSetSize: " + seeds, seeds);
    }

    @Test
    void twoShortRankingsAtOnceAfterAllSeedsHaveLeftAndReturned() throws IOException {
        storeReleasedRanking(50, true);
        String config = "nodeLabels: 'N', seedSetSize: 50, gainProperty: 'gain'";
        db.query("MATCH (n) WHERE n.v > 0 REMOVE n:N");
        db.query(write(config));
        db.query("MATCH (n) SET n:N");
        assertReplaced(config, 50);
    }

    @Test
    void aRankingOfAllCandidatesWhoseLabelItFills() {
        grownGraph(NODES, false);
        db.query("MATCH (n) WHERE n.age <= 30 SET n:Speaker");
        db.query(write("candidates: 'Speaker', seedSetSize: 'ALL'"));
        assertReplaced("candidates: 'Speaker', seedSetSize: 5", 5);
    }
}

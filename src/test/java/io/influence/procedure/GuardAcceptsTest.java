package io.influence.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Rankings of ours, which a write must replace without {@code overwrite}. */
class GuardAcceptsTest extends GuardCases {
    private static final int NODES = 300;

    private void storeReleasedRanking(int seeds, boolean withGains) throws IOException {
        grownGraph(NODES, true);
        storeReleased("0.1.0", seeds, "v", withGains);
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
    void whatAReleaseWrote(int stored, boolean withGains, String config, long seeds) throws IOException {
        grownGraph(NODES, true);
        for (String release : List.of("0.1.0", "afa109b")) {
            for (String property : List.of("v", "influenceRank")) {
                storeReleased(release, stored, property, withGains);
                assertReplaced(property, config, seeds);
            }
        }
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

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void twoShortRankingsAtOnceAfterAllSeedsHaveLeftAndReturned(boolean withGains) throws IOException {
        storeReleasedRanking(50, withGains);
        String config = "nodeLabels: 'N', seedSetSize: 50" + (withGains ? ", gainProperty: 'gain'" : "");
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

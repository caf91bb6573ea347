package io.influence.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A write must not erase what its own call reads, and a mere likeness of names is no such thing. */
class GuardInputsTest extends GuardCases {
    private static final String ARCS = "MATCH (a)-[r]->(b) RETURN a AS source, b AS target";

    @BeforeEach
    void addGraph() {
        graph(G);
        db.query("UNWIND range(1, 30) AS i CREATE (:N)");
        db.query("MATCH ()-[r]->() SET r.score = 1.0");
    }

    /** Three tiers on forty nodes look like a short ranking. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "nodeQuery: 'MATCH (n) RETURN n AS node, coalesce(n.v, 1) AS worth', nodeWeightProperty: 'worth'",
                "nodeQuery: 'MATCH (n) RETURN n AS node, coalesce(n.v, 1) AS v', nodeWeightProperty: 'v'",
                "nodeQuery: 'MATCH (n) WHERE coalesce(n . `v`, 0) < 9 RETURN n AS node'",
                "nodeQuery: 'MATCH (n) WHERE coalesce(n[\"v\"], 0) < 9 RETURN n AS node'",
                "nodeQuery: 'MATCH (n) WHERE coalesce(n[$keys[0]], 0) < 9 RETURN n AS node', parameters: {keys: ['v']}",
                "relationshipQuery: 'MATCH (a)-->(b) WHERE NOT EXISTS { (b {v: 9}) } RETURN a AS source, b AS target'"
            })
    void aPropertyThatAQueryReadsIsSpared(String query) {
        db.query("UNWIND [['x1', 1], ['x2', 2], ['y1', 3]] AS row MATCH (n {name: row[0]}) SET n.v = row[1]");
        String config = SURE + ", seedSetSize: 2, " + query;
        assertRefused(config, "Query` reads");
        assertRefusal(() -> db.query(write(config).replace("write(", "estimate(")))
                .contains("Query` reads");
        assertReplaced(config + ", overwrite: true", 2);
    }

    @Test
    void soAreFloatsThatItReadsWhereTheGainsWouldGo() {
        db.query(write(SURE + ", seedSetSize: 2"));
        db.query("MATCH (n) WHERE n.v > 0 SET n.worth = 1 + n.v / 10.0");
        assertRefused(
                SURE + ", gainProperty: 'worth', nodeWeightProperty: 'w',"
                        + " nodeQuery: 'MATCH (n) RETURN n AS node, coalesce(n.worth, 1) AS w'",
                "`nodeQuery` reads");
    }

    @ParameterizedTest
    @ValueSource(strings = {"writeProperty: 'influenceRank'", "writeProperty: 'v', gainProperty: 'gain'"})
    void aQueryMayReadWhatIsSurelyARanking(String keys) {
        String call = "CALL influence.skim.write({" + SURE + ", seedSetSize: 2, " + keys + ", nodeQuery:"
                + " 'MATCH (n) WHERE coalesce(n.influenceRank, n.v, n.gain, 0) < 9 RETURN n AS node'})";
        db.query(call);
        assertThat(one(call)).containsEntry("ranksKept", 2L);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "probabilityProperty: 'score'",
                "probabilityProperty: 'score', relationshipQuery: '" + ARCS + ", 0.5 AS score'",
                "probabilityProperty: 'score', relationshipQuery: '" + ARCS + ", r.score AS score'",
                "nodeWeightProperty: 'score', nodeQuery: 'MATCH (n) RETURN n AS node, coalesce(n.value, 1) AS score'"
            })
    void aColumnOrARelationshipsPropertyMayShareTheName(String reading) {
        for (int run = 0; run < 2; run++) {
            assertReplaced(reading + ", gainProperty: 'score', seedSetSize: 1", 1);
        }
        assertThat(one("MATCH (n) RETURN count(n.score) AS gains")).containsEntry("gains", 1L);
    }

    @Test
    void aKeyThatNoColumnAnswersReadsTheNodes() {
        db.query("MATCH (n {name: 'A'}) SET n.v = 1");
        assertRefused(
                "nodeQuery: 'MATCH (n) RETURN n AS node', nodeWeightProperty: 'v', defaultNodeWeight: 1",
                "reads as `nodeWeightProperty`");
    }
}

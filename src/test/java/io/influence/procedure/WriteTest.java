package io.influence.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.neo4j.graphdb.Transaction;

class WriteTest extends Cases {
    @BeforeEach
    void createG() {
        graph(G);
    }

    private static String write(String config) {
        return "CALL influence.skim.write({" + SURE + ", " + config + "})";
    }

    private Object stored(String property) {
        return db.query(
                        "MATCH (n) WHERE n[$key] IS NOT NULL WITH n ORDER BY n.name"
                                + " RETURN collect(n.name + '=' + n[$key]) AS stored",
                        Map.of("key", property))
                .get(0)
                .get("stored");
    }

    private static void assertChanges(List<Map<String, Object>> rows, long written, long removed) {
        assertThat(rows.get(0))
                .containsEntry("nodePropertiesWritten", written)
                .containsEntry("nodePropertiesRemoved", removed);
    }

    @ParameterizedTest
    @EnumSource
    void aNewRankingReplacesTheOldAndCountsWhatChanged(Client client) {
        assertChanges(client.run(db, write("seedSetSize: 3, gainProperty: 'gain'")), 6, 0);
        assertThat(stored("influenceRank")).isEqualTo(List.of("A=1", "B=3", "C=2"));
        assertThat(stored("gain")).isEqualTo(List.of("A=6.0", "B=1.0", "C=3.0"));
        assertChanges(client.run(db, write("seedSetSize: 3, gainProperty: 'gain'")), 0, 0);

        graph("B>z1, B>z2, B>z3, B>z4, B>z5");
        assertChanges(client.run(db, write("seedSetSize: 1, gainProperty: 'gain'")), 2, 4);
        assertThat(stored("influenceRank")).isEqualTo(List.of("B=1"));
        assertThat(stored("gain")).isEqualTo(List.of("B=10.0"));
    }

    @ParameterizedTest
    @FieldSource("UTILITIES")
    void everyUtilityWritesWhatItStreams(String utility) {
        db.query(write("seedSetSize: 2, utility: '" + utility + "'"));
        assertThat(stored("influenceRank")).isEqualTo(List.of("A=1", "C=2"));
    }

    @ParameterizedTest
    @EnumSource
    void aRollbackUndoesTheWriteWithTheCallersOwnChanges(Client client) {
        String mark = "MATCH (a {name: 'A'}) SET a.marked = 1";
        assertChanges(client.run(db, Client.End.ROLL_BACK, mark, write("seedSetSize: 3")), 3, 0);
        assertThat(stored("influenceRank")).isEqualTo(List.of());
        assertThat(stored("marked")).isEqualTo(List.of());
    }

    @ParameterizedTest
    @EnumSource
    void noNameIsLost(Client client) {
        Object names = stored("name");
        assertThatThrownBy(() -> client.run(db, write("writeProperty: 'name'")))
                .hasMessageContainingAll("`writeProperty` is 'name'", "overwrite: true");
        assertThat(stored("name")).isEqualTo(names);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            x.v = 1001, y.v = 1002    | writeProperty: 'v'                                                | not a ranking
            x.v = 0                   | writeProperty: 'v'                                                | not a ranking
            x.v = 1.0                 | writeProperty: 'v'                                                | not a ranking
            x.v = 2.5                 | gainProperty: 'v'                                                 | has no rank
            x.v = 1, y.v = 2          | writeProperty: 'v', nodeWeightProperty: 'v', defaultNodeWeight: 1 | reads as
            x.v = 'note', x.other = 1 | writeProperty: 'other', gainProperty: 'v'                         | not a gain
            x.v = 7, x.other = 1      | writeProperty: 'other', gainProperty: 'v'                         | not a gain
            x.v = -0.5, x.other = 1   | writeProperty: 'other', gainProperty: 'v'                         | not a gain
            """)
    void otherDataIsOverwrittenOnlyOnRequest(String data, String config, String reason) {
        db.query("MATCH (x {name: 'x1'}), (y {name: 'y1'}) SET " + data);
        Object before = stored("v");
        assertRefusal(() -> db.query(write(config))).contains(reason, "overwrite: true");
        assertRefusal(() -> db.query("CALL influence.schedule.create('job', 'P1D', {" + config + "})"))
                .contains(reason);
        assertThat(stored("v")).isEqualTo(before);
        db.query(write(config + ", seedSetSize: 1, overwrite: true"));
        assertThat((List<?>) stored("v")).singleElement().asString().startsWith("A=");
    }

    @Test
    void overwritingLeavesAnIntegerWhereAnEqualFloatWas() {
        db.query("MATCH (a {name: 'A'}) SET a.v = 1.0");
        assertChanges(db.query(write("writeProperty: 'v', seedSetSize: 1, overwrite: true")), 1, 0);
        assertThat(stored("v")).isEqualTo(List.of("A=1"));
    }

    @Test
    void ranksAndGainsChangePlacesUnderUniquenessConstraints() {
        db.query("CREATE CONSTRAINT oneRank FOR (n:N) REQUIRE n.influenceRank IS UNIQUE");
        db.query("CREATE CONSTRAINT oneGain FOR (n:N) REQUIRE n.gain IS UNIQUE");
        try {
            db.query(write("seedSetSize: 2, gainProperty: 'gain'"));
            graph("C>z1, C>z2, C>z3, C>z4, C>z5, C>z6, C>z7, C>z8, C>z9");
            assertChanges(db.query(write("seedSetSize: 2, gainProperty: 'gain'")), 3, 0);
            assertThat(stored("influenceRank")).isEqualTo(List.of("A=2", "C=1"));

            // D takes the rank and the gain of A, which is no seed any more.
            graph("D>d1, D>d2, D>d3, D>d4, D>d5");
            assertChanges(db.query(write("seedSetSize: 2, gainProperty: 'gain', candidates: " + ids("C,D"))), 2, 2);
            assertThat(stored("gain")).isEqualTo(List.of("C=12.0", "D=6.0"));

            assertRefusal(() -> db.query(write("seedSetSize: 3, gainProperty: 'gain'")))
                    .contains("A constraint keeps 6.0", "'gain'");
            assertThat(stored("influenceRank")).isEqualTo(List.of("C=1", "D=2"));
        } finally {
            db.query("DROP CONSTRAINT oneRank");
            db.query("DROP CONSTRAINT oneGain");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            influenceRank | seedSetSize: 1                       | A=1
            influenceRank | seedSetSize: 2                       | A=1 C=2
            place         | seedSetSize: 1                       | A=1
            place         | seedSetSize: 2                       | A=1 C=2
            place         | seedSetSize: 3, gainProperty: 'gain' | A=1 B=3 C=2
            """)
    void aSeedMayLeaveItsLabelAndReturnWithItsOldRank(String property, String keys, String ranks) {
        String call = write("nodeLabels: 'N', writeProperty: '" + property + "', " + keys);
        db.query(call);
        db.query("MATCH (a {name: 'A'}) REMOVE a:N");
        db.query(call);
        db.query("MATCH (a {name: 'A'}) SET a:N");
        assertThat((List<?>) stored(property)).asString().contains("A=1", "B=1");

        db.query(call);
        assertThat(stored(property)).isEqualTo(List.of(ranks.split(" ")));
    }

    @Test
    void rankAndGainNeedTwoProperties() {
        assertRefusal(() -> db.query(write("gainProperty: 'influenceRank', overwrite: true")))
                .contains("gainProperty");
    }

    @Test
    void twoWritesAtOnceLeaveOneWholeRankingEvenWithNoSeedInCommon() {
        CompletableFuture<List<Map<String, Object>>> second;
        String other = write("candidates: " + ids("B"));
        try (Transaction first = db.service().beginTx()) {
            first.execute(write("seedSetSize: 2")).resultAsString();
            second = CompletableFuture.supplyAsync(() -> db.query(other));
            await().until(() -> second.isDone()
                    || !db.query("SHOW TRANSACTIONS YIELD status WHERE status STARTS WITH 'Blocked'")
                            .isEmpty());
            first.commit();
        }
        assertChanges(second.join(), 1, 2);
        assertThat(stored("influenceRank")).isEqualTo(List.of("B=1"));
    }
}

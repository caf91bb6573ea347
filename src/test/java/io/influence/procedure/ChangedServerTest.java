package io.influence.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Releases of Neo4j and GDS that lack something the plugin was built against. */
class ChangedServerTest extends Cases {
    private static final String WORTH = SURE + ", nodeWeightProperty: 'worth'";
    private static final String RANKS =
            "MATCH (n) WITH n ORDER BY n.name RETURN collect(n.name + n.influenceRank) AS r";

    @BeforeEach
    void addGraph() {
        graph(G);
        db.query("MATCH (n) SET n.worth = 2");
        db.query("CALL gds.graph.project('g', 'N', 'R', {nodeProperties: 'worth'})");
    }

    @AfterEach
    void restoreEdition() {
        ChangedServer.edition = "community";
    }

    private void assertSkimWorksWithout(String missing, String config) {
        List<String> rows = ChangedServer.call(db, missing, "SeedProcedures.skim", config);
        assertThat(rows).hasSize(3);
        assertThat(rows.get(0)).contains(id("A") + ", marginalGain=12.0");
        assertThat(rows.get(1)).contains(id("C") + ", marginalGain=6.0");
        assertThat(rows.get(2)).contains(id("B") + ", marginalGain=2.0");
    }

    /** The classes are needed at different moments: to make the reader, for nodes, for arcs, and for their values. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "org.neo4j.kernel.impl.coreapi.InternalTransaction",
                "org.neo4j.kernel.api.KernelTransaction",
                "org.neo4j.internal.kernel.api.security.AccessMode",
                "org.neo4j.internal.kernel.api.NodeCursor",
                "org.neo4j.internal.kernel.api.PropertyCursor",
                "org.neo4j.internal.kernel.api.RelationshipScanCursor"
            })
    void aChangedKernelIsReadThroughTheSupportedApi(String missing) {
        assertSkimWorksWithout(missing, WORTH + ", candidates: " + ids("A,B,C"));
        assertThat(ChangedServer.WARNINGS).singleElement().asString().contains("Core API");
    }

    @Test
    void inCommunityEditionAQueryNeedsNoWayToDropABoost() {
        assertSkimWorksWithout(
                "org.neo4j.kernel.impl.api.security.RestrictedAccessMode",
                WORTH + ", nodeQuery: 'MATCH (n) RETURN n AS node'");
        assertThat(ChangedServer.WARNINGS).singleElement().asString().contains("the procedure's rights");
    }

    @Test
    void inAnyOtherEditionAQueryIsNotRunWithoutAWayToDropABoost() {
        ChangedServer.edition = "enterprise";
        assertThatThrownBy(() -> assertSkimWorksWithout(
                        "org.neo4j.kernel.impl.api.security.RestrictedAccessMode",
                        WORTH + ", nodeQuery: 'MATCH (n) RETURN n AS node'"))
                .hasMessageContainingAll("this server's version of Neo4j", "own rights");
    }

    @Test
    void onlyCommunityEditionWritesWithoutAWayToAskForTheRightToRead() {
        String rights = "org.neo4j.internal.kernel.api.security.AccessMode";
        db.query("MATCH (n {name: 'y2'}) SET n.influenceRank = 1");
        ChangedServer.edition = "enterprise";
        assertThatThrownBy(() -> ChangedServer.call(db, rights, "WriteProcedures.write", SURE))
                .hasMessageContaining("right to read");
        assertThat(one(RANKS)).containsEntry("r", List.of("y21"));

        ChangedServer.edition = "community";
        ChangedServer.call(db, rights, "WriteProcedures.write", SURE);
        assertThat(one(RANKS)).containsEntry("r", List.of("A1", "B3", "C2"));
    }

    @Test
    void changedMemoryPoolsOnlyPostponeTheMemoryCheck() {
        assertSkimWorksWithout("org.neo4j.memory.MemoryPools", WORTH);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ", graphName: 'g'"})
    void aWriteFindsFormerSeedsWithoutCursors(String source) {
        db.query("MATCH (n {name: 'y2'}) SET n.influenceRank = 1");
        ChangedServer.call(db, "org.neo4j.internal.kernel.api.PropertyCursor", "WriteProcedures.write", SURE + source);
        assertThat(one(RANKS)).containsEntry("r", List.of("A1", "B3", "C2"));
        // Only the scan of the database's relationships needs that cursor.
        assertThat(ChangedServer.WARNINGS)
                .hasSize(source.isEmpty() ? 1 : 0)
                .allMatch(warning -> warning.contains("Core API"));
    }

    @Test
    void gdsMayMoveItsIdMap() {
        String idMap = "org.neo4j.gds.api.IdMap";
        String config = WORTH + ", graphName: 'g', nodeLabels: 'N'";
        assertSkimWorksWithout(idMap, config);
        assertThat(ChangedServer.call(db, idMap, "WriteProcedures.mutate", config + ", mutateProperty: 'seed'"))
                .singleElement()
                .asString()
                .contains("seedCount=3");
        assertThat(ChangedServer.WARNINGS).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
                    org.neo4j.gds.api.CompositeRelationshipIterator   | SeedProcedures.skim   | graphName: 'g' | GDS
                    org.neo4j.gds.api.GraphStore                      | SeedProcedures.skim   | graphName: 'g' | GDS
                    org.neo4j.kernel.impl.coreapi.InternalTransaction | WriteProcedures.write | seedSetSize: 1 | Neo4j
                    org.neo4j.memory.MemoryLimitExceededException     | SeedProcedures.skim   | seedSetSize: 1 | Neo4j
                    """)
    void whatHasNoFallbackIsExplained(String missing, String method, String config, String product) {
        assertThatThrownBy(() -> ChangedServer.call(db, missing, method, config))
                .hasMessageContainingAll(
                        "this server's version of " + product, missing.substring(missing.lastIndexOf('.') + 1));
        assertThat(one(RANKS)).containsEntry("r", List.of());
    }
}

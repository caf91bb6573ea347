package io.influence.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;

/** Configs as users write them. */
class ConfigTest extends Cases {
    @BeforeEach
    void createG() {
        graph(G);
        db.query("MATCH (n) SET n:Person WITH n MATCH (n)-[r]->() SET r.length = 1");
    }

    @Test
    void caseAndNumberTypesAndNullsAreForgiven() {
        assertThat(skim("PROPAGATIONprobability: 1, seedsetsize: 2.0, utility: 'Reachability', horizon: null"))
                .containsExactly("A+6", "C+3");
        assertThat(skim(SURE + ", seedSetSize: 'all'")).hasSize(3);
        assertThat(db.query("CALL influence.skim(null)")).hasSize(10);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            seedSetSize: 2.5                                           | `seedSetSize` is 2.5            | an integer
            seedSetSize: 0                                             | `seedSetSize` is 0              | at least 1
            seedSetSzie: 2                                             | 'seedSetSzie'                   | `seedSetSize`?
            seedSetSize: 2, SeedSetSize: 3                             | `seedSetSize` is given twice    | Keep one
            nodeLabels: 'person'                                       | 'person'                        | `Person`?
            nodeLabels: []                                             | `nodeLabels` is []              | '*'
            candidates: 'Persn'                                        | `candidates`                    | `Person`?
            candidates: [1]                                            | `candidates` holds 1            | elementId(node)
            relationshipTypes: 'r'                                     | `relationshipTypes`             | `R`?
            probabilityProperty: 'lenght'                              | 'lenght'                        | `length`?
            utility: 'distanse'                                        | 'distanse'                      | `distance`?
            propagationProbability: '0.5'                              | '0.5'                           | without quotes
            propagationProbability: 2                                  | `propagationProbability` is 2   | from 0 to 1
            horizon: 3                                                 | `horizon` is 3                  | 'distance'
            relationshipWeightProperty: 'length'                       | would be ignored                | probabilityProperty
            topL: 3                                                    | `topL` is 3                     | 'sum'
            defaultWeight: 1, utility: 'distance'                      | `defaultWeight`                 | relationshipWeightProperty
            utility: 'distance', horizon: 1, decayRate: 2              | `decayRate`                     | 'threshold'
            utility: 'distance', decay: 'threshold'                    | needs a `horizon`               | Give one
            utility: 'distance', weightDistribution: 'weibull'         | `weibullShape`                  | Give a number
            utility: 'distance', maxLifetime: 1                        | `maxLifetime`                   | 'survival'
            utility: 'distance', rankSketchSize: 9                     | `rankSketchSize`                | 'reverseRank'
            instanceProperty: 'length', propagationProbability: 0.5    | conflicts                       | instanceProperty
            probabilityProperty: 'length', propagationProbability: 0.5 | conflicts                       | defaultProbability
            aggregation: [1, 2]                                        | `aggregation` is [1, 2]         | never rises
            aggregation: [0.5]                                         | `aggregation` is [0.5]          | starts at 1
            maxWait: 7                                                 | `maxDelay`                      | `timeProperty`
            minPerGroup: 1                                             | no least number                 | `existingSeeds`
            timeProperty: 'length', horizon: 3                         | not work with `timeProperty`    | `relationshipQuery`
            timeProperty: 'length', decay: 'linear'                    | not work with `timeProperty`    | `relationshipQuery`
            timeProperty: 'length', maxLifetime: 3                     | not work with `timeProperty`    | Remove it
            timeProperty: 'length', relationshipWeightProperty: 'length' | not work with `timeProperty`  | `probabilityProperty`
            timeProperty: 'length', deadline: 3                        | 'deadline'                      | `relationshipQuery`
            utility: 'distance', horizon: duration('PT2H')             | `horizon` is PT2H               | a number in the unit
            epsilon: 0                                                 | `epsilon`                       | influence.greedy
            writeProperty: 'rank'                                      | `writeProperty`                 | influence.skim.write
            monteCarloSimulations: 10000001                            | `monteCarloSimulations`         | 10,000,000; lower it
            aggregation: 'sum', topL: 10001                            | `topL`                          | 10,000
            sketchSize: 1000001                                        | `sketchSize`                    | 1,000,000
            utility: 'reverseRank', rankSketchSize: 1000001            | `rankSketchSize`                | 1,000,000
            """)
    void anErrorNamesTheCauseAndTheFix(String config, String cause, String fix) {
        assertRefusal(() -> skim(config)).contains(cause, fix);
    }

    @Test
    void aDurationAsALengthGetsAConversionThatWorks() {
        db.query("MATCH ()-[r]->() SET r.length = duration('P1DT1M')");
        String config = "utility: 'distance', relationshipWeightProperty: 'length', horizon: ";
        String seconds = "d.days * 86400 + d.seconds";
        assertRefusal(() -> skim(config + 1)).contains("P1DT1M", "`relationshipQuery`", seconds);
        String query =
                ", relationshipQuery: 'MATCH (a)-[r]->(b) WITH a, b, r.length AS d RETURN a AS source, b AS target, "
                        + seconds + " AS length'";
        assertThat(evaluate("A", config + 86_460 + query)).isEqualTo(6);
        assertThat(evaluate("A", config + 86_459 + query)).isEqualTo(1);
    }

    @ParameterizedTest
    @FieldSource("UTILITIES")
    void theReportedConfigurationServesEveryProcedure(String utility) {
        Map<String, Object> stats = one("CALL influence.skim.stats({utility: '" + utility + "', seedSetSize: 2,"
                + " propagationProbability: 0.5, aggregation: 'harmonic', existingSeeds: " + ids("C") + "})");
        Map<String, Object> config = Map.of("config", stats.get("configuration"));
        Map<String, Object> again = db.query("""
                        CALL influence.skim($config) YIELD node, influence
                        WITH collect(node) AS seeds, max(influence) AS chosen
                        CALL influence.evaluate(seeds, $config) YIELD influence AS validated, standardError
                        CALL influence.skim.estimate($config) YIELD nodeCount, relationshipCount
                        CALL influence.greedy($config) YIELD rank
                        WITH seeds, chosen, validated, standardError, nodeCount, relationshipCount, max(rank) AS count
                        RETURN chosen AS influence, validated AS validatedInfluence, standardError, nodeCount,
                            relationshipCount, count AS seedCount
                        """, config).get(0);
        assertThat(stats)
                .containsAllEntriesOf(again)
                .containsEntry("nodeCount", 10L)
                .containsEntry("relationshipCount", 11L);
        assertThat(db.query("CALL influence.skim.stats($config)", config).get(0))
                .containsEntry("configuration", stats.get("configuration"));
    }

    @Test
    void defaultsAreFilledInAndTheCertificateCanBeSkipped() {
        Map<String, Object> stats = one("CALL influence.skim.stats({certify: false}) YIELD approximationRatio,"
                + " configuration AS c RETURN approximationRatio, [c.propagationProbability, c.seedSetSize, c.utility,"
                + " c.orientation, c.aggregation, c.randomSeed] AS defaults");
        assertThat(stats)
                .containsEntry("approximationRatio", null)
                .containsEntry("defaults", List.of(0.1, 10L, "reachability", "NATURAL", "max", 0L));
        assertThat(one("CALL influence.skim.stats({" + SURE + ", seedSetSize: 1})"))
                .containsEntry("approximationRatio", 1.0);
    }

    @Test
    void everyProcedureDescribesItself() {
        assertThat(
                        db.query(
                                "SHOW PROCEDURES YIELD name, description WHERE name STARTS WITH 'influence.' RETURN description"))
                .hasSizeGreaterThanOrEqualTo(8)
                .allSatisfy(row -> assertThat((String) row.get("description")).hasSizeGreaterThan(40));
        assertThat((String) one("RETURN influence.version() AS version").get("version"))
                .matches("\\d+\\.\\d+\\.\\d+.*");
    }
}

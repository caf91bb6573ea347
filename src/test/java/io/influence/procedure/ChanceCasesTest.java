package io.influence.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Random models against expectations and variances from theory, to four standard errors. */
class ChanceCasesTest extends Cases {
    private static final int INSTANCES = 20_000;
    private static final String MANY = ", monteCarloSimulations: " + INSTANCES;

    /** Both on the instances of evaluation and on those of selection. */
    private void assertInfluence(String seeds, String config, double mean, double variance) {
        double error = Math.sqrt(variance / INSTANCES);
        Map<String, Object> evaluated = evaluation(seeds, config + MANY);
        assertThat((Double) evaluated.get("influence")).isCloseTo(mean, within(4 * error + 1e-9));
        assertThat((Double) evaluated.get("standardError")).isCloseTo(error, within(0.05 * error + 1e-9));
        Map<String, Object> selected = one("CALL influence.skim({candidates: " + ids(seeds) + ", " + config + MANY
                + "}) YIELD influence RETURN max(influence) AS influence");
        assertThat((Double) selected.get("influence")).isCloseTo(mean, within(4 * error + 1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            a>b, b>c, c>d, d>e | a   | propagationProbability: 0.5                                          | 1.9375 | 1.4336
            h>a, h>b, h>c      | h   | orientation: 'UNDIRECTED', propagationProbability: 'weightedCascade' | 4      | 0
            h>a, h>b, h>c      | a   | orientation: 'UNDIRECTED', propagationProbability: 'weightedCascade' | 2      | 2
            a>c, b>c           | a,b | propagationProbability: 0.5                                          | 2.75   | 0.1875
            a>c, b>c           | a,b | propagationProbability: 0.5, diffusion: 'linearThreshold'            | 3      | 0
            a>c, b>c, c>c      | a   | diffusion: 'linearThreshold'                                         | 1.5    | 0.25
            a>c:0.2, b>c:0.3   | a,b | diffusion: 'linearThreshold', probabilityProperty: 'w'               | 2.5    | 0.25
            a>b, a>b           | a   | propagationProbability: 0.5                                          | 1.75   | 0.1875
            a>b:0.2, a>c:0.9   | a   | probabilityProperty: 'w'                                             | 2.1    | 0.25
            a>b:0.2, a>c       | a   | probabilityProperty: 'w', defaultProbability: 1                      | 2.2    | 0.16
            a>b                | a   | randomSeed: 7                                                        | 1.1    | 0.09
            a>b                | a   | propagationProbability: 0                                            | 1      | 0
            a>b                | a   | utility: 'distance', propagationProbability: 0.5                     | 1.25   | 0.0625
            """)
    void keptArcs(String arcs, String seeds, String config, double mean, double variance) {
        graph(arcs);
        assertInfluence(seeds, config, mean, variance);
    }

    private void hub(int leaves) {
        graph(IntStream.range(0, leaves).mapToObj(leaf -> "hub>leaf" + leaf).collect(Collectors.joining(",")));
    }

    @Test
    void smallChancesAreNotRoundedAway() {
        hub(1000);
        assertInfluence("hub", "propagationProbability: 0.001", 2, 0.999);
    }

    @Test
    void aLoopChangesNothing() {
        graph("a>b, a>b");
        Map<String, Object> before = evaluation("a", "propagationProbability: 0.5");
        graph("a>a");
        assertThat(evaluation("a", "propagationProbability: 0.5")).isEqualTo(before);
    }

    @Test
    void trivalencyDrawsOneOfThreeChancesForEachArcOnce() {
        hub(600);
        String config = "{propagationProbability: 'trivalency'" + MANY + "}";
        // The chances are ten times apart, so 20,000 instances tell them apart.
        assertThat(db.query("CALL influence.explain(" + ids("hub") + ", " + config + ") YIELD node, utility"
                        + " WHERE utility < 1 RETURN CASE WHEN utility < 0.003 THEN -3.0 ELSE round(log10(utility)) END AS power,"
                        + " count(*) AS arcs ORDER BY power"))
                .allSatisfy(row -> assertThat((Long) row.get("arcs")).isBetween(200L - 47, 200L + 47))
                .extracting(row -> row.get("power"))
                .containsExactly(-3.0, -2.0, -1.0);
        Map<String, Object> stats =
                one("CALL influence.skim.stats({propagationProbability: 'trivalency', seedSetSize: 1,"
                        + " certify: false" + MANY + "})");
        assertThat((Double) stats.get("influence"))
                .isCloseTo((Double) stats.get("validatedInfluence"), within(6 * (Double) stats.get("standardError")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            1 | 1   | weightDistribution: 'exponential'
            4 | 1   | weightDistribution: 'exponential'
            2 | 3   | weightDistribution: 'weibull', weibullShape: 3
            2 | 0.5 | weightDistribution: 'weibull', weibullShape: 0.5
            """)
    void drawnLengths(double scale, double shape, String distribution) {
        graph("a>b:" + scale);
        double inTime = 1 - Math.exp(-Math.pow(1 / scale, shape));
        assertInfluence(
                "a",
                WEIGHTED + ", utility: 'distance', horizon: 1, " + distribution,
                1 + inTime,
                inTime * (1 - inTime));
    }

    @Test
    void drawnLifetimesAreCappedAndDrawnUtilitiesAreNot() {
        graph("a>b:1");
        String drawn = WEIGHTED + ", weightDistribution: 'exponential', utility: ";
        double capped = 1 - 1 / Math.E;
        assertInfluence("a", drawn + "'survival'", 1 + capped, 2 - 4 / Math.E - capped * capped);
        assertInfluence("a", drawn + "'explicit'", 1, 1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            1                  | 2                  | 2.0
            'Monday'           | 'Tuesday'          | 'Tuesday'
            date('2024-01-01') | date('2024-01-02') | date('2024-01-02')
            9007199254740992   | 9007199254740993   | 9007199254740993
            """)
    void givenInstances(String first, String second, String secondAgain) {
        db.query("CREATE (a {name: 'a'})-[:R {day: " + first + "}]->(b {name: 'b'}), (a)-[:R {day: " + second
                + "}]->(b)," + " (b)-[:R {day: " + secondAgain + "}]->({name: 'c'})");
        assertThat(evaluation("a", "instanceProperty: 'day'"))
                .containsAllEntriesOf(Map.of("influence", 2.5, "standardError", 0.0));
        assertThat(skim("instanceProperty: 'day'")).containsExactly("a+2.5", "c+0.5");
    }

    @Test
    void evaluationNeverUsesTheInstancesOfSelection() {
        hub(1000);
        String config = "propagationProbability: 0.5, monteCarloSimulations: 1, seedSetSize: 'ALL'";
        Map<String, Object> stats = one("CALL influence.skim.stats({" + config + "})");
        // The seeds cover all of their one instance; in a fresh one, a quarter of the leaves are missed.
        assertThat(stats).containsEntry("influence", 1001.0).containsEntry("standardError", null);
        assertThat((Double) stats.get("validatedInfluence")).isCloseTo(751, within(4 * Math.sqrt(1000 * 0.25 * 0.75)));
    }
}

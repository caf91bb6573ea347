package io.influence.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Inputs small enough to work by hand, on which a literal reading of the paper goes wrong. */
class MethodCasesTest extends Cases {
    private static final String FIGURE = "B>A:2, C>A:1, D>A:5";
    private static final String ONLY_A = WEIGHTED + ", nodeWeightProperty: 'worth', defaultNodeWeight: 0";

    @ParameterizedTest
    @ValueSource(strings = {"skim", "greedy"})
    void rowsEndWhenNobodyAddsAnything(String procedure) {
        graph(G);
        assertThat(seeds(procedure, SURE + ", seedSetSize: 100")).containsExactly("A+6", "C+3", "B+1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"skim", "greedy"})
    void aSecondSeedCountsUnderTopTwoButNoNodeIsPickedTwice(String procedure) {
        graph(G);
        List<String> seeds = seeds(procedure, SURE + ", aggregation: 'sum', topL: 2, seedSetSize: 'ALL'");
        assertThat(seeds).startsWith("A+6", "B+5", "C+3");
        assertThat(seeds.subList(3, seeds.size())).containsExactlyInAnyOrder("x5+1", "y1+1", "y2+1");
        assertThat(seeds(procedure, SURE + ", aggregation: [1, 0.25]")).startsWith("A+6", "C+3", "B+2");
        assertThat(seeds(procedure, SURE + ", aggregation: [1, 0, 0]")).containsExactly("A+6", "C+3", "B+1");
    }

    @ParameterizedTest
    @CsvSource({"'A,B', 7", "'B,C', 8", "'A,A', 6", "'', 0"})
    void evaluateCountsEachNodeOnce(String seeds, double influence) {
        graph(G);
        assertThat(evaluation(seeds, SURE)).containsAllEntriesOf(Map.of("influence", influence, "standardError", 0.0));
    }

    @Test
    void explainCreditsEachReachedNodeToItsSeed() {
        graph(G);
        assertThat(explain("A,C", SURE))
                .containsExactlyInAnyOrder(
                        "A:A:1.0",
                        "x1:A:1.0",
                        "x2:A:1.0",
                        "x3:A:1.0",
                        "x4:A:1.0",
                        "x5:A:1.0",
                        "C:C:1.0",
                        "y1:C:1.0",
                        "y2:C:1.0");
    }

    @Test
    void explainCreditsTheSeedWorthMostOverAllInstancesWhateverItsPlaceInTheList() {
        graph("a>z:1, a>z:2, b>z:1, b>z:2, b>z:3");
        assertThat(explain("a,b", "instanceProperty: 'w'")).contains("z:b:1.0");
    }

    private List<Object> explain(String seeds, String config) {
        return db
                .query("CALL influence.explain(" + ids(seeds) + ", {" + config + "}) YIELD node, seed, utility"
                        + " RETURN node.name + ':' + seed.name + ':' + utility AS share")
                .stream()
                .map(row -> row.get("share"))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"skim", "greedy"})
    void gainsAreOnTopOfExistingSeeds(String procedure) {
        graph(G);
        assertThat(db
                        .query("MATCH (a {name: 'A'}) CALL influence." + procedure + "({" + SURE
                                + ", existingSeeds: [a, a]})"
                                + " YIELD rank, node, elementId, marginalGain, estimatedGain, influence RETURN"
                                + " [rank, node.name, elementId, marginalGain, estimatedGain, influence] AS row")
                        .stream()
                        .map(row -> row.get("row")))
                .containsExactly(List.of(1L, "C", id("C"), 3.0, 3.0, 9.0), List.of(2L, "B", id("B"), 1.0, 1.0, 10.0));
        assertThat(evaluate("C", SURE + ", existingSeeds: " + ids("A"))).isEqualTo(9);
    }

    @ParameterizedTest
    @ValueSource(strings = {"skim", "greedy"})
    void onlyCandidatesArePicked(String procedure) {
        graph(G);
        db.query("MATCH (n) WHERE n.name IN ['B', 'C'] SET n:Willing");
        assertThat(seeds(procedure, SURE + ", candidates: " + ids("B,C"))).containsExactly("B+5", "C+3");
        assertThat(seeds(procedure, SURE + ", candidates: 'Willing'")).containsExactly("B+5", "C+3");
        assertThat(seeds(procedure, SURE + ", candidates: []")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            B     | utility: 'distance', decay: 'inverse'                        | 0.5
            D     | utility: 'distance', decay: 'inverse'                        | 0.2
            B,C,D | utility: 'distance', decay: 'inverse'                        | 1
            B,C,D | utility: 'distance', decay: 'inverse', aggregation: [1, 0.5] | 1.25
            C     | utility: 'reverseRank'                                       | 0.5
            B     | utility: 'reverseRank'                                       | 0.333333333333
            D     | utility: 'reverseRank'                                       | 0.25
            B     | utility: 'reverseRank', horizon: 3                           | 1
            D     | utility: 'reverseRank', horizon: 3                           | 0
            B     | utility: 'distance', decayRate: 2                            | 0.2
            B     | utility: 'distance', decay: 'exponential'                    | 0.135335283237
            B     | utility: 'survival', maxLifetime: 1.5                        | 1.5
            """)
    void thePapersFigure(String seeds, String config, double influence) {
        graph(FIGURE);
        db.query("MATCH (a {name: 'A'}) SET a.worth = 1");
        assertThat(evaluate(seeds, ONLY_A + ", " + config)).isCloseTo(influence, within(1e-11));
    }

    @Test
    void tiedNodesAllTakeTheLargerRank() {
        graph("a>z, b>z, c>z");
        assertThat(evaluate("a", "utility: 'reverseRank'")).isEqualTo(1.25);
    }

    @ParameterizedTest
    @ValueSource(strings = {"skim", "greedy"})
    void searchesPruneOnDistanceAndNotOnUtility(String procedure) {
        graph("s>m:2, t>m:1, m>z:1");
        assertThat(seeds(procedure, WEIGHTED + ", utility: 'distance', horizon: 2, existingSeeds: " + ids("s")))
                .containsExactly("t+2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a>b:0.1, b>c:0.2                  | horizon: 0.3 | 3
            a>b:3, b>c:1, c>d:1, a>d:9, d>e:1 | horizon: 6   | 5
            a>b:0, b>a:0                      | decayRate: 1 | 2
            a>b:0, b>c:1e-9                   | horizon: 0   | 2
            a>b:1, a>b:9                      | horizon: 2   | 2
            a>b:9, a>b:1                      | horizon: 2   | 2
            """)
    void distancesAreExact(String arcs, String config, double influence) {
        graph(arcs);
        String model = WEIGHTED + ", utility: 'distance', " + config;
        assertThat(evaluate("a", model)).isEqualTo(influence);
        assertThat(skim(model + ", candidates: " + ids("a"))).containsExactly("a+" + (int) influence);
    }

    @ParameterizedTest
    @CsvSource({"13, 9.9, 128.7", "14, 9.3, 130.2", "1, 0.6666666666666666, 0.6666666666666666"})
    void aNodeExactlyAtTheHorizonCounts(int arcs, String length, String horizon) {
        for (int arc = 0; arc <= arcs; arc++) {
            graph("n" + arc + ">n" + (arc + 1) + ":" + length);
        }
        assertThat(evaluate("n0", WEIGHTED + ", utility: 'distance', horizon: " + horizon))
                .isEqualTo(arcs + 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"skim", "greedy"})
    void survivalTakesTheWeakestArcOfTheStrongestPath(String procedure) {
        graph("a>b:5, b>c:2, a>c:1, c>d:3");
        assertThat(seeds(procedure, WEIGHTED + ", utility: 'survival'")).containsExactly("a+14", "c+4", "d+2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"skim", "greedy"})
    void explicitUtilitiesAreReadFromArcs(String procedure) {
        graph("m1>u1:5, m1>u2:4, m2>u1:4, m2>u2:4, m3>u3:3");
        String explicit = WEIGHTED + ", utility: 'explicit'";
        assertThat(seeds(procedure, explicit)).containsExactly("m1+9", "m3+3");
        assertThat(seeds(procedure, explicit + ", aggregation: 'harmonic'")).containsExactly("m1+9", "m2+4", "m3+3");
    }

    @Test
    void explicitUtilityHasNoPathsButKeepsLoopsAndTheLargestOfParallelArcs() {
        graph("a>a:2, a>b:1, a>b:4, b>c:8");
        assertThat(evaluate("a", WEIGHTED + ", utility: 'explicit'")).isEqualTo(6);
    }
}

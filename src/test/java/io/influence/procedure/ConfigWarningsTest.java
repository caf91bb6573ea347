package io.influence.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Keys that are missing, or do something else on this graph than they seem to. Each fix must silence its warning. */
class ConfigWarningsTest extends WarningCases {
    private static final String ARCS = "relationshipQuery: 'MATCH (a)-[r]->(b) RETURN a AS source, b AS target";
    private static final String SIMILAR = "utility: 'explicit', " + WEIGHTED;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "skim({%s})",
                "greedy({%s})",
                "scores({%s})",
                "skim.stats({%s})",
                "skim.estimate({%s})",
                "skim.write({%s})",
                "evaluate([], {%s})"
            })
    void everyProcedureSaysThatAChanceWasAssumed(String call) {
        graph("a>b");
        assertThat(warningsOf(call.formatted("propagationProbability: null")))
                .singleElement()
                .asString()
                .contains("0.1 was assumed", "`propagationProbability`", "`probabilityProperty`");
        assertThat(warningsOf(call.formatted("PropagationProbability: 0.1"))).isEmpty();
    }

    @Test
    void onlyReachabilityUnderIndependentCascadeAssumesOne() {
        graph("a>b:1");
        assertWarning("timeProperty: 'w'").contains("0.1 was assumed");
        for (String sound : List.of(
                "probabilityProperty: 'w'",
                "instanceProperty: 'w'",
                "diffusion: 'linearThreshold'",
                "utility: 'distance'")) {
            assertThat(warnings(sound)).as(sound).isEmpty();
        }
    }

    @Test
    void aSumOfMoneyWithoutPrices() {
        graph("a>b:1");
        assertWarning(SURE + ", budget: 5000").contains("buys them all", "`costProperty`");
        assertThat(warnings(SURE + ", budget: 2")).isEmpty();
    }

    @Test
    void aFullTableOfDistancesNeedsOnlyAFewShortOnes() {
        db.query("CREATE (s:Store) WITH s UNWIND range(1, 20) AS km CREATE (s)-[:TO {w: km}]->(:Home)");
        assertThat(warnings("utility: 'distance', horizon: 3, " + WEIGHTED)).isEmpty();
        assertWarning("utility: 'distance', horizon: 0.5, " + WEIGHTED).contains("Raise `horizon`");
    }

    @Test
    void aColumnThatNoKeyReads() {
        graph("a>b:1");
        String chances = ARCS + ", 0.9 AS probability'";
        assertThat(warnings(chances)).hasSize(2).anyMatch(warning -> warning.contains("`probability`"));
        assertWarning(chances + ", " + SURE).contains("`relationshipQuery`", "`probability`", "`probabilityProperty`");
        assertThat(warnings(chances + ", probabilityProperty: 'probability'")).isEmpty();

        String worths = SURE + ", nodeQuery: 'MATCH (n) RETURN n AS node, 1 AS w, 2 AS fee'";
        assertWarning(worths).contains("`nodeQuery`", "`w`, `fee`", "`nodeWeightProperty`");
        assertWarning(worths + ", utility: 'survival', nodeWeightProperty: 'fee', " + WEIGHTED)
                .contains("`w`")
                .doesNotContain("`fee`");
        assertThat(warnings(worths + ", nodeWeightProperty: 'w', costProperty: 'fee', budget: 2"))
                .isEmpty();
    }

    @Test
    void aListIsOneGroup() {
        graph("a>x, b>y");
        db.query("MATCH (a {name: 'a'}), (b {name: 'b'}) SET a.g = ['n', 's'], b.g = ['n']");
        String config = SURE + ", candidates: " + ids("a,b") + ", groupProperty: 'g', maxPerGroup: ";
        assertThat(skim(config + 1)).containsExactlyInAnyOrder("a+2", "b+2");
        assertWarning(config + 1).contains("`groupProperty`", "['n']", "one group", "`nodeQuery`");
        assertThat(warnings(config + "{n: 1}").toString())
                .contains("['n', 's']")
                .doesNotContain("java.lang");

        String first = ", nodeQuery: 'MATCH (n) RETURN n AS node, head(n.g) AS g'";
        assertThat(warnings(config + 1 + first)).isEmpty();
        assertThat(skim(config + 1 + first)).hasSize(1);
    }

    @Test
    void aListIsOneInstance() {
        graph("a>b, b>c");
        db.query("MATCH (a)-[r]->() SET r.days = CASE a.name WHEN 'a' THEN [1, 2] ELSE [2] END");
        assertThat(evaluate("a", "instanceProperty: 'days'")).isEqualTo(1.5);
        assertWarning("instanceProperty: 'days'").contains("`instanceProperty`", "[1, 2]", "one instance", "UNWIND");
        assertWarning(ARCS + ", r.days AS days', instanceProperty: 'days'").contains("[1, 2]");

        String unwound = ARCS.replace("RETURN", "UNWIND r.days AS day RETURN") + ", day', instanceProperty: 'day'";
        assertThat(warnings(unwound)).isEmpty();
        assertThat(evaluate("a", unwound)).isEqualTo(2.5);
    }

    @Test
    void costsWithNothingToSpend() {
        graph("a>x, a>y, b>z");
        db.query("MATCH (n) SET n.flat = 3, n.fee = CASE n.name WHEN 'b' THEN 1 ELSE 10 END");
        String fees = SURE + ", costProperty: 'fee'";
        assertThat(skim(fees)).startsWith("b+2");
        assertWarning(fees).contains("the cheap come first", "`budget`", "`targetShare`");
        for (String goal : List.of("budget: 11", "targetShare: 0.5", "targetInfluence: 2")) {
            assertThat(warnings(fees + ", " + goal)).as(goal).isEmpty();
        }
        assertThat(warnings(SURE + ", costProperty: 'flat'")).isEmpty();
        assertThat(warningsOf("scores({" + fees + "})")).isEmpty();
        assertThat(warningsOf("evaluate([], {" + fees + "})")).isEmpty();
    }

    @Test
    void aSimilarityGraphNeedsSelfLoops() {
        graph("a>b:0.9, c>d:0.8");
        String undirected = SIMILAR + ", orientation: 'UNDIRECTED', seedSetSize: 2";
        assertThat(skim(undirected)).containsExactlyInAnyOrder("a+0.9", "b+0.9");
        assertWarning(undirected).contains("nothing for itself", "self-loop", "`targets`");
        assertThat(warnings(SIMILAR)).isEmpty();
        assertThat(warnings(undirected + ", candidates: " + ids("a,c") + ", targets: " + ids("b,d")))
                .isEmpty();

        graph("b>a:0.7, d>c:0.8");
        assertWarning(SIMILAR).contains("self-loop");
        db.query("MATCH (n) CREATE (n)-[:R {w: 1}]->(n)");
        assertThat(warnings(undirected)).isEmpty();
        assertThat(skim(undirected)).map(seed -> seed.substring(1)).containsExactly("+1.9", "+1.8");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            horizon: 50                                    | true
            horizon: 50, decay: 'harmonic'                 | true
            horizon: 50, propagationProbability: 0.5       | true
            horizon: 50, relationshipWeightProperty: 'w'   | false
            horizon: 50, decay: 'linear'                   | false
            horizon: 5, weightDistribution: 'exponential'  | false
            horizon: 3                                     | false
            horizon: 2                                     | false
            decay: 'harmonic'                              | false
            """)
    void aHorizonInHopsThatCutsNothingOff(String keys, boolean warns) {
        graph("a>b:30, b>c:30, c>d:30");
        String config = "utility: 'distance', " + keys;
        if (warns) {
            assertWarning(config).contains("`horizon`", "cuts nothing off", "hops", "`relationshipWeightProperty`");
        } else {
            assertThat(warnings(config)).isEmpty();
        }
    }

    /** Any two of the star's leaves are two hops apart, and the ends of the chain are twelve. */
    @Test
    void aRunKnowsHowFarApartTheNodesAre() {
        graph(IntStream.range(0, 100).mapToObj(leaf -> "hub>x" + leaf).collect(Collectors.joining(", ")));
        String call = "skim({utility: 'distance', orientation: 'UNDIRECTED', horizon: 10})";
        assertThat(warningsOf(call)).singleElement().asString().contains("cuts nothing off");
        graph(IntStream.range(0, 12).mapToObj(at -> "c" + at + ">c" + (at + 1)).collect(Collectors.joining(", ")));
        assertThat(warningsOf(call)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ", nodeLabels: 'N'"})
    void undirectedOverAQueryThatHasBothWays(String nodes) {
        graph("a>b:0.5, b>c:0.5, c>a:0.5");
        String oneWay = ARCS + ", r.w AS p', probabilityProperty: 'p'" + nodes;
        String bothWays = oneWay.replace("->", "-");
        String undirected = ", orientation: 'UNDIRECTED'";
        assertWarning(bothWays + undirected).contains("both ways", "twice", "Remove `orientation`");
        assertThat(warnings(bothWays)).isEmpty();
        assertThat(warnings(oneWay + undirected)).isEmpty();

        // These are other relationships, with chances of their own.
        graph("b>a:0.1, c>b:0.1, a>c:0.1");
        assertThat(warnings(oneWay + undirected)).isEmpty();
    }
}

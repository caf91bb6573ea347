package io.influence.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The errors and the warnings beside the figures, as the procedures return them. */
class FigureCasesTest extends Cases {
    private static final String CHANCES = "probabilityProperty: 'w', defaultProbability: 1";

    /** a has a chance at h, which surely reaches 100 leaves. */
    private void gamble(double chance) {
        graph("a>h:" + chance + ","
                + IntStream.range(0, 100).mapToObj(leaf -> "h>l" + leaf).collect(Collectors.joining(",")));
    }

    private static double number(Map<String, Object> row, String column) {
        return (Double) row.get(column);
    }

    private static List<String> warnings(Map<String, Object> row) {
        return ((List<?>) row.get("warnings")).stream().map(String::valueOf).toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"skim", "greedy", "skim.write"})
    void theErrorIsSmallAtTheDefaultsNullOnFixedInstancesAndZeroWithoutChance(String procedure) {
        gamble(0.05);
        String call = "CALL influence." + procedure + "({candidates: " + ids("a")
                + ", %s}) YIELD influence, standardError, warnings RETURN *";

        Map<String, Object> row = one(call.formatted(CHANCES));
        assertThat(number(row, "standardError")).isBetween(1e-6, 0.0105 * 6.05);
        assertThat(number(row, "influence")).isCloseTo(6.05, within(3 * number(row, "standardError")));
        assertThat(warnings(row)).isEmpty();
        assertThat(one(call.formatted(CHANCES + ", monteCarloSimulations: 64"))).containsEntry("standardError", null);
        assertThat(one(call.formatted(CHANCES + ", adaptive: false"))).containsEntry("standardError", null);
        assertThat(one(call.formatted(SURE)))
                .containsEntry("standardError", 0.0)
                .containsEntry("influence", 102.0);
        assertThat(number(one(call.formatted(CHANCES + ", monteCarloSimulations: 2, adaptive: true")), "influence"))
                .as("a count beside adaptive bounds only the instances that are kept")
                .isCloseTo(6.05, within(0.2));
    }

    /** Both a and b are seeds. Under linear threshold c follows with 0.2 + 0.3, and under the cascade with 1 - 0.8 x 0.7; d follows c. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
    diffusion: 'linearThreshold'                           | 3.0
    aggregation: 'sum'                                     | 3.0
    timeProperty: 'w'                                      | 2.88
    utility: 'distance', decay: 'threshold', horizon: 1    | 2.44
    """)
    void otherRandomModelsGetTrueFiguresToo(String model, double truth) {
        graph("a>c:0.2, b>c:0.3, c>d:1");
        Map<String, Object> row = one("CALL influence.skim({candidates: " + ids("a,b") + ", " + CHANCES + ", " + model
                + "}) YIELD rank, influence, standardError WHERE rank = 2 RETURN *");

        assertThat(number(row, "standardError")).isLessThanOrEqualTo(0.0105 * truth);
        assertThat(number(row, "influence")).isCloseTo(truth, within(3 * number(row, "standardError")));
    }

    @Test
    void aWrittenGainIsTheTrueOneAlsoWhereStoredRanksAreKept() {
        gamble(0.001);
        graph("b>h:0.0011");
        db.query("MATCH (a {name: 'a'}) SET a.influenceRank = 1");

        Map<String, Object> row =
                one("CALL influence.skim.write({seedSetSize: 1, keepWithin: 0.9, gainProperty: 'gain', candidates: "
                        + ids("a,b") + ", " + CHANCES + "})");

        assertThat(row).containsEntry("ranksKept", 1L);
        assertThat(number(one("MATCH (n {name: 'a'}) RETURN n.gain AS gain"), "gain"))
                .isEqualTo(number(row, "influence"))
                .isCloseTo(1.101, within(3 * number(row, "standardError")));
    }

    @Test
    void evaluateAndItsRelativesRunUntilTheyArePreciseAndAgree() {
        gamble(0.05);
        Map<String, Object> row = evaluation("a", CHANCES);
        double influence = number(row, "influence");
        String arguments = "(" + ids("a") + ", {" + CHANCES + "})";

        assertThat(number(row, "standardError")).isLessThanOrEqualTo(0.01 * influence);
        assertThat(influence).isCloseTo(6.05, within(3 * number(row, "standardError")));
        for (String total : List.of(
                "explain" + arguments + " YIELD utility RETURN sum(utility)",
                "trace" + arguments + " YIELD chance RETURN sum(chance)",
                "curve" + arguments + " YIELD influence RETURN max(influence)",
                "skim.stats({candidates: " + ids("a") + ", " + CHANCES
                        + "}) YIELD validatedInfluence RETURN validatedInfluence")) {
            assertThat(number(one("CALL influence." + total + " AS total"), "total"))
                    .as(total)
                    .isCloseTo(influence, within(1e-9));
        }
    }

    /** Each of 30 contacts has a chance of 0.1, so the mean is 4 and the deviation 1.6. The 64 instances of dated arcs would leave 5%. */
    @Test
    void aSmallDatedOutbreakGetsAnErrorOfOnePercent() {
        graph(IntStream.range(0, 30)
                .mapToObj(pupil -> "a>p" + pupil + ":" + pupil)
                .collect(Collectors.joining(",")));
        Map<String, Object> row = evaluation("a", "timeProperty: 'w', propagationProbability: 0.1");

        assertThat(number(row, "standardError")).isLessThanOrEqualTo(0.0405);
        assertThat(number(row, "influence")).isCloseTo(4, within(0.12));
    }

    @Test
    void aShorterRunHasTheFiguresOfALongerOneAlsoBehindAGiantFirstSeed() {
        graph(IntStream.range(0, 600)
                .mapToObj(at -> at < 30 ? "s" + at + ">t" + at + ":0.5" : "a>p" + at + ":0.9")
                .collect(Collectors.joining(",")));
        String call =
                "CALL influence.skim({" + CHANCES + ", seedSetSize: %d}) YIELD rank, influence, standardError RETURN *";

        assertThat(db.query(call.formatted(7)))
                .isEqualTo(db.query(call.formatted(20)).subList(0, 7));
    }

    @Test
    void aRoughFigureWarnsInAStreamFromItsRowOn() {
        gamble(0.05);
        String few = CHANCES + ", monteCarloSimulations: 64";

        assertThat(warnings(evaluation("a", few)))
                .singleElement()
                .asString()
                .contains("over a tenth", "monteCarloSimulations");
        assertThat(db.query("CALL influence.curve(" + ids("a") + ", {" + few + "})"))
                .extracting(row -> warnings(row).size())
                .containsExactly(0, 0, 1);
    }

    @Test
    void statsWarnsWhereValidationContradictsTheInstancesThatChose() {
        graph(IntStream.range(0, 300).mapToObj(node -> "g" + node + ">h:0.002").collect(Collectors.joining(",")));
        gamble(0.002);
        db.query("MATCH (n)-->({name: 'h'}) SET n:Gambler");
        String stats = "CALL influence.skim.stats({candidates: 'Gambler', certify: false, " + CHANCES + "%s})";

        assertThat(warnings(one(stats.formatted(", monteCarloSimulations: 64"))))
                .anyMatch(warning -> warning.contains("Report `validatedInfluence`"));
        assertThat(warnings(one(stats.formatted("")))).isEmpty();
    }

    @Test
    void scoresAndTracesWarnOfPathsThatNoInstanceShowed() {
        graph(IntStream.range(0, 38)
                .mapToObj(entry -> "e" + entry + ">t:" + (entry < 30 ? 0.5 : 1e-7))
                .collect(Collectors.joining(",")));
        String scores = "CALL influence.scores({targets: " + ids("t") + ", " + CHANCES
                + "}) YIELD warnings RETURN warnings LIMIT 1";
        String trace = "CALL influence.trace(" + ids("t") + ", {orientation: 'REVERSE', " + CHANCES
                + "}) YIELD warnings RETURN warnings LIMIT 1";

        assertThat(warnings(one(scores)))
                .singleElement()
                .asString()
                .contains("More can be reached", "8 node(s) score 0");
        assertThat(warnings(one(trace)))
                .singleElement()
                .asString()
                .contains("More can be reached", "8 node(s) have no row");
        db.query("MATCH ()-[arc]->() SET arc.w = 0.5");
        assertThat(warnings(one(scores))).isEmpty();
        assertThat(warnings(one(trace))).isEmpty();
    }

    /** The prize is too rare to measure well, so the figure is the sure 2 with an error of about the prize's 1. */
    @Test
    void aFigureThatCannotBeMadePreciseWarnsAndSoDoesATargetThatRestsOnIt() {
        graph("a>b, a>t:0.000000001");
        db.query("MATCH (t {name: 't'}) SET t.worth = 1e9");

        Map<String, Object> row = one(
                "CALL influence.skim({targetInfluence: 2, nodeWeightProperty: 'worth', defaultNodeWeight: 1, candidates: "
                        + ids("a") + ", " + CHANCES + "})");

        assertThat(number(row, "influence")).isCloseTo(3, within(3 * number(row, "standardError")));
        assertThat(warnings(row))
                .hasSize(2)
                .anyMatch(warning -> warning.contains("over a tenth"))
                .anyMatch(warning -> warning.contains("may be short of the target"));
    }
}

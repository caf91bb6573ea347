package io.influence.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Picks that are the best ones, and sets that are better than greedy's. */
class PicksTest extends Cases {
    private static final String COVER = "utility: 'explicit', seedSetSize: 2";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "utility: 'distance', horizon: 1",
                "utility: 'distance', " + WEIGHTED,
                "utility: 'survival', aggregation: 'sum', " + WEIGHTED,
                SURE + ", nodeWeightProperty: 'worth'"
            })
    void withNothingRandomTheRowsAreExactGreedysAtAnyRandomSeed(String model) {
        randomGraph(1500, 4000);
        List<String> exact = seeds("greedy", model + ", epsilon: 0");
        for (int seed = 0; seed < 4; seed++) {
            assertThat(skim(model + ", randomSeed: " + seed)).isEqualTo(exact);
        }
    }

    @Test
    void aGivenSketchSizeMeansPlainSkimUnlessAskedOtherwise() {
        randomGraph(1500, 4000);
        String model = "utility: 'distance', sketchSize: 4";
        List<String> exact = seeds("greedy", model + ", epsilon: 0");
        assertThat(skim(model)).isNotEqualTo(exact).isEqualTo(skim(model + ", verifyPicks: false"));
        assertThat(skim(model + ", verifyPicks: true")).isEqualTo(exact);
    }

    @Test
    void theConfigurationOfAnAdaptiveCallGivesItsSeedsAgain() {
        randomGraph(4_000, 100_000);
        String model = "propagationProbability: 'weightedCascade', seedSetSize: 5";
        Object shown = one("CALL influence.skim.stats({certify: false, " + model + "})")
                .get("configuration");
        List<Map<String, Object>> again = db.query(
                "CALL influence.skim($shown) YIELD node, marginalGain RETURN node.name AS name, marginalGain",
                Map.of("shown", shown));
        assertThat(again.stream().map(Cases::seed)).containsExactlyElementsOf(skim(model));
        assertThat(skim(model + ", monteCarloSimulations: 256"))
                .isEqualTo(skim(model + ", adaptive: false"))
                .isNotEqualTo(skim(model));
    }

    @Test
    void refiningFindsTheTwoThatCoverAll() {
        graph("M>2, M>3, M>4, M>5, L>1, L>2, L>3, R>4, R>5, R>6");
        Map<String, Object> greedy = one("CALL influence.skim.stats({" + COVER + "})");
        assertThat(greedy).containsEntry("influence", 5.0);
        assertThat((Double) greedy.get("approximationRatio")).isBetween(0.83, 5 / 6.0 + 1e-12);
        assertThat(skim(COVER + ", refine: true")).containsExactly("L+3", "R+3");
        assertThat(seeds("greedy", COVER + ", refine: true")).containsExactly("L+3", "R+3");
        assertThat(one("CALL influence.skim.stats({" + COVER + ", refine: true})"))
                .containsEntry("approximationRatio", 1.0);
    }

    @Test
    void linearDecayPicksTheLeastMeanDistance() {
        graph("a>b, b>c, c>d, d>e");
        String linear = "utility: 'distance', decay: 'linear', orientation: 'UNDIRECTED', seedSetSize: 1";
        assertThat(skim(linear + ", horizon: 10")).containsExactly("c+4.4");
        assertThat(skim(linear)).singleElement().asString().startsWith("c+");
        assertRefusal(() -> skim(linear + ", horizon: 0")).contains("above 0");
        assertRefusal(() -> skim(linear + ", horizon: 10, decayRate: 2")).contains("`decayRate`", "slope");
    }
}

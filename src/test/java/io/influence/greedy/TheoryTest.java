package io.influence.greedy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.influence.config.Config;
import io.influence.config.Mode;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Models whose influence has a closed form, so that the draws themselves are checked and not only the searches. */
class TheoryTest {
    private static final double CHANCE = 0.6;

    private static Evaluation evaluate(List<Puzzle.Arc> arcs, Map<String, Object> settings, IntList seeds) {
        return engine(arcs, settings).evaluate(seeds);
    }

    private static Engine engine(List<Puzzle.Arc> arcs, Map<String, Object> settings) {
        Map<String, Object> map = new HashMap<>(Map.of("monteCarloSimulations", 100_000));
        map.putAll(settings);
        return new Puzzle(
                        3, arcs, List.of(), false, Config.parse(map, Mode.SKIM).model(), Selection.ofAll(3))
                .engine(2);
    }

    private static void assertInfluence(List<Puzzle.Arc> arcs, Map<String, Object> settings, double expected) {
        Map<String, Object> map = new HashMap<>(settings);
        map.putAll(Map.of("propagationProbability", CHANCE, "weightDistribution", "exponential"));
        Evaluation validated = evaluate(arcs, map, IntList.of(0));
        double error = validated.standardError().orElseThrow();
        assertThat(error).isBetween(1e-4, 1e-2);
        assertThat(validated.influence()).isCloseTo(expected, within(4 * error));
        Seed selected = engine(arcs, map)
                .greedy(new Selection(BitSet.valueOf(new long[] {1}), IntList.of()), 0, 1)
                .next();
        assertThat(selected.marginalGain()).isCloseTo(expected, within(4 * error));
    }

    /** A length of mean m has E[exp(-c x)] = 1 / (1 + c m). A coin that leaned on its arc's length would show here. */
    @Test
    void chancesAndExponentialLengthsAlongAPath() {
        double first = CHANCE / (1 + 0.5 * 2);
        double second = CHANCE / (1 + 0.5 * 3);
        assertInfluence(
                List.of(new Puzzle.Arc(0, 1, 2, 0), new Puzzle.Arc(1, 2, 3, 0)),
                Map.of("utility", "distance", "decay", "exponential", "decayRate", 0.5),
                1 + first + first * second);
    }

    /** Each of two parallel arcs is in time with chance p (1 - exp(-h / m)), on its own. */
    @Test
    void chancesAndExponentialLengthsOnParallelArcs() {
        double inTime = CHANCE * -Math.expm1(-1.5 / 2);
        assertInfluence(
                List.of(new Puzzle.Arc(0, 1, 2, 0), new Puzzle.Arc(0, 1, 2, 0)),
                Map.of("utility", "distance", "horizon", 1.5),
                2 - (1 - inTime) * (1 - inTime));
    }

    /** The least of two exponential lifetimes is exponential with the rates added; a cap c takes 1 - exp(-c rate) of its mean. */
    @Test
    void chancesAndExponentialLifetimes() {
        double cap = 4;
        double rate = 1 / 2.0 + 1 / 3.0;
        assertInfluence(
                List.of(new Puzzle.Arc(0, 1, 2, 0), new Puzzle.Arc(1, 2, 3, 0)),
                Map.of("utility", "survival", "maxLifetime", cap),
                cap + CHANCE * 2 * -Math.expm1(-cap / 2) + CHANCE * CHANCE * -Math.expm1(-cap * rate) / rate);
    }

    /** Were node 0 ever at distance 0 from node 1, they would tie for first place on its list. */
    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-280})
    void aDrawnLengthNeverBecomesZero(double scale) {
        Map<String, Object> tiny = Map.of("weightDistribution", "weibull", "weibullShape", 0.2);
        List<Puzzle.Arc> arcs = List.of(new Puzzle.Arc(0, 1, scale, 0));
        for (Map<String, Object> utility : List.<Map<String, Object>>of(
                Map.of("utility", "reverseRank"), Map.of("utility", "distance", "horizon", 0))) {
            Map<String, Object> settings = new HashMap<>(tiny);
            settings.putAll(utility);
            settings.put("monteCarloSimulations", 10_000);
            assertThat(evaluate(arcs, settings, IntList.of(utility.size() == 1 ? 1 : 0)))
                    .isEqualTo(new Evaluation(1, OptionalDouble.of(0)));
        }
    }
}

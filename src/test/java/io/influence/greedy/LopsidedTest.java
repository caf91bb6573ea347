package io.influence.greedy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.influence.greedy.Puzzle.Arc;
import io.influence.greedy.limit.Constraints;
import io.influence.model.Aggregation;
import io.influence.model.Decay;
import io.influence.model.Instances.Purpose;
import io.influence.model.Model;
import io.influence.model.Utility;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;

/** Every answer against a brute force on {@link Lopsided} puzzles, by the methods that large graphs get. */
class LopsidedTest {
    private static final double ROUNDING = 1e-9;
    private static final int SKETCH_SIZE = 256;

    /** Relative to the seeds' influence, a brute force that subtracts two of them is no more exact than this. */
    private static Offset<Double> near(double value, double influence) {
        return within(ROUNDING * value + 1e-14 * influence);
    }

    @Property(tries = 400, seed = "61")
    void gainsAreExactAndEachPickIsNearTheBestForItsPrice(
            @ForAll long seed, @ForAll boolean priced, @ForAll boolean verified) {
        Puzzle plain = seed % 3 == 0 ? Lopsided.withRareArcs(seed, 5) : Lopsided.certain(seed);
        Puzzle puzzle = priced ? Lopsided.priced(plain, seed, Constraints.UNLIMITED) : plain;
        Strategy strategy = new Strategy(SKETCH_SIZE, verified, false);
        List<Seed> rows = Puzzle.drain(puzzle.loweredEngine(1, seed).skim(puzzle.selection(), strategy, 8));
        BruteForce truth =
                BruteForce.on(puzzle, puzzle.objective(Purpose.SELECTION).instances());
        List<Integer> seeds = new ArrayList<>(puzzle.selection().existingSeeds());
        IntToDoubleFunction ratio = item -> truth.gain(seeds, item)
                / Math.max(1e-60, puzzle.selection().constraints().cost(item));
        for (Seed row : rows) {
            double best = puzzle.selection().candidates().stream()
                    .filter(item -> !seeds.contains(item))
                    .mapToDouble(ratio)
                    .max()
                    .orElseThrow();
            assertThat(row.marginalGain())
                    .isCloseTo(truth.gain(seeds, row.node()), near(row.marginalGain(), row.influence()));
            assertThat(ratio.applyAsDouble(row.node())).isGreaterThanOrEqualTo(best * (1 - 3 / Math.sqrt(SKETCH_SIZE)));
            seeds.add(row.node());
        }
        assertThat(rows.size() == 8 || truth.bestGain(seeds) == 0)
                .as("no seed is missed")
                .isTrue();
        assertThat(Puzzle.drain(puzzle.loweredEngine(4, seed).skim(puzzle.selection(), strategy, 8)))
                .isEqualTo(rows);
    }

    @Property(tries = 150, seed = "62")
    void aBudgetBuysHalfOfTheBestPairAndTheCertificateHolds(@ForAll long seed, @ForAll boolean refine) {
        Puzzle puzzle = Lopsided.priced(Lopsided.certain(seed), seed, 8);
        Engine engine = puzzle.loweredEngine(2, seed);
        IntList picks = IntArrayList.toList(
                Puzzle.drain(engine.skim(puzzle.selection(), new Strategy(SKETCH_SIZE, true, refine), 2)).stream()
                        .mapToInt(Seed::node));
        BruteForce truth =
                BruteForce.on(puzzle, puzzle.objective(Purpose.SELECTION).instances());
        double value = truth.influence(truth.withExisting(picks));
        double best = pairs(puzzle)
                .filter(truth::allows)
                .mapToDouble(set -> truth.influence(truth.withExisting(set)))
                .max()
                .orElseThrow();
        assertThat(truth.allows(picks)).isTrue();
        assertThat(value).isGreaterThanOrEqualTo(best / 2);
        assertThat(best * engine.certify(puzzle.selection(), 2, picks, value).orElseThrow())
                .isLessThanOrEqualTo(value * (1 + ROUNDING));
    }

    /** All sets of at most two candidates. */
    private static Stream<List<Integer>> pairs(Puzzle puzzle) {
        List<Integer> items = puzzle.selection().eligible().stream().boxed().toList();
        return Stream.concat(
                Stream.of(List.of()),
                items.stream()
                        .flatMap(one -> items.stream()
                                .filter(other -> other >= one)
                                .map(other -> Stream.of(one, other).distinct().toList())));
    }

    /** Counts the results that are not exact, and those of them that are within two and five errors of the truth. */
    private static final class Verdicts {
        int inexact;
        int withinTwo;
        int withinFive;

        void add(long seed, double result, double error, double truth, double scale) {
            double off = Math.abs(result - truth);
            if (off > ROUNDING * truth + 1e-14 * scale) {
                assertThat(error)
                        .as("puzzle %d gives %s for %s", seed, result, truth)
                        .isPositive();
                inexact++;
                withinTwo += off <= 2 * error ? 1 : 0;
                withinFive += off <= 5 * error ? 1 : 0;
            }
        }

        void assertHonest(int leastInexact) {
            assertThat(inexact).isGreaterThan(leastInexact);
            assertThat((double) withinTwo / inexact).isGreaterThan(0.95);
            assertThat((double) withinFive / inexact).isGreaterThan(0.995);
        }
    }

    @Test
    void errorsCoverTheTrueExpectationAndAreZeroOnlyWhereExact() {
        Verdicts scores = new Verdicts();
        Verdicts evaluations = new Verdicts();
        for (long seed = 0; seed < 300; seed++) {
            Puzzle puzzle = seed % 3 == 0 ? Lopsided.certain(seed) : Lopsided.withRareArcs(seed, 64);
            Truth truth = Truth.of(puzzle);
            IntList existing = puzzle.selection().existingSeeds();
            double scale = truth.mean(outcome -> outcome.influence(existing));
            Engine engine = seed % 2 == 0 ? puzzle.loweredEngine(2, seed) : puzzle.engine(2);
            for (Score score :
                    engine.scores(puzzle.selection(), seed % 4 == 0 ? 8 : 64).toList()) {
                scores.add(
                        seed,
                        score.influence(),
                        score.standardError().orElseThrow(),
                        truth.mean(outcome -> outcome.gain(existing, score.node())),
                        scale);
                assertThat(score.influence())
                        .isLessThanOrEqualTo(
                                puzzle.objective(Purpose.VALIDATION).totalTopWorth());
            }
            for (int node = 0; node < puzzle.nodes(); node += 7) {
                IntList seeds = IntList.of(node);
                Evaluation evaluation = engine.evaluate(seeds);
                evaluations.add(
                        seed,
                        evaluation.influence(),
                        evaluation.standardError().orElseThrow(),
                        truth.mean(outcome -> outcome.influence(seeds)),
                        0);
            }
        }
        scores.assertHonest(400);
        evaluations.assertHonest(100);
    }

    @Test
    void theErrorOfAnEvaluationCoversThatOfEstimatedRanks() {
        Verdicts verdicts = new Verdicts();
        for (long seed = 0; seed < 400; seed++) {
            Puzzle any = Lopsided.certain(seed);
            if (any.model().utility() instanceof Utility.ReverseRank rank) {
                Puzzle puzzle = any.with(new Model(
                        any.model().instances(),
                        new Utility.ReverseRank(rank.decay(), 6),
                        any.model().aggregation()));
                BruteForce truth = BruteForce.on(puzzle, List.of(puzzle.arcs()));
                for (int node = 0; node < puzzle.nodes(); node++) {
                    Evaluation evaluation = puzzle.engine(1).evaluate(IntList.of(node));
                    verdicts.add(
                            seed,
                            evaluation.influence(),
                            evaluation.standardError().orElseThrow(),
                            truth.influence(List.of(node)),
                            0);
                }
            }
        }
        verdicts.assertHonest(100);
    }

    @Property(tries = 40, seed = "63")
    void underChanceTheCertificateHoldsForTheTrueExpectation(@ForAll long seed) {
        Puzzle puzzle = Lopsided.withRareArcs(seed, 8);
        Engine engine = puzzle.loweredEngine(2, seed);
        Ranking ranking = engine.skim(puzzle.selection(), SKETCH_SIZE, 1);
        IntList picks = IntArrayList.toList(Puzzle.drain(ranking).stream().mapToInt(Seed::node));
        Truth truth = Truth.of(puzzle);
        double best = puzzle.selection().eligible().stream()
                .mapToDouble(item -> truth.mean(outcome -> outcome.influence(outcome.withExisting(List.of(item)))))
                .max()
                .orElse(0);
        assertThat(best
                        * engine.certify(puzzle.selection(), 1, picks, ranking.influence())
                                .orElseThrow())
                .isLessThanOrEqualTo(
                        truth.mean(outcome -> outcome.influence(outcome.withExisting(picks))) * (1 + ROUNDING));
    }

    @Property(tries = 200, seed = "64")
    void withoutAHorizonLinearDecayCutsNothingOffAndGivesTheMeanDistance(
            @ForAll long seed, @ForAll boolean undirected) {
        Puzzle any =
                seed % 2 == 0 ? Lopsided.certain(seed) : Puzzle.random(seed, 20).withNothingRandom();
        if (undirected) {
            List.copyOf(any.arcs())
                    .forEach(arc -> any.arcs().add(new Arc(arc.target(), arc.source(), arc.weight(), 0)));
        }
        Model linear = new Model(
                any.model().instances(),
                new Utility.Distance(new Decay(Decay.Shape.LINEAR, 1, Double.POSITIVE_INFINITY)),
                Aggregation.MAX);
        Puzzle puzzle = new Puzzle(any.nodes(), any.arcs(), any.nodeWeights(), false, linear, any.selection());
        BigDecimal[][] distances = BruteForce.distances(puzzle);
        double longest = Arrays.stream(distances)
                .flatMap(Arrays::stream)
                .filter(Objects::nonNull)
                .mapToDouble(BigDecimal::doubleValue)
                .max()
                .orElseThrow();
        double horizon =
                ((Utility.Distance) puzzle.engine(1).model().utility()).decay().horizon();
        assertThat(horizon).isBetween(longest, undirected && longest > 0 ? 2 * longest : Double.MAX_VALUE);

        int last = puzzle.nodes() - 1;
        double weight = 0;
        double missed = 0;
        double total = 0;
        for (int node = 0; node < puzzle.nodes(); node++) {
            BigDecimal nearest = Stream.of(distances[0][node], distances[last][node])
                    .filter(Objects::nonNull)
                    .min(Comparator.naturalOrder())
                    .orElse(null);
            weight += nearest == null ? 0 : puzzle.weight(node);
            missed += nearest == null ? puzzle.weight(node) : 0;
            total += nearest == null ? 0 : puzzle.weight(node) * nearest.doubleValue();
        }
        Assume.that(weight > 0);
        Outcomes outcomes = puzzle.engine(2).outcomes(last == 0 ? IntList.of(0) : IntList.of(0, last));
        assertThat(outcomes.meanDistance().orElseThrow()).isCloseTo(total / weight, within(ROUNDING));
        assertThat(outcomes.unreached().orElseThrow()).isCloseTo(missed / (weight + missed), within(ROUNDING));
    }
}

package io.influence.greedy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.influence.greedy.coverage.Coverage;
import io.influence.greedy.coverage.DigestCoverage;
import io.influence.greedy.objective.Objective;
import io.influence.model.Instances.Purpose;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class RankingTest {
    private static final double ROUNDING = 1e-9;

    /** Checks a full ranking: exact gains, each at least {@code share} of the best, and nothing left at the end. */
    private static void assertGreedy(Puzzle puzzle, List<Seed> ranking, double share) {
        BruteForce truth =
                BruteForce.on(puzzle, puzzle.objective(Purpose.SELECTION).instances());
        List<Integer> seeds = new ArrayList<>(puzzle.selection().existingSeeds());
        for (Seed seed : ranking) {
            assertThat(seeds).doesNotContain(seed.node());
            assertThat(puzzle.selection().candidates().get(seed.node())).isTrue();
            assertThat(seed.marginalGain())
                    .isPositive()
                    .isCloseTo(truth.gain(seeds, seed.node()), within(ROUNDING))
                    .isGreaterThanOrEqualTo(share * truth.bestGain(seeds) - ROUNDING);
            seeds.add(seed.node());
            assertThat(seed.influence()).isCloseTo(truth.influence(seeds), within(ROUNDING));
        }
        assertThat(truth.bestGain(seeds)).isLessThan(ROUNDING);
    }

    private static List<Seed> skim(Puzzle puzzle, int sketchSize, int concurrency, int limit) {
        return Puzzle.drain(puzzle.engine(concurrency).skim(puzzle.selection(), sketchSize, limit));
    }

    @Property(tries = 500, seed = "11")
    void gainsAreExactAndNoSeedIsMissedHoweverSmallTheSketch(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 8) int k) {
        Puzzle puzzle = Puzzle.random(seed, 16);
        assertGreedy(puzzle, seed % 2 == 0 ? skim(puzzle, k, 2, Ranking.ALL) : verified(puzzle, k, 2, Ranking.ALL), 0);
    }

    /**
     * The estimates of the best and of the pick are each off by about 1 / sqrt(k), and the exact check allows as much
     * again. So a pick that falls 4 / sqrt(k) short is a freak, and on average they must do far better.
     */
    @Test
    void eachPlainPickIsNearTheBestAndMostAreTheBest() {
        int sketchSize = 400;
        DoubleSummaryStatistics shares = new DoubleSummaryStatistics();
        for (long seed = 0; seed < 40; seed++) {
            Puzzle puzzle = Puzzle.random(seed, 40).withInstances(400);
            if (!puzzle.given() && puzzle.model().instances().isRandom()) {
                Objective objective = puzzle.objective(Purpose.SELECTION);
                Coverage exact = new DigestCoverage(objective, DigestCoverage.KeyListener.NONE, Puzzle.run(2));
                exact.addAll(puzzle.selection().existingSeeds());
                BitSet left = puzzle.selection().eligible();
                for (Seed pick : skim(puzzle, sketchSize, 2, 5)) {
                    double best = Arrays.stream(exact.gains(left.stream().toArray()))
                            .max()
                            .orElseThrow();
                    shares.accept(exact.add(pick.node()) / best);
                    left.clear(pick.node());
                }
            }
        }
        assertThat(shares.getCount()).isGreaterThan(50);
        assertThat(shares.getMin())
                .as("sampling did decide some picks")
                .isBetween(1 - 2.5 / Math.sqrt(sketchSize), 0.99999);
        assertThat(shares.getAverage()).isGreaterThan(0.99);
    }

    @Property(tries = 300, seed = "12")
    void withNothingRandomEveryVerifiedPickIsTheBest(@ForAll long seed, @ForAll @IntRange(min = 1, max = 64) int k) {
        Puzzle fixed = Puzzle.random(seed, 16).withNothingRandom();
        assertGreedy(fixed, verified(fixed, k, 2, Ranking.ALL), 1);
    }

    @Property(tries = 25, seed = "23")
    void onThousandsOfNodesVerifiedPicksAreExactGreedyRowForRow(@ForAll long seed) {
        Puzzle any = Puzzle.random(seed, 2000, 16).withNothingRandom();
        Puzzle puzzle = new Puzzle(any.nodes(), any.arcs(), any.nodeWeights(), false, any.model(), any.selection());
        List<Seed> exact = Puzzle.drain(puzzle.engine(2).greedy(puzzle.selection(), 0, 25));
        List<Seed> rows = verified(puzzle, 64, 2, 25);
        assertThat(rows.stream().map(Seed::node))
                .containsExactlyElementsOf(exact.stream().map(Seed::node).toList());
        assertThat(rows.stream().map(Seed::marginalGain).toList()).isSortedAccordingTo(Comparator.reverseOrder());
    }

    private static List<Seed> verified(Puzzle puzzle, int sketchSize, int concurrency, int limit) {
        return Puzzle.drain(
                puzzle.engine(concurrency).skim(puzzle.selection(), new Strategy(sketchSize, true, false), limit));
    }

    @Property(tries = 300, seed = "13")
    void aSketchThatHoldsEverythingIsExactGreedy(@ForAll long seed) {
        Puzzle puzzle = Puzzle.random(seed, 12);
        assertGreedy(puzzle, skim(puzzle, 1_000_000, 2, Ranking.ALL), 1 - 2e-3);
    }

    @Property(tries = 300, seed = "14")
    void lazyGreedyIsWithinEpsilon(@ForAll long seed, @ForAll boolean exact) {
        Puzzle puzzle = Puzzle.random(seed, 16);
        double epsilon = exact ? 0 : 0.2;
        assertGreedy(
                puzzle, Puzzle.drain(puzzle.engine(2).greedy(puzzle.selection(), epsilon, Ranking.ALL)), 1 - epsilon);
    }

    @Property(tries = 60, seed = "15")
    void rowsDependOnNeitherConcurrencyNorArcOrderNorTheLimit(@ForAll long seed) {
        Puzzle puzzle = seed % 5 == 0 ? Puzzle.withGiant(seed, 1500) : Puzzle.random(seed, 1500, 8);
        List<Seed> serial = skim(puzzle, 16, 1, 30);
        List<Seed> sure = verified(puzzle, 16, 1, 12);
        List<Seed> greedy = Puzzle.drain(puzzle.engine(1).greedy(puzzle.selection(), 0.1, 5));
        Collections.shuffle(puzzle.arcs(), new Random(seed));
        assertThat(skim(puzzle, 16, 4, 30)).isEqualTo(serial);
        assertThat(verified(puzzle, 16, 4, 9)).isEqualTo(sure.subList(0, Math.min(9, sure.size())));
        assertThat(skim(puzzle, 16, 3, 7)).isEqualTo(serial.subList(0, Math.min(7, serial.size())));
        assertThat(Puzzle.drain(puzzle.engine(4).greedy(puzzle.selection(), 0.1, 5)))
                .isEqualTo(greedy);
    }

    @Property(tries = 20, seed = "24")
    void evaluateAndExplainAgreeWithPlainSearchesWhereThereIsACore(@ForAll long seed) {
        Puzzle puzzle = Puzzle.withGiant(seed, 150);
        assertEvaluated(puzzle, OracleTest.matrixOf(puzzle, puzzle.objective(Purpose.VALIDATION)), seed);
    }

    @Property(tries = 300, seed = "18")
    void evaluateAndExplainAgreeWithTheDefinition(@ForAll long seed) {
        Puzzle puzzle = Puzzle.random(seed, 14);
        assertEvaluated(
                puzzle,
                BruteForce.on(puzzle, puzzle.objective(Purpose.VALIDATION).instances()),
                seed);
    }

    private static void assertEvaluated(Puzzle puzzle, BruteForce truth, long seed) {
        IntList seeds =
                IntArrayList.toList(new Random(seed).ints(4, 0, puzzle.nodes()).distinct());
        assertThat(puzzle.engine(2).evaluate(seeds).influence()).isCloseTo(truth.influence(seeds), within(ROUNDING));
        List<Explanation.Share> shares =
                puzzle.engine(2).explain(seeds).shares().toList();
        assertThat(shares.stream().mapToDouble(Explanation.Share::utility).sum())
                .isCloseTo(truth.influence(seeds), within(ROUNDING));
        for (Explanation.Share share : shares) {
            double credited = totalUtility(truth, share.seed(), share.node());
            assertThat(seeds.intStream().mapToObj(other -> totalUtility(truth, other, share.node())))
                    .allMatch(utility -> utility <= credited + ROUNDING);
        }
    }

    private static double totalUtility(BruteForce truth, int item, int node) {
        double total = 0;
        for (int instance = 0; instance < truth.instances(); instance++) {
            total += truth.utility(instance, item, node);
        }
        return total;
    }
}

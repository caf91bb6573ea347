package io.influence.greedy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.influence.config.Config;
import io.influence.config.Mode;
import io.influence.greedy.coverage.Coverage;
import io.influence.greedy.coverage.DigestCoverage;
import io.influence.greedy.objective.Objective;
import io.influence.greedy.sample.ElementOrder;
import io.influence.greedy.sample.Samples;
import io.influence.greedy.sample.UniformSamples;
import io.influence.greedy.sample.WeightedSamples;
import io.influence.model.Aggregation;
import io.influence.model.InstanceModel;
import io.influence.model.Instances.Purpose;
import io.influence.model.Model;
import io.influence.model.Utility;
import io.influence.runtime.Job;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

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
        assertGreedy(puzzle, skim(puzzle, k, 2, Ranking.ALL), 0);
    }

    @Property(tries = 200, seed = "12")
    void eachPickIsNearTheBest(@ForAll long seed) {
        Puzzle small = Puzzle.random(seed, 14);
        Model model = small.model();
        InstanceModel few = model.instances();
        InstanceModel many = new InstanceModel(few.chance(), few.diffusion(), few.weights(), 40, few.seed());
        Puzzle puzzle = small.with(new Model(many, model.utility(), model.aggregation()));
        int sketchSize = 100;
        // The best is missed only if its estimate is three standard errors low; the exact check allows one more.
        assertGreedy(puzzle, skim(puzzle, sketchSize, 2, Ranking.ALL), 1 - 4 / Math.sqrt(sketchSize));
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
        Puzzle puzzle = Puzzle.random(seed, 1500, 8);
        List<Seed> serial = skim(puzzle, 16, 1, 30);
        List<Seed> greedy = Puzzle.drain(puzzle.engine(1).greedy(puzzle.selection(), 0.1, 5));
        Collections.shuffle(puzzle.arcs(), new Random(seed));
        assertThat(skim(puzzle, 16, 4, 30)).isEqualTo(serial);
        assertThat(skim(puzzle, 16, 3, 7)).isEqualTo(serial.subList(0, Math.min(7, serial.size())));
        assertThat(Puzzle.drain(puzzle.engine(4).greedy(puzzle.selection(), 0.1, 5)))
                .isEqualTo(greedy);
    }

    @Property(tries = 100, seed = "16")
    void theFastPathPicksWhatTheGeneralEngineDoes(@ForAll long seed) {
        Puzzle any = Puzzle.random(seed, 200);
        Model model = new Model(any.model().instances(), new Utility.Reachability(), Aggregation.MAX);
        List<Double> ones = Collections.nCopies(any.nodes(), 1.0);
        Puzzle fast = new Puzzle(any.nodes(), any.arcs(), List.of(), any.given(), model, any.selection());
        Puzzle general = new Puzzle(any.nodes(), any.arcs(), ones, any.given(), model, any.selection());
        assertThat(skim(fast, 10_000, 2, Ranking.ALL)).isEqualTo(skim(general, 10_000, 2, Ranking.ALL));
    }

    /** Large enough that levels are sorted and prefetched, and that samples are stored as lists and as bitmaps. */
    @Property(tries = 3, seed = "19")
    void onALargeGraphWithdrawingSamplesEqualsNeverDrawingThem(@ForAll long seed) {
        int nodes = 30_000;
        Random random = new Random(seed);
        List<Puzzle.Arc> arcs = Stream.generate(
                        () -> new Puzzle.Arc(random.nextInt(nodes), random.nextInt(nodes), 1, 0))
                .limit(10 * nodes)
                .toList();
        Model model = Config.parse(Map.of("propagationProbability", 0.12, "monteCarloSimulations", 40), Mode.SKIM)
                .model();
        Objective objective =
                new Puzzle(nodes, arcs, List.of(), false, model, Selection.ofAll(nodes)).objective(Purpose.SELECTION);
        Samples fast = new UniformSamples(objective.instances(), 16, Puzzle.run(2));
        Coverage general = new DigestCoverage(objective, Puzzle.run(2), (worker, instance, node, key) -> {});
        Samples sampledLater = new UniformSamples(objective.instances(), 16, Puzzle.run(1));
        IntStream.range(0, 4).forEach(step -> fast.deepen(0));
        long before = fast.size();
        for (int item = 0; item < 20; item++) {
            assertThat(fast.coverage().add(item)).isEqualTo(general.add(item));
            sampledLater.coverage().add(item);
        }
        IntStream.range(0, 4).forEach(step -> sampledLater.deepen(0));
        assertThat(fast.size()).isPositive().isLessThan(before / 2).isEqualTo(sampledLater.size());
        assertThat(IntStream.range(0, nodes)).allMatch(item -> fast.estimate(item) == sampledLater.estimate(item));
    }

    @Property(tries = 400, seed = "17")
    void runningEstimatesEqualOnesRecomputedFromScratch(@ForAll long seed, @ForAll boolean preferUniform) {
        Puzzle puzzle = Puzzle.random(seed, 14);
        Objective objective = puzzle.objective(Purpose.SELECTION);
        Job run = Puzzle.run(3);
        Samples samples = preferUniform
                        && Engine.isUniform(puzzle.model(), objective.nodes().weighted())
                ? new UniformSamples(objective.instances(), 2, run)
                : new WeightedSamples(objective, 2, run);
        BruteForce truth = OracleTest.matrixOf(puzzle, objective);
        List<Integer> seeds = new ArrayList<>();
        Random random = new Random(seed);
        samples.deepen(Samples.UNKNOWN);
        for (int step = 0; step < 24; step++) {
            int item = random.nextInt(puzzle.nodes());
            if (random.nextInt(3) > 0 || seeds.contains(item)) {
                samples.deepen(Samples.UNKNOWN);
            } else if (random.nextBoolean()) {
                samples.coverage().add(item);
                seeds.add(item);
            } else {
                samples.coverage().probe(item);
                samples.coverage().abandon();
            }
            for (int other = 0; other < puzzle.nodes(); other++) {
                if (!seeds.contains(other)) {
                    double expected =
                            estimate(truth, new ElementOrder(objective.instances()), puzzle, seeds, other, samples);
                    assertThat(samples.estimate(other)).isCloseTo(expected, within(1e-6 * expected + 1e-11));
                }
            }
        }
    }

    /** The paper's estimator: the sum of max(gain, τ) over the elements where gain / rank is at least τ. */
    private static double estimate(
            BruteForce truth, ElementOrder order, Puzzle puzzle, List<Integer> seeds, int item, Samples samples) {
        double sum = 0;
        for (int node = 0; node < puzzle.nodes(); node++) {
            for (int round = 0; round < truth.instances(); round++) {
                double gain = truth.gain(seeds, item, order.instance(order.hash(node), round), node);
                if (gain >= order.rank(order.hash(node), round) * samples.threshold()) {
                    sum += Math.max(gain, samples.threshold());
                }
            }
        }
        return sum;
    }

    @Property(tries = 300, seed = "18")
    void evaluateAndExplainAgreeWithTheDefinition(@ForAll long seed) {
        Puzzle puzzle = Puzzle.random(seed, 14);
        BruteForce truth =
                BruteForce.on(puzzle, puzzle.objective(Purpose.VALIDATION).instances());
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

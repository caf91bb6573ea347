package io.influence.greedy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.influence.config.Config;
import io.influence.config.Mode;
import io.influence.graph.Graph;
import io.influence.graph.GraphBuilder;
import io.influence.graph.Nodes;
import io.influence.greedy.coverage.Coverage;
import io.influence.greedy.coverage.DigestCoverage;
import io.influence.greedy.coverage.LaneCoverage;
import io.influence.greedy.objective.Objective;
import io.influence.greedy.sample.ElementOrder;
import io.influence.greedy.sample.LaneSamples;
import io.influence.greedy.sample.Samples;
import io.influence.greedy.sample.WeightedSamples;
import io.influence.model.Instances;
import io.influence.model.Instances.Purpose;
import io.influence.model.Model;
import io.influence.model.Utility;
import io.influence.runtime.Host;
import io.influence.runtime.Job;
import io.influence.runtime.math.Shuffle;
import io.influence.runtime.tuning.Threshold;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The running estimates of both kinds of samples, against their definition and against each other. */
class SamplesTest {
    private static final int ANY_SKETCH_SIZE = 2;

    /** Adds random seeds and lowers τ, in a random order, and checks after every step. */
    private static void walk(
            Puzzle puzzle, long seed, List<Samples> all, Runnable lower, Consumer<List<Integer>> check) {
        List<Integer> seeds = new ArrayList<>();
        Random random = new Random(seed);
        lower.run();
        for (int step = 0; step < 24; step++) {
            int item = random.nextInt(puzzle.nodes());
            if (random.nextInt(3) > 0 || seeds.contains(item)) {
                lower.run();
            } else if (random.nextBoolean()) {
                all.forEach(samples -> samples.coverage().add(item));
                seeds.add(item);
            } else {
                all.forEach(samples -> samples.coverage().gain(item));
            }
            check.accept(seeds);
        }
    }

    @Property(tries = 400, seed = "17")
    void runningEstimatesEqualOnesRecomputedFromScratch(@ForAll long seed, @ForAll boolean preferLanes) {
        Puzzle puzzle = seed % 7 == 0 ? Puzzle.withHubs(seed, 14) : Puzzle.random(seed, 14);
        Objective objective = puzzle.objective(Purpose.SELECTION);
        // Gains through a core are exact, and so not the paper's estimates.
        Job run = new Job(
                Host.UNLIMITED,
                3,
                threshold -> threshold == Threshold.LARGE_SEARCH_NODES
                        ? threshold.usual()
                        : Puzzle.lowered(threshold, seed));

        Samples samples = preferLanes && objective.oracle().isFlat()
                ? new LaneSamples(objective, ANY_SKETCH_SIZE, run)
                : new WeightedSamples(objective, ANY_SKETCH_SIZE, run);
        BruteForce truth = OracleTest.matrixOf(puzzle, objective);
        ElementOrder order = new ElementOrder(objective.instances());
        walk(puzzle, seed, List.of(samples), () -> samples.deepen(1 + Math.floorMod(seed, 3) * 0.7 + 0.2), seeds -> {
            for (int item = 0; item < puzzle.nodes(); item++) {
                if (!seeds.contains(item)) {
                    double expected = estimate(truth, order, puzzle, seeds, item, samples.threshold());
                    assertThat(samples.estimate(item)).isCloseTo(expected, within(1e-6 * expected + 1e-11));
                }
            }
        });
    }

    /** The paper's estimator: the sum of max(gain, τ) over the elements where the gain is at least random rank x τ. */
    private static double estimate(
            BruteForce truth, ElementOrder order, Puzzle puzzle, List<Integer> seeds, int item, double threshold) {
        double sum = 0;
        for (int node = 0; node < puzzle.nodes(); node++) {
            for (int round = 0; round < truth.instances(); round++) {
                double gain = truth.gain(seeds, item, order.instance(order.hash(node), round), node);
                if (gain >= order.randomRank(order.hash(node), round) * threshold) {
                    sum += Math.max(gain, threshold);
                }
            }
        }
        return sum;
    }

    /** From a τ at which a handful of elements is sampled, down to where all are. Under 32 nodes there is no core. */
    @Property(tries = 150, seed = "16")
    void theFastPathEstimatesWhatTheGeneralEngineDoesAtEveryThreshold(@ForAll long seed) {
        Puzzle any = Puzzle.random(seed, 31).withInstances(100);
        Puzzle puzzle = any.with(new Model(
                any.model().instances(), new Utility.Reachability(), any.model().aggregation()));
        Objective objective = puzzle.objective(Purpose.SELECTION);
        Assume.that(objective.ceiling() > 0);
        LaneSamples fast = new LaneSamples(objective, ANY_SKETCH_SIZE, Puzzle.run(2));
        Samples general = new WeightedSamples(objective, ANY_SKETCH_SIZE, Puzzle.run(2));
        Runnable lower = () -> {
            general.deepen(2);
            if (!fast.isComplete()) {
                fast.lowerTo(general.threshold());
            }
        };
        walk(
                puzzle,
                seed,
                List.of(fast, general),
                lower,
                seeds -> IntStream.range(0, puzzle.nodes())
                        .filter(item -> !seeds.contains(item))
                        // The fast path stops lowering τ once it has every gain; the general engine must first catch
                        // up.
                        .filter(item -> fast.threshold() == general.threshold() || general.threshold() < 1e-4)
                        .forEach(item -> assertThat(fast.estimate(item))
                                .isCloseTo(general.estimate(item), within(1e-6 * general.estimate(item)))));
    }

    /** Gains through the core are exact from the start, so the estimates must only end up exact. */
    @Property(tries = 40, seed = "20")
    void withACoreGainsAreExactAndSoAreCompleteSamples(@ForAll long seed) {
        Puzzle puzzle = Puzzle.withGiant(seed, 300);
        Objective objective = puzzle.objective(Purpose.SELECTION);
        LaneSamples fast = new LaneSamples(objective, 8, Puzzle.run(2));
        assertThat(((LaneCoverage) fast.coverage()).coreGains()).isNotNull();
        assertExactInTheEnd(objective, fast, seed);
    }

    /** Along a chain of likely arcs, some samples are short, some are kept, and the rest pass the budget for that. */
    @Property(tries = 8, seed = "21")
    void longSamplesAreExactInTheEndWhetherKeptOrFoundAgain(@ForAll long seed) {
        int nodes = 900;
        List<Puzzle.Arc> arcs = IntStream.range(1, nodes)
                .mapToObj(node -> new Puzzle.Arc(node - 1, node, 1, 0))
                .toList();
        Model model = Config.parse(
                        Map.of(
                                "propagationProbability",
                                0.99,
                                "monteCarloSimulations",
                                40,
                                "aggregation",
                                "sum",
                                "topL",
                                2),
                        Mode.SKIM)
                .model();
        Objective objective =
                new Puzzle(nodes, arcs, List.of(), false, model, Selection.ofAll(nodes)).objective(Purpose.SELECTION);
        LaneSamples fast = new LaneSamples(objective, 8, Puzzle.run(2));
        IntStream.range(0, 5).forEach(step -> fast.deepen(2));
        assertExactInTheEnd(objective, fast, seed);
    }

    private static void assertExactInTheEnd(Objective objective, LaneSamples fast, long seed) {
        Coverage general = new DigestCoverage(objective, DigestCoverage.KeyListener.NONE, Puzzle.run(2));
        int[] order = Shuffle.of(IntStream.range(0, objective.nodeCount()).toArray(), seed);
        int seeds = Math.floorMod(seed, 6);
        for (int i = 0; i < seeds; i++) {
            fast.deepen(2);
            fast.coverage().gain(order[i + 1]);
            assertThat(fast.coverage().add(order[i])).isCloseTo(general.add(order[i]), within(1e-7));
        }
        while (!fast.isComplete()) {
            fast.deepen(2);
        }
        int[] others = Arrays.copyOfRange(order, seeds, order.length);
        double[] expected = general.gains(others);
        assertThat(fast.coverage().gains(others)).containsExactly(expected, within(1e-7));
        for (int i = 0; i < others.length; i++) {
            assertThat(fast.estimate(others[i])).isCloseTo(expected[i], within(1e-7 + 1e-6 * expected[i]));
        }
    }

    /** Large enough that searches sweep and prefetch. */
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
        LaneSamples fast = new LaneSamples(objective, 16, Puzzle.run(2));
        Coverage general = new DigestCoverage(objective, DigestCoverage.KeyListener.NONE, Puzzle.run(2));
        LaneSamples sampledLater = new LaneSamples(objective, 16, Puzzle.run(1));
        IntStream.range(0, 6).forEach(step -> fast.deepen(2.4));
        long before = fast.size();
        for (int item = 0; item < 20; item++) {
            assertThat(fast.coverage().add(item)).isEqualTo(general.add(item));
            sampledLater.coverage().add(item);
        }
        IntStream.range(0, 6).forEach(step -> sampledLater.deepen(2.4));
        assertThat(fast.size()).isPositive().isLessThan(before).isEqualTo(sampledLater.size());
        assertThat(IntStream.range(0, nodes)).allMatch(item -> fast.estimate(item) == sampledLater.estimate(item));
    }

    /** An estimate that rests on k small gains is unbiased, and off by at most about 1 / sqrt(k). */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 64})
    void randomRanksSampleAnySetOfNodesFairly(int stride) {
        int nodes = 1 << 15;
        double share = 64.0 * stride / nodes;
        Graph graph = new GraphBuilder(Puzzle.run(1), List.of()).build(Nodes.unweighted(nodes));
        DoubleSummaryStatistics counts = new DoubleSummaryStatistics();
        double squares = 0;
        for (int seed = 0; seed < 300; seed++) {
            Model model = Config.parse(Map.of("propagationProbability", 1, "randomSeed", seed), Mode.SKIM)
                    .model();
            ElementOrder order =
                    new ElementOrder(new Instances(graph, model.instances(), Purpose.SELECTION, Puzzle.run(1)));
            long count = IntStream.iterate(0, node -> node < nodes, node -> node + stride)
                    .filter(node -> order.randomRank(order.hash(node), 0) <= share)
                    .count();
            counts.accept(count);
            squares += (count - 64.0) * (count - 64.0);
        }
        assertThat(counts.getAverage()).isCloseTo(64, within(4 * Math.sqrt(64.0 / 300)));
        assertThat(squares / 300).isLessThan(stride == 1 ? 1 : 1.3 * 64);
    }
}

package io.influence.greedy;

import static org.assertj.core.api.Assertions.assertThat;

import io.influence.config.Config;
import io.influence.config.Mode;
import io.influence.greedy.Puzzle.Arc;
import io.influence.model.Chance;
import io.influence.model.InstanceModel;
import io.influence.model.InstanceModel.Diffusion;
import io.influence.model.Instances.Purpose;
import io.influence.model.Model;
import io.influence.model.WeightDistribution;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The bound against the true optimum, found by trying every set in every possible instance. */
class CertificateTest {
    private static Puzzle withChance(Puzzle any, List<Arc> arcs, double probability) {
        InstanceModel instances = new InstanceModel(
                new Chance.Uniform(probability), Diffusion.INDEPENDENT_CASCADE, WeightDistribution.FIXED, 64, 1);
        Model model = new Model(instances, any.model().utility(), any.model().aggregation());
        return new Puzzle(
                any.nodes(), arcs, any.nodeWeights(), any.given() && probability == 1, model, any.selection());
    }

    private static void assertBounds(Puzzle puzzle, BruteForce truth, long seed, double leastForGreedy) {
        List<Seed> greedy = Puzzle.drain(puzzle.engine(2).greedy(puzzle.selection(), 0, 2));
        Assume.that(!greedy.isEmpty());
        IntList good = IntArrayList.toList(greedy.stream().mapToInt(Seed::node));
        int[] eligible = puzzle.selection().eligible().stream().toArray();
        IntList arbitrary = IntList.of(eligible[new Random(seed).nextInt(eligible.length)]);
        for (IntList picks : List.of(good, arbitrary)) {
            double influence = truth.influence(puzzle.selection().withExistingSeeds(picks));
            double optimum = truth.optimum(puzzle.selection().existingSeeds(), picks.size(), 0);
            double guess = greedy.get(greedy.size() - 1).influence();
            double ratio = puzzle.engine(2).certify(puzzle.selection(), picks, guess);
            assertThat(ratio).isBetween(picks.equals(good) ? leastForGreedy : 0, influence / optimum + 1e-9);
        }
    }

    @Property(tries = 300, seed = "21")
    void withNothingRandomItIsCertainAndAtLeastGreedysGuarantee(@ForAll long seed) {
        Puzzle any = Puzzle.random(seed, 12);
        Puzzle puzzle = withChance(any, any.arcs(), 1);
        BruteForce truth =
                BruteForce.on(puzzle, puzzle.objective(Purpose.VALIDATION).instances());
        assertBounds(puzzle, truth, seed, 1 - 1 / Math.E);
    }

    @Property(tries = 15, seed = "22")
    void withChanceItHoldsForTheTrueExpectation(@ForAll long seed) {
        Puzzle any = Puzzle.random(seed, 7);
        Puzzle puzzle =
                withChance(any, any.arcs().subList(0, Math.min(7, any.arcs().size())), 0.5);
        assertBounds(puzzle, overEveryOutcome(puzzle), seed, 0.75);
    }

    private static BruteForce overEveryOutcome(Puzzle puzzle) {
        List<Arc> arcs = puzzle.arcs();
        return BruteForce.on(
                puzzle,
                IntStream.range(0, 1 << arcs.size())
                        .mapToObj(kept -> IntStream.range(0, arcs.size())
                                .filter(arc -> (kept >> arc & 1) == 1)
                                .mapToObj(arcs::get)
                                .toList())
                        .toList());
    }

    /**
     * Node 0 reaches two others and node 3 one, each with chance 1/2, so {3} has 1.5 / 2 of the optimum. A far too high
     * guess at the influence makes the certificate take only a thousand draws, whose noise is then large. With one seed
     * the dual bound has no slack of its own, so only the Chernoff bounds keep the ratio down.
     */
    @Test
    void itIsUnderTheTrueRatioAsOftenAsItClaimsAndNotFarUnder() {
        List<Arc> arcs = List.of(new Arc(0, 1, 1, 0), new Arc(0, 2, 1, 0), new Arc(3, 4, 1, 0));
        double[] ratios = IntStream.range(0, 400)
                .mapToDouble(seed -> {
                    Model model = Config.parse(Map.of("propagationProbability", 0.5, "randomSeed", seed), Mode.SKIM)
                            .model();
                    Puzzle puzzle = new Puzzle(5, arcs, List.of(), false, model, Selection.ofAll(5));
                    return puzzle.engine(1).certify(puzzle.selection(), IntList.of(3), 50);
                })
                .toArray();
        assertThat(Arrays.stream(ratios).filter(ratio -> ratio > 0.75).count()).isLessThanOrEqualTo(4);
        assertThat(Arrays.stream(ratios).average().orElseThrow()).isGreaterThan(0.5);
    }

    @Test
    void withNothingRandomItIsNearlyTheTrueRatio() {
        DoubleSummaryStatistics gaps = new DoubleSummaryStatistics();
        for (long seed = 0; seed < 120; seed++) {
            Puzzle puzzle = Puzzle.random(seed, 13).withNothingRandom();
            BruteForce truth =
                    BruteForce.on(puzzle, puzzle.objective(Purpose.VALIDATION).instances());
            IntList picks = IntArrayList.toList(Puzzle.drain(puzzle.engine(1).greedy(puzzle.selection(), 0, 3)).stream()
                    .mapToInt(Seed::node));
            double influence = truth.influence(puzzle.selection().withExistingSeeds(picks));
            if (!picks.isEmpty()) {
                double optimum = truth.optimum(puzzle.selection().existingSeeds(), picks.size(), 0);
                gaps.accept(influence / optimum - puzzle.engine(1).certify(puzzle.selection(), picks, influence));
            }
        }
        assertThat(gaps.getMin()).isGreaterThan(-1e-9);
        assertThat(gaps.getAverage()).isLessThan(0.005);
    }
}

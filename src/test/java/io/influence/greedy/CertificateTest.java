package io.influence.greedy;

import static org.assertj.core.api.Assertions.assertThat;

import io.influence.greedy.Puzzle.Arc;
import io.influence.model.Chance;
import io.influence.model.InstanceModel;
import io.influence.model.InstanceModel.Diffusion;
import io.influence.model.Instances.Purpose;
import io.influence.model.Model;
import io.influence.model.WeightDistribution;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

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

    @Property(tries = 25, seed = "22")
    void withChanceItHoldsForTheTrueExpectation(@ForAll long seed) {
        Puzzle any = Puzzle.random(seed, 7);
        List<Arc> arcs = any.arcs().subList(0, Math.min(7, any.arcs().size()));
        Puzzle puzzle = withChance(any, arcs, 0.5);
        List<List<Arc>> everyOutcome = IntStream.range(0, 1 << arcs.size())
                .mapToObj(kept -> IntStream.range(0, arcs.size())
                        .filter(arc -> (kept >> arc & 1) == 1)
                        .mapToObj(arcs::get)
                        .toList())
                .toList();
        assertBounds(puzzle, BruteForce.on(puzzle, everyOutcome), seed, 0.5);
    }
}

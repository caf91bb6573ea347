package io.influence.greedy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.influence.config.Config;
import io.influence.config.Mode;
import io.influence.greedy.limit.Constraints;
import io.influence.model.Instances.Purpose;
import io.influence.model.Model;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Budgets, quotas, targets and refining, against trying every set. */
class ConstraintsTest {
    private static final double ROUNDING = 1e-9;
    private static final double NONE = Constraints.UNLIMITED;
    private static final int[] QUOTAS = {1, 2, 0};

    private record Case(Puzzle puzzle, BruteForce truth, int limit, boolean bySkim) {
        static Case of(long seed, boolean budget, boolean quotas, boolean target) {
            Random random = new Random(~seed);
            Puzzle plain = Puzzle.random(seed, 9).withNothingRandom();
            double[] costs = random.ints(plain.nodes(), 0, 7)
                    .mapToDouble(kind -> new double[] {0, 0.1, 0.2, 0.3, 1, 2.5, 1e5}[kind])
                    .toArray();
            Puzzle puzzle = plain.with(new Constraints(
                    random.nextInt(4) > 0 ? costs : null,
                    budget ? new double[] {0, 0.3, 1.3, 3}[random.nextInt(4)] : NONE,
                    quotas ? random.ints(plain.nodes(), -1, QUOTAS.length).toArray() : null,
                    quotas ? QUOTAS : new int[0],
                    NONE,
                    target ? random.nextDouble() : NONE));
            BruteForce truth =
                    BruteForce.on(puzzle, puzzle.objective(Purpose.SELECTION).instances());
            return new Case(
                    puzzle, truth, random.nextInt(3) == 0 ? 1 + random.nextInt(3) : Ranking.ALL, random.nextBoolean());
        }

        Case unlimited() {
            return new Case(puzzle, truth, Ranking.ALL, bySkim);
        }

        /** Selects, and checks that the rows are exact and allowed. */
        List<Integer> select(boolean refine) {
            Engine engine = puzzle.engine(2);
            Ranking ranking = bySkim
                    ? engine.skim(puzzle.selection(), new Strategy(4, true, refine), limit)
                    : engine.greedy(puzzle.selection(), 0, limit, refine);
            List<Integer> seeds = new ArrayList<>();
            for (Seed seed = ranking.next(); seed != null; seed = ranking.next()) {
                assertThat(seed.marginalGain()).isPositive().isCloseTo(gain(seeds, seed.node()), within(ROUNDING));
                seeds.add(seed.node());
                assertThat(seed.influence()).isCloseTo(value(seeds), within(ROUNDING));
                assertThat(ranking.totalCost()).isEqualTo(truth.cost(seeds));
            }
            assertThat(seeds)
                    .doesNotHaveDuplicates()
                    .hasSizeLessThanOrEqualTo(limit)
                    .allMatch(puzzle.selection().eligible()::get);
            assertThat(truth.allows(seeds)).isTrue();
            return seeds;
        }

        double value(List<Integer> seeds) {
            return truth.influence(truth.withExisting(seeds));
        }

        double gain(List<Integer> seeds, int item) {
            return truth.gain(truth.withExisting(seeds), item);
        }

        List<Integer> additions(List<Integer> seeds) {
            return puzzle.selection().eligible().stream()
                    .filter(item -> seeds.size() < limit && !seeds.contains(item) && truth.allows(plus(seeds, item)))
                    .filter(item -> gain(seeds, item) > ROUNDING)
                    .boxed()
                    .toList();
        }

        /** Free items first, by gain; then by gain over cost. */
        double ratio(List<Integer> seeds, int item) {
            return gain(seeds, item)
                    / Math.max(1e-30, puzzle.selection().constraints().cost(item));
        }

        double target() {
            return puzzle.selection().constraints().targetShare()
                    * puzzle.objective(Purpose.SELECTION).ceiling();
        }
    }

    private static List<Integer> plus(List<Integer> seeds, int item) {
        return Stream.concat(seeds.stream(), Stream.of(item)).toList();
    }

    @Property(tries = 300, seed = "41")
    void withoutABudgetEachSeedHasTheBestRatioThatIsAllowed(
            @ForAll long seed, @ForAll boolean quotas, @ForAll boolean target) {
        Case test = Case.of(seed, false, quotas, target);
        List<Integer> seeds = test.select(false);
        for (int place = 0; place < seeds.size(); place++) {
            List<Integer> before = seeds.subList(0, place);
            double own = test.ratio(before, seeds.get(place));
            assertThat(test.additions(before)).allMatch(other -> test.ratio(before, other) <= own * (1 + ROUNDING));
            assertThat(target && test.value(before) >= test.target() + ROUNDING)
                    .as("went on past the target")
                    .isFalse();
        }
        assertThat(test.additions(seeds).isEmpty() || (target && test.value(seeds) >= test.target() - ROUNDING))
                .isTrue();
    }

    @Property(tries = 400, seed = "42")
    void aBudgetBuysHalfTheOptimumAndLeavesNothingAffordable(@ForAll long seed) {
        Case test = Case.of(seed, true, false, false).unlimited();
        List<Integer> seeds = test.select(false);
        double base = test.value(List.of());
        assertThat(test.value(seeds) - base)
                .isGreaterThanOrEqualTo((test.truth.bestAllowed(Ranking.ALL) - base) / 2 - ROUNDING);
        assertThat(test.additions(seeds)).isEmpty();
    }

    @Property(tries = 400, seed = "43")
    void underABudgetNoSingleSeedIsBetterAndTheCertificateHolds(@ForAll long seed, @ForAll boolean quotas) {
        Case test = Case.of(seed, true, quotas, false);
        List<Integer> seeds = test.select(false);
        assertThat(test.value(seeds)).isGreaterThanOrEqualTo(test.truth.bestAllowed(1) - ROUNDING);
        Assume.that(!seeds.isEmpty());
        double ratio = test.puzzle
                .engine(2)
                .certify(test.puzzle.selection(), test.limit, new IntArrayList(seeds), test.value(seeds))
                .orElseThrow();
        assertThat(ratio)
                .isPositive()
                .isLessThanOrEqualTo(test.value(seeds) / test.truth.bestAllowed(test.limit) + ROUNDING);
    }

    @Property(tries = 250, seed = "44")
    void refiningATinyProblemFindsItsOptimum(@ForAll long seed, @ForAll boolean budget, @ForAll boolean quotas) {
        Case test = Case.of(seed, budget, quotas, false);
        assertThat(test.value(test.select(true))).isCloseTo(test.truth.bestAllowed(test.limit), within(ROUNDING));
    }

    @Property(tries = 250, seed = "45")
    void refiningATinyTargetFindsTheCheapestSetAndNoNeedlessSeed(
            @ForAll long seed, @ForAll boolean budget, @ForAll boolean quotas) {
        Case test = Case.of(seed, budget, quotas, true);
        OptionalDouble cheapest = test.truth.allowedSets(test.limit).stream()
                .filter(set -> test.value(set) >= test.target())
                .mapToDouble(test.truth::cost)
                .min();
        Assume.that(cheapest.isPresent());
        List<Integer> seeds = test.select(true);
        assertThat(test.value(seeds)).isGreaterThanOrEqualTo(test.target() - ROUNDING);
        assertThat(test.truth.cost(seeds)).isEqualTo(cheapest.getAsDouble());
        assertThat(seeds)
                .allMatch(gone -> test.value(seeds.stream()
                                .filter(other -> !other.equals(gone))
                                .toList())
                        < test.target());
    }

    /** Greedy takes M first, and then needs both L and R. Padded with lone nodes until no matrix is made. */
    @ParameterizedTest
    @ValueSource(ints = {9, 4_300_000})
    void refiningMendsGreedysFirstPickWithOrWithoutAMatrix(int nodes) {
        int[][] audiences = {{4, 5, 6, 7}, {3, 4, 5}, {6, 7, 8}};
        List<Puzzle.Arc> arcs = IntStream.range(0, 3)
                .boxed()
                .flatMap(item -> Arrays.stream(audiences[item]).mapToObj(node -> new Puzzle.Arc(item, node, 1, 0)))
                .toList();
        BitSet items = BitSet.valueOf(new long[] {0b111});
        Model model = Config.parse(Map.of("utility", "explicit"), Mode.SKIM).model();
        Engine engine = new Puzzle(nodes, arcs, List.of(), false, model, Selection.ofAll(0)).engine(2);
        Constraints six = new Constraints(null, NONE, null, new int[0], 6, NONE);
        assertThat(Puzzle.drain(engine.greedy(new Selection(items, IntList.of()), 0, 2, true)))
                .extracting(Seed::node)
                .containsExactly(1, 2);
        assertThat(Puzzle.drain(engine.greedy(new Selection(items, IntList.of(), six), 0, 3, true)))
                .extracting(Seed::node)
                .containsExactly(1, 2);
    }

    /** Two instances say next to nothing, so nearly any swap that wins on them is a loss in truth. */
    @Test
    void refiningDoesNotFitTheInstancesAtTheCostOfTheTruth() {
        double change = 0;
        for (long seed = 0; seed < 8; seed++) {
            Puzzle giant = Puzzle.withGiant(seed, 200);
            Model few = Config.parse(
                            Map.of("propagationProbability", 0.25, "monteCarloSimulations", 2, "randomSeed", seed),
                            Mode.SKIM)
                    .model();
            Puzzle puzzle = new Puzzle(200, giant.arcs(), List.of(), false, few, Selection.ofAll(200));
            double[] fitted = new double[2];
            double[] truth = new double[2];
            for (int refine = 0; refine < 2; refine++) {
                List<Seed> rows = Puzzle.drain(
                        puzzle.engine(2).skim(puzzle.selection(), new Strategy(64, true, refine == 1), 10));
                fitted[refine] = rows.get(rows.size() - 1).influence();
                truth[refine] = puzzle.withInstances(3000)
                        .engine(2)
                        .evaluate(IntArrayList.toList(rows.stream().mapToInt(Seed::node)))
                        .influence();
            }
            assertThat(fitted[1]).isGreaterThanOrEqualTo(fitted[0]);
            assertThat(truth[1]).isGreaterThan(0.995 * truth[0]);
            change += truth[1] - truth[0];
        }
        assertThat(change).isGreaterThanOrEqualTo(0);
    }
}

package io.influence.block;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.influence.block.AllWorlds.Item;
import io.influence.block.Riddle.Luck;
import io.influence.block.Riddle.Pace;
import io.influence.block.cascade.CascadeSample;
import io.influence.block.cascade.CascadeSampler;
import io.influence.block.cascade.RemovalGains;
import io.influence.block.problem.BlockProblem;
import io.influence.block.problem.Goal;
import io.influence.block.problem.Items;
import io.influence.block.problem.Judge;
import io.influence.graph.Graph;
import io.influence.graph.Nodes;
import io.influence.model.Chance;
import io.influence.model.InstanceModel;
import io.influence.model.Instances.Purpose;
import io.influence.runtime.Job;
import io.influence.support.Effort;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Plans, their figures and their parts against {@link AllWorlds}. */
class BlockerTest {
    private static final double ROUNDING = 1e-9;
    private static final List<Luck> FIXED = List.of(Luck.SURE, Luck.SURE, Luck.SURE, Luck.GIVEN);
    private static final List<Luck> RANDOM = List.of(Luck.STORED, Luck.WEIGHTED_CASCADE, Luck.LINEAR_THRESHOLD);
    private static final List<Pace> PACES = List.of(Pace.values());

    private static List<Item> plan(BlockResult result) {
        return result.rows().stream().map(Item::of).toList();
    }

    private static Goal goal(int seed, AllWorlds truth) {
        double half = truth.influence(List.of()) * 0.51;
        return List.of(
                        Goal.within(1),
                        Goal.within(2),
                        Goal.within(3.3),
                        Goal.leaving(half),
                        new Goal(2, half),
                        Goal.leaving(0),
                        new Goal(1, 0))
                .get(seed % 7);
    }

    private static void assertSound(BlockResult result, Goal goal, AllWorlds truth, int seed) {
        List<Item> plan = plan(result);
        assertThat(plan).as("seed %d", seed).doesNotHaveDuplicates().isSubsetOf(truth.items());
        assertThat(result.totalCost())
                .as("seed %d", seed)
                .isCloseTo(truth.cost(plan), within(ROUNDING))
                .isLessThanOrEqualTo(goal.budget());
        for (int length = 1; length <= plan.size(); length++) {
            BlockResult.Row row = result.rows().get(length - 1);
            assertThat(row.influence())
                    .as("seed %d", seed)
                    .isCloseTo(truth.influence(plan.subList(0, length)), within(5 * row.standardError() + ROUNDING));
            List<Item> others = new ArrayList<>(plan);
            others.remove(length - 1);
            assertThat(truth.influence(others))
                    .as("seed %d: each row is needed", seed)
                    .isGreaterThan(truth.influence(plan));
        }
        assertThat(result.influence())
                .as("seed %d", seed)
                .isCloseTo(truth.influence(plan), within(5 * result.standardError() + ROUNDING));
    }

    @Test
    void withNothingRandomFiguresAreExactAndPlansTheBest() {
        for (int seed = 0; seed < Effort.of(700, 1400); seed++) {
            Riddle riddle = Riddle.random(seed, FIXED, PACES);
            AllWorlds truth = new AllWorlds(riddle);
            Goal goal = goal(seed, truth);
            BlockResult result = Blocker.solve(riddle.problem(goal), Riddle.run(1));
            assertSound(result, goal, truth, seed);
            assertThat(result.standardError()).isZero();
            assertThat(result.before()).isCloseTo(truth.influence(List.of()), within(ROUNDING));
            Goal.PlanValue ours = new Goal.PlanValue(result.totalCost(), result.influence());
            boolean missed = goal.hasTarget() && result.influence() > goal.maxInfluence();
            assertThat(result.facts().contains(BlockResult.Fact.TARGET_MISSED)).isEqualTo(missed);
            if (missed && goal.budget() == Goal.NO_BUDGET) {
                assertThat(result.influence())
                        .as("seed %d", seed)
                        .isCloseTo(truth.influence(truth.items()), within(ROUNDING));
            }
            assertThat(truth.plans().filter(plan -> goal.affords(truth.cost(plan))))
                    .as("seed %d", seed)
                    .noneMatch(plan -> goal.prefers(new Goal.PlanValue(truth.cost(plan), truth.influence(plan)), ours));
        }
    }

    /** At a chance of 0.5, removing node 2 leaves 1.5, and removing node 1 leaves 1.75. */
    @Test
    void aSearchEndsWhenNothingIsLeftToTry() {
        Graph graph = Shapes.graph(Nodes.unweighted(4), List.of(), arcs -> {
            arcs.add(0, 1);
            arcs.add(1, 2);
            arcs.add(2, 3);
            arcs.add(0, 2);
        });
        InstanceModel model = Riddle.model(new Chance.Uniform(0.5), InstanceModel.Diffusion.INDEPENDENT_CASCADE);
        BlockProblem.Removal nodes = BlockProblem.Removal.any(BlockProblem.ItemKind.NODES);
        Job run = Riddle.run(1);
        BlockResult result =
                Blocker.solve(new BlockProblem(graph, model, Shapes.FIRST, nodes, Goal.within(1), true, true), run);
        assertThat(plan(result)).containsExactly(new Item(2, 2));
        assertThat(run.arcsRead()).isLessThan(10_000_000);
    }

    /** The order is by what a row alone would let through if it were left out. */
    @Test
    void rowsAreInTheOrderOfTheirHarms() {
        for (int seed = 0; seed < 200; seed++) {
            Riddle riddle = Riddle.random(seed, FIXED, PACES);
            AllWorlds truth = new AllWorlds(riddle);
            List<Item> plan = plan(Blocker.solve(riddle.problem(Goal.within(3.3)), Riddle.run(1)));
            assertThat(plan.stream()
                            .map(row -> truth.influence(plan.stream()
                                    .filter(other -> !other.equals(row))
                                    .toList())))
                    .as("seed %d", seed)
                    .isSortedAccordingTo(
                            (first, second) -> Math.abs(first - second) < ROUNDING ? 0 : Double.compare(second, first));
        }
    }

    @Test
    void underChanceErrorsAreHonestAndPlansCloseToTheBest() {
        for (int seed = 0; seed < Effort.of(21, 35); seed++) {
            Riddle riddle = Riddle.random(seed, RANDOM, PACES);
            AllWorlds truth = new AllWorlds(riddle);
            Goal goal = goal(seed, truth);
            BlockResult result = Blocker.solve(riddle.problem(goal), Riddle.run(2));
            assertSound(result, goal, truth, seed);
            if (!goal.hasTarget()) {
                double best = truth.plans()
                        .filter(plan -> goal.affords(truth.cost(plan)))
                        .mapToDouble(truth::influence)
                        .min()
                        .orElseThrow();
                assertThat(truth.influence(plan(result)))
                        .as("seed %d", seed)
                        .isLessThanOrEqualTo(1.05 * best + ROUNDING);
            }
            if (seed % 4 == 0) {
                assertThat(Blocker.solve(riddle.problem(goal), Riddle.run(1))).isEqualTo(result);
            }
        }
    }

    @Test
    void aFullStopIsACheapestCut() {
        for (int seed = 0; seed < Effort.of(500, 1000); seed++) {
            Riddle riddle = Riddle.random(seed, List.of(Luck.SURE), List.of(Pace.TIMELESS));
            AllWorlds truth = new AllWorlds(riddle);
            double least = truth.influence(truth.items());
            double cheapest = truth.plans()
                    .filter(plan -> truth.influence(plan) <= least)
                    .mapToDouble(truth::cost)
                    .min()
                    .orElseThrow();
            BlockResult result = Blocker.solve(riddle.problem(Goal.leaving(0)), Riddle.run(1));
            assertThat(result.influence()).as("seed %d", seed).isCloseTo(least, within(ROUNDING));
            // With several possible sources, a node that is lost to one can still be saved from another.
            if (riddle.known() || least == 0) {
                assertThat(result.totalCost()).as("seed %d", seed).isCloseTo(cheapest, within(ROUNDING));
            }
        }
    }

    @Test
    void noPlanIsWorseThanRemovingByDegree() {
        for (int seed = 0; seed < 400; seed++) {
            Riddle riddle = Riddle.random(seed, FIXED, PACES);
            if (!riddle.priced()) {
                AllWorlds truth = new AllWorlds(riddle);
                List<Item> byDegree = truth.items().stream()
                        .sorted(Comparator.comparingLong((Item item) -> -riddle.arcs().stream()
                                        .filter(arc -> arc.source() == item.target())
                                        .count())
                                .thenComparingInt(Item::source)
                                .thenComparingInt(Item::target))
                        .limit(3)
                        .toList();
                assertThat(Blocker.solve(riddle.problem(Goal.within(3)), Riddle.run(1))
                                .influence())
                        .isLessThanOrEqualTo(truth.influence(byDegree) + ROUNDING);
            }
        }
    }

    @Test
    void harmsAreExactAndSoAreDominatorsWhereNoArcStaysOpenOrTakesNoTime() {
        for (int seed = 0; seed < Effort.of(1000, 2000); seed++) {
            Riddle riddle = Riddle.random(seed, FIXED, PACES);
            AllWorlds truth = new AllWorlds(riddle);
            BlockProblem problem = riddle.problem(Goal.within(1));
            Job run = Riddle.run(1);
            Items items = new Items(problem, run);
            List<Item> named = IntStream.range(0, items.count())
                    .mapToObj(
                            item -> new Item(items.areLinks() ? items.tail(item) : items.head(item), items.head(item)))
                    .toList();
            assertThat(named).containsExactlyInAnyOrderElementsOf(truth.items());
            IntList plan = IntArrayList.toList(IntStream.range(0, items.count()).filter(item -> item % 3 == 1));
            List<Item> gone = plan.intStream().mapToObj(named::get).toList();
            CascadeSample sample = new CascadeSampler(problem, items, run).draw(Purpose.SELECTION, run);
            double[] harms = sample.harms(plan).each();
            RemovalGains gains = new RemovalGains(sample, items.count(), problem.isDated(), run);
            gains.measure(plan);
            for (int item = 0; item < items.count(); item++) {
                List<Item> other = new ArrayList<>(gone);
                boolean removed = other.remove(named.get(item));
                other.addAll(removed ? Set.of() : Set.of(named.get(item)));
                double change = Math.abs(truth.influence(other) - truth.influence(gone));
                if (removed) {
                    double harm = harms[plan.indexOf(item)];
                    assertThat(harm == Judge.UNTOUCHED ? 0 : harm)
                            .as("seed %d", seed)
                            .isCloseTo(change, within(ROUNDING));
                } else if (!riddle.staysOpen()
                        && (!problem.isDated() || riddle.arcs().stream().allMatch(arc -> arc.end() > arc.start()))) {
                    assertThat(gains.gain(item) / sample.count())
                            .as("seed %d", seed)
                            .isCloseTo(change, within(ROUNDING));
                }
            }
        }
    }

    @Test
    void blockedNodesAreGoneAndTheOthersKeepTheirChances() {
        for (int seed = 0; seed < 60; seed++) {
            Riddle riddle = Riddle.random(seed, List.of(Luck.values()), PACES);
            BlockProblem whole = riddle.problem(Goal.within(0));
            int node = seed % riddle.nodes().size();
            Blocked rest = Blocked.of(whole.graph(), whole.model(), IntList.of(node), Riddle.run(1));
            BlockProblem.Removal nothing = new BlockProblem.Removal(BlockProblem.ItemKind.NODES, any -> false, null);
            BlockResult result = Blocker.solve(
                    new BlockProblem(rest.graph(), rest.model(), whole.origin(), nothing, whole.goal(), true, false),
                    Riddle.run(1));
            assertThat(result.influence())
                    .as("seed %d", seed)
                    .isCloseTo(
                            new AllWorlds(riddle).influence(Set.of(new Item(node, node))),
                            within(5 * result.standardError() + ROUNDING));
        }
    }
}

package io.influence.greedy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.influence.config.Config;
import io.influence.config.Mode;
import io.influence.greedy.Puzzle.Arc;
import io.influence.greedy.fresh.FreshSamples;
import io.influence.greedy.objective.Objective;
import io.influence.greedy.pick.Plan;
import io.influence.model.Instances.Purpose;
import io.influence.model.Model;
import io.influence.oracle.ForwardSearch;
import io.influence.oracle.Oracle;
import io.influence.oracle.search.SharedSearch;
import io.influence.runtime.Hash;
import io.influence.runtime.Job;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Selection that takes the instances and samples which its picks need. */
class EffortTest {
    private static final Strategy ADAPTIVE = new Strategy(256, true, false, true);

    private static Model model(Object chance) {
        return Config.parse(Map.of("propagationProbability", chance), Mode.SKIM).model();
    }

    /** Nearly every arc leaves one of a few hubs. */
    private static Puzzle ofHubs(int nodes, Model model) {
        Random random = new Random(nodes);
        List<Arc> arcs = IntStream.range(0, 4 * nodes)
                .mapToObj(arc -> new Arc((int) Math.pow(nodes, Math.pow(random.nextDouble(), 1.5)) - 1, arc / 4, 1, 0))
                .toList();
        return new Puzzle(nodes, arcs, List.of(), false, model, Selection.ofAll(nodes));
    }

    private static Plan plan(Puzzle puzzle) {
        return Plan.of(puzzle.objective(Purpose.SELECTION), puzzle.selection().problem(1), 256, Puzzle.run(2));
    }

    @Property(tries = 120, seed = "72")
    void freshSamplesEstimateTheTrueGainsUnderEveryUtilityAndAggregation(@ForAll long seed) {
        Puzzle puzzle = Lopsided.withRareArcs(seed, 4);
        assertEstimates(puzzle, Truth.of(puzzle), seed);
    }

    /** One chance for all arcs into a node is what lets the sampler skip. */
    @Property(tries = 30, seed = "73")
    void skippingArcsDrawsTheSameSetsAsTossingEach(@ForAll long seed, @ForAll boolean weighted) {
        Puzzle any = Puzzle.random(seed, 5);
        List<Arc> few = any.arcs().stream()
                .filter(arc -> arc.source() != arc.target())
                .limit(8)
                .toList();
        List<Arc> arcs = few.stream()
                .map(arc -> new Arc(
                        arc.source(),
                        arc.target(),
                        1,
                        0,
                        weighted
                                ? 1.0
                                        / few.stream()
                                                .filter(other -> other.target() == arc.target())
                                                .count()
                                : 0.3))
                .toList();
        Puzzle puzzle = new Puzzle(
                any.nodes(),
                arcs,
                any.nodeWeights(),
                false,
                model(weighted ? "weightedCascade" : 0.3),
                any.selection());
        assertEstimates(puzzle, Truth.of(puzzle), seed);
    }

    /** Seeds are added between rounds of sampling, so that some samples are removed, and others never stored. */
    private static void assertEstimates(Puzzle puzzle, Truth truth, long seed) {
        Objective objective = puzzle.objective(Purpose.SELECTION);
        Assume.that(objective.ceiling() > 0);
        List<Integer> seeds = new ArrayList<>(puzzle.selection().existingSeeds());
        FreshSamples samples =
                new FreshSamples(objective, puzzle.selection().existingSeeds(), item -> true, Puzzle.run(3));
        for (int round = 0; round < 6; round++) {
            samples.deepen(4);
            for (int least : new int[] {1, 2, 7, 50}) {
                List<Integer> visited = new ArrayList<>();
                samples.forEachItemFrom(least, visited::add);
                assertThat(visited)
                        .isEqualTo(IntStream.range(0, puzzle.nodes())
                                .filter(node -> samples.hits(node) >= least)
                                .boxed()
                                .toList());
            }
            int item = Hash.below(Hash.of(seed, round), puzzle.nodes());
            if (round % 3 == 1 && !seeds.contains(item)) {
                samples.add(item);
                seeds.add(item);
            }
        }
        IntStream.range(0, puzzle.nodes()).filter(item -> !seeds.contains(item)).forEach(item -> {
            double expected = truth.mean(outcome -> outcome.gain(seeds, item)) / samples.gainPerHit();
            assertThat((double) samples.hits(item))
                    .isCloseTo(expected, within(expected == 0 ? 0 : 2 + 4.5 * Math.sqrt(expected)));
        });
    }

    @Test
    void thePlanFollowsTheSizeOfTheGainsAndOfThePrizes() {
        assertThat(plan(ofHubs(30_000, model("weightedCascade"))))
                .matches(plan -> plan.fresh() != null && plan.instances() <= 64);
        List<Arc> ring = IntStream.range(0, 60_000)
                .mapToObj(node -> new Arc(node, (node + 1) % 60_000, 1, 0))
                .toList();
        assertThat(plan(new Puzzle(60_000, ring, List.of(), false, model(0.5), Selection.ofAll(60_000))))
                .as("small gains")
                .isEqualTo(Plan.skimLoopOn(256));
        assertThat(plan(FiguresTest.gamblers(20_000, 0.002, 2_000, false)).fresh())
                .as("small gains beside a large prize")
                .isNotNull();
    }

    @Test
    void picksByFreshSamplesHaveTheSpreadOfGreedyOnAllInstances() {
        Puzzle puzzle = ofHubs(30_000, model("weightedCascade"));
        List<Seed> rows = Puzzle.drain(puzzle.engine(1).skim(puzzle.selection(), ADAPTIVE, 30));
        assertThat(Puzzle.drain(puzzle.engine(4).skim(puzzle.selection(), ADAPTIVE, 12)))
                .isEqualTo(rows.subList(0, 12));
        List<Seed> onAll = Puzzle.drain(puzzle.engine(2).skim(puzzle.selection(), new Strategy(256, true, false), 30));
        assertThat(spread(puzzle, rows)).isGreaterThan(0.998 * spread(puzzle, onAll));
    }

    private static double spread(Puzzle puzzle, List<Seed> rows) {
        return puzzle.engine(2)
                .evaluate(IntArrayList.toList(rows.stream().mapToInt(Seed::node)))
                .influence();
    }

    /** Whatever the plan, and also after the samples have run dry and measurements have taken over. */
    @Property(tries = 60, seed = "74")
    void aFullRankingLeavesNothingToGainOnTheInstancesThatItKeeps(@ForAll long seed) {
        Puzzle puzzle = Lopsided.withRareArcs(seed, 16);
        Job run = Puzzle.loweredRun(2, seed);
        Objective all = Objective.draw(puzzle.graph(), puzzle.model(), Purpose.SELECTION, run);
        Strategy strategy = new Strategy(4, true, false, true);
        int instances = Plan.of(all, puzzle.selection().problem(1), 4, run).instances();
        BruteForce truth = BruteForce.on(puzzle, all.instances().first(instances));

        List<Seed> rows = Puzzle.drain(puzzle.loweredEngine(2, seed).skim(puzzle.selection(), strategy, Ranking.ALL));
        List<Integer> seeds = new ArrayList<>(puzzle.selection().existingSeeds());
        rows.forEach(row -> seeds.add(row.node()));
        assertThat(seeds).doesNotHaveDuplicates();
        assertThat(truth.bestGain(seeds)).isZero();
        assertThat(Puzzle.drain(puzzle.loweredEngine(1, seed).skim(puzzle.selection(), strategy, 3)))
                .isEqualTo(rows.subList(0, Math.min(3, rows.size())));
    }

    /** Large enough for the search to be cut into tasks that race. */
    @Property(tries = 12, seed = "75")
    void aSharedSearchFindsTheKeysOfThePlainOne(@ForAll long seed) {
        Objective objective;
        SharedSearch shared;
        long draw = seed;
        do {
            Puzzle any = Puzzle.withHubs(draw++, 3000).withNothingRandom();
            objective = new Puzzle(any.nodes(), any.arcs(), List.of(), false, any.model(), any.selection())
                    .objective(Purpose.SELECTION);
            shared = objective.oracle().newSharedSearch(Puzzle.loweredRun(4, seed));
        } while (shared == null);
        ForwardSearch.Bounds bounds = node -> node % 9 == 8 ? Hash.of(seed, node) >>> (1 + node % 62) : Oracle.NO_KEY;
        long[] expected = IntStream.range(0, objective.nodeCount())
                .mapToLong(bounds::keyToBeat)
                .toArray();
        ForwardSearch plain = objective.oracle().newForwardSearch(Puzzle.run(1));
        for (plain.start(0, 0, bounds); plain.next(); ) {
            expected[plain.node()] = plain.key();
        }
        assertThat(shared.search(0, bounds::keyToBeat)).isTrue();
        assertThat(shared.keys()).isEqualTo(expected);
    }
}

package io.influence.greedy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.influence.greedy.Puzzle.Arc;
import io.influence.greedy.spread.Curve;
import io.influence.greedy.spread.Spread;
import io.influence.greedy.spread.Trace;
import io.influence.model.Aggregation;
import io.influence.model.Decay;
import io.influence.model.Instances;
import io.influence.model.Instances.Purpose;
import io.influence.model.Model;
import io.influence.model.Utility;
import io.influence.runtime.math.Mean;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Traces and curves against every arrival in every instance, found by brute force. */
class SpreadTest {
    private static final double ROUNDING = 1e-7;

    private record Case(Puzzle puzzle, IntList seeds, List<List<Arc>> instances) {
        static Case of(long seed) {
            Random random = new Random(seed);
            Puzzle any = Puzzle.random(seed, 9).withInstances(Puzzle.pick(random, List.of(1, 2, 7, 40, 70)));
            Utility utility = any.model().utility();
            if (utility instanceof Utility.ReverseRank
                    || utility instanceof Utility.Survival
                    || utility instanceof Utility.Explicit) {
                utility = new Utility.Distance(new Decay(Decay.Shape.HARMONIC, 1, Double.POSITIVE_INFINITY));
            }
            Puzzle puzzle = any.with(new Model(any.model().instances(), utility, Aggregation.MAX));
            Instances drawn = puzzle.objective(Purpose.VALIDATION).instances();
            return new Case(
                    puzzle,
                    IntList.of(random.ints(Puzzle.pick(random, List.of(0, 1, 1, 1, 2, 3)), 0, puzzle.nodes())
                            .distinct()
                            .toArray()),
                    IntStream.range(0, drawn.count())
                            .mapToObj(instance -> BruteForce.arcsOf(puzzle, drawn, instance))
                            .toList());
        }

        /** Its shortcuts start at once. */
        Engine engine(int concurrency) {
            return puzzle.loweredEngine(concurrency, puzzle.model().instances().seed());
        }

        Spread spread(int concurrency) {
            return engine(concurrency).spread(seeds);
        }

        boolean byDistance() {
            return puzzle.model().utility() instanceof Utility.Distance;
        }

        /** By reached node: hops, a distance or a time. */
        Map<Integer, Double> arrivals(List<Arc> arcs) {
            if (puzzle.isTimed()) {
                return Journeys.earliest(arcs, puzzle, seeds);
            }
            List<Arc> lengths = byDistance()
                    ? arcs
                    : arcs.stream()
                            .map(arc -> new Arc(arc.source(), arc.target(), 1, 0))
                            .toList();
            BigDecimal[][] distances = BruteForce.distances(
                    new Puzzle(puzzle.nodes(), lengths, List.of(), false, puzzle.model(), puzzle.selection()));
            double horizon = puzzle.model().utility() instanceof Utility.Distance distance
                    ? distance.decay().horizon()
                    : Double.MAX_VALUE;
            Map<Integer, Double> nearest = new HashMap<>();
            for (int seed : seeds) {
                for (int node = 0; node < puzzle.nodes(); node++) {
                    if (distances[seed][node] != null && distances[seed][node].doubleValue() <= horizon) {
                        nearest.merge(node, distances[seed][node].doubleValue(), Math::min);
                    }
                }
            }
            return nearest;
        }

        /** Whether the node arrives as soon if no other node leads to it. */
        boolean isBestRoute(List<Arc> arcs, int via, int node) {
            Double only = arrivals(arcs.stream()
                            .filter(arc -> arc.target() != node || arc.source() == via)
                            .toList())
                    .get(node);
            return only != null && only < arrivals(arcs).get(node) + ROUNDING;
        }
    }

    static List<Trace.Step> steps(Spread spread) {
        return Stream.generate(spread.trace()::next).takeWhile(Objects::nonNull).toList();
    }

    @Property(tries = 400, seed = "71")
    void aTraceHasEachChanceEachMedianAndBestRoutesThatEndAtSeeds(@ForAll long seed) {
        Case given = Case.of(seed);
        Spread spread = given.spread(3);
        List<Trace.Step> steps = steps(spread);
        List<Map<Integer, Double>> truth =
                given.instances.stream().map(given::arrivals).toList();
        Map<Integer, Trace.Step> byNode = steps.stream().collect(Collectors.toMap(Trace.Step::node, step -> step));
        assertThat(byNode.keySet())
                .isEqualTo(truth.stream().flatMap(one -> one.keySet().stream()).collect(Collectors.toSet()));
        assertThat(steps.stream().map(Trace.Step::arrival)).isSorted();
        assertThat(steps(given.spread(1))).isEqualTo(steps);

        for (Trace.Step step : steps) {
            List<Double> arrivals = truth.stream()
                    .map(one -> one.get(step.node()))
                    .filter(Objects::nonNull)
                    .sorted()
                    .toList();
            assertThat(step.chance()).isEqualTo((double) arrivals.size() / truth.size());
            if (given.seeds.contains(step.node())) {
                assertThat(step)
                        .isEqualTo(new Trace.Step(
                                step.node(), 1, Trace.NO_NODE, step.node(), given.puzzle.isTimed() ? -1 : 0));
                continue;
            }
            double arrival = given.byDistance()
                    ? spread.oracle().distance(step.arrival())
                    : (double) step.arrival() / (double) Puzzle.ticks(given.puzzle.pace());
            assertThat(arrival).isCloseTo(arrivals.get((arrivals.size() - 1) / 2), within(ROUNDING));
            assertThat(given.instances).anyMatch(arcs -> given.isBestRoute(arcs, step.via(), step.node()));
            List<Integer> route = Stream.iterate(
                            step.node(),
                            node -> node != Trace.NO_NODE,
                            node -> byNode.get(node).via())
                    .limit(steps.size() + 1L)
                    .toList();
            assertThat(route).doesNotHaveDuplicates().endsWith(step.seed());
            assertThat(step.seed()).isIn(given.seeds);
        }
    }

    /** By hops, a distance with no decay is the same question, and is searched one instance at a time. */
    @Property(tries = 30, seed = "73")
    void lanesThatSweepGiveTheCurveOfSingleSearches(@ForAll long seed) {
        Puzzle puzzle = Puzzle.withGiant(seed, 1500);
        IntList seeds = IntList.of(0, 1, 700);
        List<Curve> curves = Stream.of(
                        new Utility.Reachability(), new Utility.Distance(new Decay(Decay.Shape.THRESHOLD, 1, 1500)))
                .map(utility -> puzzle.with(new Model(puzzle.model().instances(), utility, Aggregation.MAX)))
                .map(either -> either.loweredEngine(2, seed).spread(seeds).curveByHops())
                .toList();
        assertThat(curves.get(0).rows())
                .isGreaterThan(3)
                .isEqualTo(curves.get(1).rows());
        for (int row = 0; row < curves.get(0).rows() - 1; row++) {
            assertThat(curves.get(0).at(row).influence())
                    .isCloseTo(curves.get(1).at(row).influence(), within(ROUNDING));
            assertThat(curves.get(0).at(row).standardError())
                    .isCloseTo(curves.get(1).at(row).standardError(), within(1e-5));
        }
    }

    @Property(tries = 400, seed = "72")
    void aCurveAddsUpWhatHasArrivedAndEndsAtTheEvaluation(@ForAll long seed) {
        Case given = Case.of(seed);
        Puzzle puzzle = given.puzzle;
        Spread spread = given.spread(3);
        double[] at = given.byDistance() ? new double[] {0, 0.3, 1, 1, 2.6} : new double[] {0, 1, 2, 3, 40};
        long[] marks = Arrays.stream(at)
                .mapToLong(mark -> given.byDistance()
                        ? spread.oracle().keyWithin(mark)
                        : (long) mark * Puzzle.ticks(puzzle.pace()))
                .toArray();
        Curve curve = spread.curve(marks);
        Curve alone = given.spread(1).curve(marks);
        BruteForce utilities = BruteForce.on(puzzle, given.instances);
        List<Map<Integer, Double>> truth =
                given.instances.stream().map(given::arrivals).toList();
        boolean random = puzzle.objective(Purpose.VALIDATION).instances().isRandom();

        // A repeated mark is read from its first row.
        for (int row : given.byDistance() ? List.of(0, 1, 2, 4) : List.of(0, 1, 2, 3, 4)) {
            Mean mean = Mean.of(IntStream.range(0, truth.size())
                    .mapToDouble(instance -> truth.get(instance).entrySet().stream()
                            .filter(arrival -> arrival.getValue() <= at[row])
                            .mapToDouble(arrival -> puzzle.weight(arrival.getKey())
                                    * given.seeds
                                            .intStream()
                                            .mapToDouble(item -> utilities.utility(instance, item, arrival.getKey()))
                                            .max()
                                            .orElseThrow())
                            .sum())
                    .toArray());
            Curve.Point point = curve.at(row);
            assertThat(point).isEqualTo(alone.at(row));
            assertThat(point.influence()).isCloseTo(mean.value(), within(ROUNDING));
            if (!random) {
                assertThat(point.standardError()).isZero();
            } else if (truth.size() == 1) {
                assertThat(point.standardError()).isNaN();
            } else if (row < curve.rows() - 1 && mean.standardError() > ROUNDING) {
                assertThat(point.standardError()).isCloseTo(mean.standardError(), within(ROUNDING));
            }
        }
        Evaluation whole = given.engine(2).evaluate(given.seeds);
        assertThat(curve.at(at.length).influence()).isEqualTo(whole.influence());
        assertThat(Outcomes.unlessNaN(curve.at(at.length).standardError())).isEqualTo(whole.standardError());
    }
}

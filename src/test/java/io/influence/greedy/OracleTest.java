package io.influence.greedy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.influence.greedy.Puzzle.Arc;
import io.influence.greedy.coverage.Coverage;
import io.influence.greedy.coverage.DigestCoverage;
import io.influence.greedy.objective.Objective;
import io.influence.model.Aggregation;
import io.influence.model.Chance;
import io.influence.model.Decay;
import io.influence.model.InstanceModel;
import io.influence.model.InstanceModel.Diffusion;
import io.influence.model.Instances.Purpose;
import io.influence.model.Model;
import io.influence.model.Utility;
import io.influence.model.WeightDistribution;
import io.influence.oracle.ForwardSearch;
import io.influence.oracle.KeyCursor;
import io.influence.oracle.Oracle;
import io.influence.oracle.ReverseAccess;
import io.influence.oracle.SortedUtilities;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OracleTest {
    private static Map<Integer, Long> read(KeyCursor cursor) {
        Map<Integer, Long> keys = new LinkedHashMap<>();
        while (cursor.next()) {
            assertThat(keys.put(cursor.node(), cursor.key())).as("found twice").isNull();
        }
        return keys;
    }

    private static Map<Integer, Long> reverse(Oracle oracle, int instance, int node) {
        ReverseAccess access = oracle.newReverseAccess(Puzzle.run(1));
        access.start(instance, node, Oracle.NO_KEY);
        return read(access);
    }

    /** The utilities as unpruned reverse access gives them. */
    static BruteForce matrixOf(Puzzle puzzle, Objective objective) {
        double[][][] matrix = new double[objective.instances().count()][puzzle.nodes()][puzzle.nodes()];
        for (int instance = 0; instance < matrix.length; instance++) {
            for (int node = 0; node < puzzle.nodes(); node++) {
                for (var found : reverse(objective.oracle(), instance, node).entrySet()) {
                    matrix[instance][found.getKey()][node] =
                            objective.oracle().utility(instance, node, found.getValue());
                }
            }
        }
        return new BruteForce(puzzle, matrix);
    }

    @Property(tries = 400, seed = "1")
    void reverseAccessGivesTheDefinedUtilitiesBestFirst(@ForAll long seed) {
        Puzzle puzzle = seed % 5 == 0 ? Puzzle.withHubs(seed, 14) : Puzzle.random(seed, 14);
        Objective objective = puzzle.objective(Purpose.SELECTION);
        BruteForce expected = BruteForce.on(puzzle, objective.instances());
        BruteForce keyed = matrixOf(puzzle, objective);
        SortedUtilities sorted = objective.oracle().newSortedUtilities(Puzzle.run(1));
        for (int instance = 0; instance < expected.instances(); instance++) {
            for (int node = 0; node < puzzle.nodes(); node++) {
                double[] exact = new double[puzzle.nodes()];
                double previous = objective.oracle().topUtility(node);
                for (sorted.start(instance, node); sorted.next(); previous = sorted.utility()) {
                    assertThat(sorted.utility()).isLessThanOrEqualTo(previous);
                    exact[sorted.item()] = sorted.utility();
                }
                for (int item = 0; item < puzzle.nodes(); item++) {
                    assertThat(expected.utility(instance, item, node))
                            .isCloseTo(keyed.utility(instance, item, node), within(1e-9))
                            .isCloseTo(exact[item], within(1e-9));
                }
            }
        }
    }

    @Property(tries = 400, seed = "2")
    void bothOraclesAgreeToTheBitEvenOnEstimatedRanks(@ForAll long seed) {
        Puzzle puzzle = Puzzle.random(seed, 20, 3);
        Objective objective = puzzle.objective(Purpose.SELECTION);
        BruteForce reverse = matrixOf(puzzle, objective);
        ForwardSearch search = objective.oracle().newForwardSearch(Puzzle.run(1));
        for (int instance = 0; instance < reverse.instances(); instance++) {
            for (int item = 0; item < puzzle.nodes(); item++) {
                search.start(instance, item, ForwardSearch.Bounds.NONE);
                Map<Integer, Long> keys = read(search);
                for (int node = 0; node < puzzle.nodes(); node++) {
                    double forward =
                            keys.containsKey(node) ? objective.oracle().utility(instance, node, keys.get(node)) : 0;
                    assertThat(forward).isEqualTo(reverse.utility(instance, item, node));
                }
            }
        }
    }

    @Property(tries = 300, seed = "3")
    void aSearchPausedAfterEveryItemFindsWhatAnUnbrokenOneDoes(@ForAll long seed) {
        Puzzle puzzle = seed % 3 == 0 ? Puzzle.withHubs(seed, 20) : Puzzle.random(seed, 20);
        Oracle oracle = puzzle.objective(Purpose.SELECTION).oracle();
        ReverseAccess access = oracle.newReverseAccess(Puzzle.run(1));
        for (int node = 0; node < puzzle.nodes(); node++) {
            int[] items = new int[puzzle.nodes()];
            long[] keys = new long[puzzle.nodes()];
            Map<Integer, Long> found = new LinkedHashMap<>();
            for (int count = 0; count == found.size() && count < items.length; count++) {
                access.start(0, node, Oracle.NO_KEY);
                access.resumeAfter(items, keys, count);
                if (access.next()) {
                    items[count] = access.node();
                    keys[count] = access.key();
                    found.put(access.node(), access.key());
                }
            }
            assertThat(found).isEqualTo(reverse(oracle, 0, node));
            assertThat(List.copyOf(found.values())).isSorted();
        }
    }

    @Property(tries = 400, seed = "4")
    void pruningLosesNoGain(@ForAll long seed) {
        Puzzle puzzle = Puzzle.random(seed, 16, 3);
        Objective objective = puzzle.objective(Purpose.SELECTION);
        BruteForce unpruned = matrixOf(puzzle, objective);
        Coverage coverage = new DigestCoverage(objective, DigestCoverage.KeyListener.NONE, Puzzle.run(2));
        List<Integer> seeds = new ArrayList<>();
        for (int item = 0; item < puzzle.nodes(); item++) {
            assertThat(coverage.add(item) / unpruned.instances()).isCloseTo(unpruned.gain(seeds, item), within(1e-9));
            seeds.add(item);
        }
    }

    /** Fixed lengths and random ones have different estimators. */
    @ParameterizedTest
    @ValueSource(doubles = {Double.POSITIVE_INFINITY, 1})
    void estimatedRanksAreExactBelowTheSketchSizeAndWithinTheirErrorAbove(double shape) {
        int nodes = 3000;
        int sketchSize = 32;
        Random random = new Random(5);
        List<Arc> arcs = new ArrayList<>();
        for (int i = 0; i < 3 * nodes; i++) {
            arcs.add(new Arc(i % nodes, random.nextInt(nodes), 0.1 + random.nextDouble(), 0));
        }
        DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
        DoubleSummaryStatistics squares = new DoubleSummaryStatistics();
        int orders = 40;
        for (int order = 0; order < orders; order++) {
            Oracle oracle = rankOracle(nodes, arcs, new WeightDistribution(shape), sketchSize, order);
            for (int node = 0; node < nodes; node += 200) {
                int rank = 0;
                double previous = 0;
                // No two distances tie, so an item's true rank is its place.
                for (long key : reverse(oracle, 0, node).values()) {
                    double estimate = 1 / oracle.utility(0, node, key);
                    assertThat(estimate).isGreaterThanOrEqualTo(previous);
                    previous = estimate;
                    if (++rank < sketchSize) {
                        assertThat(estimate).isCloseTo(rank, within(1e-9));
                    } else if (rank > 2 * sketchSize) {
                        errors.accept(estimate / rank - 1);
                        squares.accept(Math.pow(estimate / rank - 1, 2));
                    }
                }
            }
        }
        double statedError = 1 / Math.sqrt(sketchSize - 2);
        assertThat(Math.sqrt(squares.getAverage())).isPositive().isLessThan(statedError);
        assertThat(errors.getAverage()).isCloseTo(0, within(2 * statedError / Math.sqrt(orders)));
    }

    private static Oracle rankOracle(int nodes, List<Arc> arcs, WeightDistribution lengths, int sketchSize, long seed) {
        Model model = new Model(
                new InstanceModel(new Chance.Uniform(1), Diffusion.INDEPENDENT_CASCADE, lengths, 1, seed),
                new Utility.ReverseRank(new Decay(Decay.Shape.INVERSE, 1, Double.POSITIVE_INFINITY), sketchSize),
                Aggregation.MAX);
        return new Puzzle(nodes, arcs, List.of(), false, model, Selection.ofAll(nodes))
                .objective(Purpose.SELECTION)
                .oracle();
    }
}

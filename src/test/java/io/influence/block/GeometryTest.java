package io.influence.block;

import static io.influence.block.Shapes.anyOf;
import static io.influence.block.Shapes.chain;
import static io.influence.block.Shapes.grid;
import static io.influence.block.Shapes.problem;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.influence.block.problem.BlockProblem;
import io.influence.block.problem.BlockProblem.ItemKind;
import io.influence.block.problem.BlockProblem.SpreadOrigin;
import io.influence.block.problem.Goal;
import io.influence.graph.Graph;
import io.influence.graph.Nodes;
import io.influence.runtime.Job;
import io.influence.support.Effort;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Chains and grids, where good plans can be made by hand. */
class GeometryTest {
    private static BitSet removed(BlockResult result) {
        BitSet removed = new BitSet();
        result.rows().forEach(row -> removed.set(row.node()));
        return removed;
    }

    /** The mean outbreak by plain simulation, with each node as the source ten times. */
    private static double simulated(Graph graph, double chance, BitSet removed) {
        SplittableRandom random = new SplittableRandom(1);
        int outbreaks = 10 * graph.nodeCount();
        long total = 0;
        for (int outbreak = 0; outbreak < outbreaks; outbreak++) {
            BitSet closed = (BitSet) removed.clone();
            Deque<Integer> open = new ArrayDeque<>();
            for (open.add(outbreak % graph.nodeCount()); !open.isEmpty(); ) {
                int node = open.remove();
                if (!closed.get(node)) {
                    closed.set(node);
                    total++;
                    IntStream.range(graph.out().offsets()[node], graph.out().offsets()[node + 1])
                            .filter(arc -> random.nextDouble() < chance)
                            .forEach(arc -> open.add(graph.out().neighbors()[arc]));
                }
            }
        }
        return (double) total / outbreaks;
    }

    /** The outbreaks from all nodes of a piece of chain together: each pair at a distance d counts chance^d in each direction. */
    private static double inPiece(int length, double chance, int directions) {
        return length
                + directions
                        * IntStream.range(1, length)
                                .mapToDouble(d -> (length - d) * Math.pow(chance, d))
                                .sum();
    }

    /** Every eighth diagonal, both ways, is 865 nodes and leaves 10.4. */
    @Test
    void aGridIsHeldToATargetByFewerNodesThanDiagonals() {
        Graph grid = grid(Nodes.unweighted(63 * 63), 63);
        BlockResult result =
                Blocker.solve(problem(grid, 0.6, anyOf(63 * 63), ItemKind.NODES, Goal.leaving(20)), Riddle.run(2));
        double truth = simulated(grid, 0.6, removed(result));
        assertThat(result.rows()).hasSizeLessThan(750);
        assertThat(truth).isLessThan(20.2);
        assertThat(result.influence()).isLessThanOrEqualTo(20).isCloseTo(truth, within(0.5));
    }

    @ParameterizedTest
    @CsvSource({"0.3", "0.9"})
    void aBudgetOnAGridDoesAsWellAsDiagonals(double chance) {
        int side = 23;
        Graph grid = grid(Nodes.unweighted(side * side), side);
        BitSet diagonals = new BitSet();
        IntStream.range(0, side * side)
                .filter(node -> (node / side + node % side) % 8 == 0 || (node / side - node % side) % 8 == 0)
                .forEach(diagonals::set);
        Goal goal = Goal.within(diagonals.cardinality());
        BlockResult result =
                Blocker.solve(problem(grid, chance, anyOf(side * side), ItemKind.NODES, goal), Riddle.run(2));
        assertThat(simulated(grid, chance, removed(result))).isLessThan(1.05 * simulated(grid, chance, diagonals));
    }

    @ParameterizedTest
    @CsvSource({"4000, 0.9999, 20, 2", "400, 0.9, 8, 2", "400, 0.6, 2.5, 2", "400, 0.99, 10, 1"})
    void aChainIsCutNearlyEvenly(int nodes, double chance, double target, int directions) {
        int length = chance > 0.999 ? Effort.of(nodes, 10 * nodes) : nodes;
        Graph chain = chain(Nodes.unweighted(length), directions == 2);
        BlockResult result = Blocker.solve(
                problem(chain, chance, anyOf(length), ItemKind.NODES, Goal.leaving(target)), Riddle.run(2));
        BitSet removed = removed(result);
        removed.set(length);
        double total = 0;
        for (int start = 0; start < length; start = removed.nextSetBit(start) + 1) {
            total += inPiece(removed.nextSetBit(start) - start, chance, directions);
        }
        int spacing = IntStream.iterate(1, piece -> piece + 1)
                .filter(piece -> inPiece(piece, chance, directions) / (piece + 1) > target)
                .findFirst()
                .orElseThrow();
        assertThat(total / length).isLessThan(1.01 * target);
        assertThat((double) result.rows().size()).isLessThan(1.1 * length / spacing);
    }

    /** Four equal parts of 100 nodes leave at most 100. */
    @Test
    void linksAreCutEvenlyToo() {
        Graph chain = chain(Nodes.unweighted(400), true);
        BlockResult result =
                Blocker.solve(problem(chain, 1, anyOf(400), ItemKind.MIRRORED_LINKS, Goal.within(3)), Riddle.run(1));
        assertThat(result.influence()).isBetween(100.0, 101.0);
    }

    private static long workOfCut(int side) {
        double[] weights = new double[side * side];
        IntStream.range(0, side).forEach(row -> weights[row * side + side - 1] = 1);
        BlockProblem plain = problem(
                grid(new Nodes(weights.length, weights, Integer::toString), side),
                1,
                SpreadOrigin.sources(
                        IntArrayList.toList(IntStream.range(0, side).map(row -> row * side))),
                ItemKind.NODES,
                Goal.leaving(0));
        int[] costs = new SplittableRandom(side).ints(weights.length, 1, 100).toArray();
        Job run = Riddle.run(1);
        BlockResult result = Blocker.solve(
                Shapes.removing(plain, new BlockProblem.Removal(ItemKind.NODES, any -> true, node -> costs[node])),
                run);
        assertThat(result.influence()).isZero();
        return run.arcsRead();
    }

    /** A phase for each length of path would take 64 times the work. */
    @Test
    void aCutOfSixteenTimesTheGridTakesLessThanFortyTimesTheWork() {
        assertThat(workOfCut(200)).isLessThan(40 * workOfCut(50));
    }
}

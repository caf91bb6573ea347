package io.influence.block;

import static io.influence.block.Shapes.FIRST;
import static io.influence.block.Shapes.anyOf;
import static io.influence.block.Shapes.chain;
import static io.influence.block.Shapes.graph;
import static io.influence.block.Shapes.problem;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.influence.block.problem.BlockProblem;
import io.influence.block.problem.BlockProblem.ItemKind;
import io.influence.block.problem.BlockProblem.SpreadOrigin;
import io.influence.block.problem.Goal;
import io.influence.graph.Column;
import io.influence.graph.Graph;
import io.influence.graph.Nodes;
import io.influence.model.Chance;
import io.influence.model.InstanceModel;
import io.influence.model.InstanceModel.Diffusion;
import io.influence.runtime.Host;
import io.influence.runtime.InfluenceException;
import io.influence.runtime.Job;
import io.influence.runtime.Progress;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Shapes that break recursion or anything quadratic, and what a run owes its host. */
class LargeBlockingTest {
    private static final int MILLION = 1_000_000;

    private static BlockProblem giant(double chance, SpreadOrigin origin) {
        Random random = new Random(3);
        Graph graph = graph(Nodes.unweighted(150), List.of(), arcs -> {
            for (int arc = 0; arc < 500; arc++) {
                arcs.add(random.nextInt(150), random.nextInt(150));
            }
        });
        return problem(graph, chance, origin, ItemKind.NODES, Goal.within(5));
    }

    @Test
    void aChainOfAMillionNodesIsStoppedAtItsStart() {
        BlockResult result = Blocker.solve(
                problem(chain(Nodes.unweighted(MILLION), false), 1, FIRST, ItemKind.NODES, Goal.within(3)),
                Riddle.run(2));
        assertThat(result.rows()).containsExactly(new BlockResult.Row(1, -1, -1, MILLION - 1, 1, 0, 1, 1));
    }

    @Test
    void aFlowRunsAlongAChainOfAMillionNodes() {
        double[] weights = new double[MILLION];
        weights[MILLION - 1] = 1;
        Graph chain = chain(new Nodes(MILLION, weights, Integer::toString), false);
        BlockResult result = Blocker.solve(problem(chain, 1, FIRST, ItemKind.LINKS, Goal.leaving(0)), Riddle.run(2));
        assertThat(result.rows()).containsExactly(new BlockResult.Row(-1, 0, 1, 1, 0, 0, 1, 1));
    }

    /** Three cuts leave at best four equal parts, and so a quarter of the nodes. */
    @Test
    void aPathWithAnUnknownSourceIsCutIntoNearlyEqualParts() {
        int nodes = 1000;
        BlockResult result = Blocker.solve(
                problem(chain(Nodes.unweighted(nodes), true), 1, anyOf(nodes), ItemKind.NODES, Goal.within(3)),
                Riddle.run(2));
        assertThat(result.influence()).isBetween(0.248 * nodes, 0.28 * nodes);
    }

    /** Few of its large outbreaks fit a sample. Removing their sources would stop all of those, and no other. */
    @Test
    void aTargetWithAnUnknownSourceIsMetBeyondTheSampledOutbreaks() {
        int nodes = 10_000;
        Random random = new Random(4);
        Graph hubs = graph(Nodes.unweighted(nodes), List.of(), arcs -> {
            for (int arc = 0; arc < 8 * nodes; arc++) {
                arcs.add((int) (nodes * Math.pow(random.nextDouble(), 3)), (int)
                        (nodes * Math.pow(random.nextDouble(), 3)));
            }
        });
        BlockResult result =
                Blocker.solve(problem(hubs, 0.3, anyOf(nodes), ItemKind.NODES, Goal.leaving(200)), Riddle.run(2));
        assertThat(result.before()).isGreaterThan(1000);
        assertThat(result.influence()).isLessThan(200 + 3 * result.standardError());
        assertThat(result.rows()).hasSizeLessThan(nodes / 5);
    }

    /** Node 0 is a sure star, so that few outbreaks fit a sample. It also leads by a rare arc to node 1, and that to the prize. */
    @ParameterizedTest
    @ValueSource(doubles = {0.02, 0.0005})
    void aRarePrizeIsProtectedAndMeasured(double chance) {
        int leaves = 200_000;
        double[] weights = new double[leaves + 3];
        Arrays.fill(weights, 1);
        weights[2] = leaves / chance;
        Graph graph =
                graph(new Nodes(weights.length, weights, Integer::toString), List.of(Column.PROBABILITY), arcs -> {
                    arcs.add(0, 1, chance);
                    arcs.add(1, 2, 1);
                    IntStream.range(3, weights.length).forEach(leaf -> arcs.add(0, leaf, 1));
                });
        InstanceModel model = Riddle.model(new Chance.Stored(), Diffusion.INDEPENDENT_CASCADE);
        BlockResult result = Blocker.solve(
                new BlockProblem(
                        graph, model, FIRST, BlockProblem.Removal.any(ItemKind.NODES), Goal.within(1), true, false),
                Riddle.run(2));
        assertThat(result.rows()).singleElement().satisfies(row -> {
            assertThat(row.node()).isIn(1, 2);
            assertThat(row.prevented()).isCloseTo(leaves, withinPercentage(10));
            assertThat(row.influence()).isCloseTo(leaves + 1, within(1.0));
        });
    }

    /** The source meets the hub again and again, and after each time the hub meets a new leaf. */
    @ParameterizedTest
    @EnumSource(names = {"ARRIVAL", "EXPIRY", "CLOSING"})
    void aDatedHubIsNotQuadratic(Column column) {
        int leaves = 20_000;
        Graph hub = graph(Nodes.unweighted(leaves + 2), List.of(Column.DEPARTURE, Column.READY, column), arcs -> {
            for (int leaf = 0; leaf < leaves; leaf++) {
                arcs.add(0, 1, 2 * leaf, 2 * leaf + 1, 2 * leaf + leaves);
                arcs.add(1, 2 + leaf, 2 * leaf + 1, 2 * leaf + 2, 2 * leaf + leaves);
            }
        });
        Job run = Riddle.run(2);
        BlockResult result = Blocker.solve(problem(hub, 1, FIRST, ItemKind.NODES, Goal.within(1)), run);
        assertThat(result.rows()).containsExactly(new BlockResult.Row(1, -1, -1, leaves + 1, 1, 0, 1, 1));
        assertThat(run.arcsRead()).isLessThan((long) leaves * leaves / 8);
    }

    /** Grants so much memory and so many checks. */
    private static final class Stingy implements Host {
        private final long bytes;
        private final AtomicLong checksLeft;
        private final AtomicLong held = new AtomicLong();
        private final Set<Progress.Phase> phases = ConcurrentHashMap.newKeySet();

        Stingy(long bytes, long checks) {
            this.bytes = bytes;
            this.checksLeft = new AtomicLong(checks);
        }

        @Override
        public synchronized void reserve(long more) {
            if (held.get() + more > bytes) {
                throw new InfluenceException("No room");
            }
            held.addAndGet(more);
        }

        @Override
        public void release(long less) {
            held.addAndGet(-less);
        }

        @Override
        public void checkCancelled() {
            if (checksLeft.decrementAndGet() < 0) {
                throw new CancellationException();
            }
        }

        @Override
        public void report(Progress progress) {
            phases.add(progress.phase());
        }
    }

    @Test
    void aRunShowsProgressAndKeepsOnlyItsRowsAndTheseAtAnyConcurrency() {
        for (BlockProblem problem :
                List.of(giant(0.3, SpreadOrigin.sources(IntList.of(0, 1, 2, 3, 4))), giant(0.3, anyOf(150)))) {
            Stingy host = new Stingy(1L << 28, Long.MAX_VALUE);
            BlockResult result = Blocker.solve(problem, new Job(host, 4));
            assertThat(result.rows()).hasSize(5);
            assertThat(host.held.get()).isBetween(1L, 1000L);
            assertThat(host.phases)
                    .contains(Progress.Phase.DRAWING_CASCADES, Progress.Phase.BLOCKING, Progress.Phase.EVALUATING);
            assertThat(Blocker.solve(problem, Riddle.run(1))).isEqualTo(result);
        }
    }

    @Test
    void aRunThatIsRefusedMemoryOrCancelledReleasesAll() {
        BlockProblem problem = giant(0.3, SpreadOrigin.sources(IntList.of(0, 1, 2, 3, 4)));
        Stingy counting = new Stingy(Long.MAX_VALUE, Long.MAX_VALUE);
        Blocker.solve(problem, new Job(counting, 2));
        long checks = Long.MAX_VALUE - counting.checksLeft.get();
        for (Stingy host : List.of(
                new Stingy(1 << 20, Long.MAX_VALUE),
                new Stingy(Long.MAX_VALUE, 10),
                new Stingy(Long.MAX_VALUE, checks / 2))) {
            assertThatThrownBy(() -> Blocker.solve(problem, new Job(host, 2)))
                    .isInstanceOfAny(InfluenceException.class, CancellationException.class);
            assertThat(host.held.get()).isZero();
        }
    }
}

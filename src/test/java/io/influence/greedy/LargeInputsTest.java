package io.influence.greedy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.influence.config.Config;
import io.influence.config.Mode;
import io.influence.graph.ArcBuffer;
import io.influence.graph.Graph;
import io.influence.graph.GraphBuilder;
import io.influence.graph.Nodes;
import io.influence.runtime.Host;
import io.influence.runtime.Job;
import io.influence.runtime.Limits;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Shapes and sizes that break recursion, int indexes, or anything quadratic. */
class LargeInputsTest {
    private static final int MILLION = 1_000_000;

    /** Every node but 0 has one arc into it, from its parent. */
    private static Graph tree(int nodes, IntUnaryOperator parent) {
        GraphBuilder builder = new GraphBuilder(Puzzle.run(2), List.of());
        ArcBuffer arcs = builder.newBuffer();
        for (int node = 1; node < nodes; node++) {
            arcs.add(parent.applyAsInt(node), node);
        }
        return builder.build(Nodes.unweighted(nodes));
    }

    private static Engine engine(Graph graph, Map<String, Object> config, Job run) {
        return new Engine(graph, Config.parse(config, Mode.SKIM).model(), run);
    }

    /** Searches check for cancellation every so many arcs, so checks measure work without a clock. */
    private static Job boundedRun(int mostChecks) {
        AtomicInteger checks = new AtomicInteger();
        Host host = new Host() {
            @Override
            public void checkCancelled() {
                assertThat(checks.incrementAndGet())
                        .as("checks for cancellation")
                        .isLessThan(mostChecks);
            }
        };
        return new Job(host, 2);
    }

    private static Seed firstSeed(Graph graph, Map<String, Object> config) {
        return engine(graph, config, Puzzle.run(2))
                .skim(Selection.ofAll(graph.nodeCount()), 4, 1)
                .next();
    }

    @ParameterizedTest
    @ValueSource(strings = {"reachability", "survival"})
    void aChainOfAMillionNodes(String utility) {
        Seed head = firstSeed(tree(MILLION, node -> node - 1), Map.of("utility", utility, "propagationProbability", 1));
        assertThat(head.node()).isZero();
        assertThat(head.marginalGain()).isEqualTo(MILLION);
    }

    @Test
    void distancesAlongAChainOfAMillionNodes() {
        double harmonicNumber = Math.log(MILLION) + 0.5772156649015329 + 0.5 / MILLION;
        Graph chain = tree(MILLION, node -> node - 1);
        for (Map<String, Object> config : List.<Map<String, Object>>of(
                Map.of("utility", "distance"), Map.of("utility", "reverseRank", "rankSketchSize", 2, "horizon", 1))) {
            double influence =
                    engine(chain, config, Puzzle.run(2)).evaluate(IntList.of(0)).influence();
            assertThat(influence).isCloseTo(config.containsKey("horizon") ? 1 : harmonicNumber, within(1e-6));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"reachability", "distance", "reverseRank", "survival", "explicit"})
    void aSupernode(String utility) {
        int leaves = 200_000;
        Seed hub = firstSeed(tree(leaves + 1, node -> 0), Map.of("utility", utility, "propagationProbability", 1));
        double perLeaf = utility.equals("distance") || utility.equals("reverseRank") ? 0.5 : 1;
        assertThat(hub.node()).isZero();
        assertThat(hub.marginalGain()).isEqualTo(leaves * perLeaf + (utility.equals("explicit") ? 0 : 1));
    }

    @Test
    void moreElementsThanAnIntCounts() {
        int nodes = 300_000;
        int instances = 8_000;
        assertThat((long) nodes * instances).isGreaterThan(Integer.MAX_VALUE);
        int hub = nodes - 1;
        GraphBuilder builder = new GraphBuilder(Puzzle.run(2), List.of());
        ArcBuffer arcs = builder.newBuffer();
        for (int leaf = 1; leaf <= 1000; leaf++) {
            arcs.add(hub, hub - leaf);
        }
        Seed seed = firstSeed(
                builder.build(Nodes.unweighted(nodes)),
                Map.of("propagationProbability", 0.3, "monteCarloSimulations", instances));
        assertThat(seed.node()).isEqualTo(hub);
        assertThat(seed.marginalGain()).isCloseTo(301, within(4 * Math.sqrt(1000 * 0.3 * 0.7 / instances)));
    }

    /** Sampling until a chain's last node has k samples would hold n^2 / 2 entries: gigabytes here. */
    @ParameterizedTest
    @ValueSource(strings = {"reachability", "survival"})
    void weakCandidatesDoNotMakeSamplingQuadratic(String utility) {
        int nodes = 30_000;

        BitSet lastTwo = new BitSet();
        lastTwo.set(nodes - 2, nodes);
        Ranking ranking = engine(
                        tree(nodes, node -> node - 1),
                        Map.of("utility", utility, "propagationProbability", 1),
                        boundedRun(5_000))
                .skim(new Selection(lastTwo, IntList.of()), 16, Ranking.ALL);
        assertThat(Puzzle.drain(ranking)).containsExactly(new Seed(1, nodes - 2, 2, 2, 2));
    }

    /** The nodes of a ring all have the same samples, so if one fails its exact check, all do. */
    @Test
    void candidatesThatShareAnErrorAreNotAllChecked() {
        int ring = 10_000;
        GraphBuilder builder = new GraphBuilder(Puzzle.run(2), List.of());
        ArcBuffer arcs = builder.newBuffer();
        for (int node = 0; node < ring; node++) {
            arcs.add(node, (node + 1) % ring);
        }
        Graph graph = builder.build(Nodes.unweighted(10 * ring));
        for (int seed = 0; seed < 30; seed++) {
            Engine engine = engine(graph, Map.of("propagationProbability", 1, "randomSeed", seed), boundedRun(5_000));
            assertThat(engine.skim(Selection.ofAll(10 * ring), 16, 1).next().marginalGain())
                    .isEqualTo(ring);
        }
    }

    @Test
    void countsPastTheLimitsAreRefusedByName() {
        assertThatThrownBy(() -> Limits.nodes(Limits.NODES + 1L)).hasMessageContainingAll("nodes", "1,000,000,000");
        assertThatThrownBy(() -> Limits.arcs(1L << 31)).hasMessageContainingAll("arcs", "relationshipTypes");
        assertThatThrownBy(() -> Limits.table(MILLION, 3000, "topL")).hasMessageContaining("Lower `topL`");
    }
}

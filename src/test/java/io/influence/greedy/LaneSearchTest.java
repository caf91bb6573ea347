package io.influence.greedy;

import static org.assertj.core.api.Assertions.assertThat;

import io.influence.config.Config;
import io.influence.config.Mode;
import io.influence.graph.ArcBuffer;
import io.influence.graph.Direction;
import io.influence.graph.Graph;
import io.influence.graph.GraphBuilder;
import io.influence.graph.Nodes;
import io.influence.greedy.search.LaneSearch;
import io.influence.greedy.search.Lanes;
import io.influence.greedy.search.ShortSearch;
import io.influence.greedy.search.Trail;
import io.influence.greedy.search.Walls;
import io.influence.model.InstanceModel;
import io.influence.model.Instances;
import io.influence.model.Instances.Purpose;
import io.influence.runtime.Job;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Searches large enough to sweep, against a plain search in each instance. */
class LaneSearchTest {
    private static final int NODES = 5_000;
    private static final int STARTS = 400;

    /** A hub with more arcs than are tossed at once, and runs of nodes without any. */
    private static Graph graph(Random random) {
        GraphBuilder builder = new GraphBuilder(Puzzle.run(1), List.of());
        ArcBuffer arcs = builder.newBuffer();
        for (int node = 0; node < NODES; node++) {
            arcs.add(NODES / 2, node);
            arcs.add(node % 700 < 30 ? NODES / 2 : node, NODES / 3);
            for (int arc = node % 700 < 30 ? 0 : random.nextInt(12); arc > 0; arc--) {
                arcs.add(node, random.nextInt(NODES));
            }
        }
        return builder.build(Nodes.unweighted(NODES));
    }

    static Stream<Object> chances() {
        return Stream.of(0.05, 0.3, 0.999, "weightedCascade", "trivalency");
    }

    @ParameterizedTest
    @MethodSource("chances")
    void everyLaneFindsWhatAPlainSearchFinds(Object chance) {
        Random random = new Random(7);
        Graph graph = graph(random);
        InstanceModel model = model(chance);
        int[] starts = random.ints(STARTS, 0, NODES).toArray();
        starts[0] = NODES / 2;
        long[] closed = random.longs(NODES)
                .map(bits -> bits & random.nextLong() & random.nextLong())
                .toArray();
        Job run = Puzzle.run(1);
        Lanes lanes = new Lanes(model.simulations());
        for (Purpose purpose : List.of(Purpose.SELECTION, Purpose.VALIDATION)) {
            Instances instances = new Instances(graph, model, purpose, run);
            LaneSearch search = new LaneSearch(instances, run);
            for (Direction direction : Direction.values()) {
                for (int block = 0; block < lanes.blocks(); block++) {
                    Trail trail = new Trail(NODES, run);
                    search.begin(direction, block, Walls.of(closed), trail);
                    for (int start : starts) {
                        search.start(start, lanes.all(block));
                    }
                    long[] expected = new long[NODES];
                    for (int lane = 0; lane < Long.bitCount(lanes.all(block)); lane++) {
                        int code = instances.code(lanes.firstInstance(block) + lane);
                        searchPlainly(instances.arcs(direction), code, starts, closed, 1L << lane, expected);
                    }
                    assertThat(finish(search, trail))
                            .as("%s, %s", purpose, direction)
                            .isEqualTo(expected);
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("chances")
    void aShortSearchAgreesWithAPlainOneOrGivesUp(Object chance) {
        Job run = Puzzle.run(2);
        Instances instances = new Instances(graph(new Random(7)), model(chance), Purpose.SELECTION, run);
        ShortSearch search = Objects.requireNonNull(ShortSearch.of(instances, run));
        for (int root = 0; root < NODES; root += 17) {
            int code = instances.code(root % instances.count());
            long[] reached = new long[NODES];
            searchPlainly(instances.arcs(Direction.REVERSE), code, new int[] {root}, new long[NODES], 1, reached);
            int[] expected =
                    IntStream.range(0, NODES).filter(node -> reached[node] != 0).toArray();
            int count = search.run(root, code);
            if (count == ShortSearch.TOO_LONG) {
                assertThat(expected).hasSizeGreaterThan(100);
            } else {
                assertThat(IntStream.range(0, count).map(search::found).sorted().toArray())
                        .isEqualTo(expected);
            }
        }
    }

    private static InstanceModel model(Object chance) {
        return Config.parse(Map.of("propagationProbability", chance, "monteCarloSimulations", 85), Mode.SKIM)
                .model()
                .instances();
    }

    private static long[] finish(LaneSearch search, Trail trail) {
        search.finish();
        long[] found = new long[NODES];
        for (int at = 0; at < trail.size(); at++) {
            // Adding, so that a node that is listed twice shows.
            found[trail.node(at)] += trail.lanes(at);
        }
        return found;
    }

    private static void searchPlainly(
            Instances.Arcs arcs, int code, int[] starts, long[] closed, long lane, long[] found) {
        Deque<Integer> waiting = new ArrayDeque<>();
        for (int start : starts) {
            waiting.add(start);
        }
        int[] kept = new int[arcs.adjacency().maxDegree()];
        while (!waiting.isEmpty()) {
            int node = waiting.remove();
            if (((found[node] | closed[node]) & lane) == 0) {
                found[node] |= lane;
                for (int i = arcs.filter().keep(node, code, kept) - 1; i >= 0; i--) {
                    waiting.add(arcs.adjacency().neighbors()[kept[i]]);
                }
            }
        }
    }
}

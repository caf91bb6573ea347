package io.influence.greedy;

import io.influence.config.Config;
import io.influence.graph.ArcBuffer;
import io.influence.graph.Direction;
import io.influence.graph.Graph;
import io.influence.graph.GraphBuilder;
import io.influence.graph.Nodes;
import io.influence.greedy.objective.Objective;
import io.influence.greedy.search.LaneSearch;
import io.influence.greedy.search.Trail;
import io.influence.greedy.search.Walls;
import io.influence.model.Instances.Purpose;
import io.influence.oracle.ForwardSearch;
import io.influence.runtime.Host;
import io.influence.runtime.Job;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The engine's inner loops, on one thread and a generated graph with a few hubs. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class SearchKernels {
    private static final int NODES = 50_000;
    private static final int HUB = 0;

    private final Job run = new Job(Host.UNLIMITED, 1);
    private final Graph graph = buildSnapshot();
    private final Objective cascade = objective(Map.of("propagationProbability", 0.1));
    private final Objective weighted = objective(Map.of("propagationProbability", "weightedCascade"));
    private final Objective delays = objective(Map.of("utility", "distance", "weightDistribution", "exponential"));
    private final Objective ranks = objective(Map.of("utility", "reverseRank", "rankSketchSize", 8));
    private final LaneSearch forward = new LaneSearch(cascade.instances(), run);
    private final LaneSearch reverse = new LaneSearch(weighted.instances(), run);
    private final ForwardSearch dijkstra = delays.oracle().newForwardSearch(run);
    private final Trail trail = new Trail(NODES, run);

    private Objective objective(Map<String, Object> config) {
        return Objective.draw(
                graph, Config.parse(config, io.influence.config.Mode.SKIM).model(), Purpose.SELECTION, run);
    }

    @Benchmark
    public final Graph buildSnapshot() {
        GraphBuilder builder = new GraphBuilder(run, List.of());
        ArcBuffer arcs = builder.newBuffer();
        SplittableRandom random = new SplittableRandom(1);
        for (int arc = 0; arc < 10 * NODES; arc++) {
            arcs.add(skewedNode(random), skewedNode(random));
        }
        return builder.build(Nodes.unweighted(NODES));
    }

    private static int skewedNode(SplittableRandom random) {
        double uniform = random.nextDouble();
        return (int) (NODES * uniform * uniform);
    }

    private int searchForward(long lanes) {
        forward.begin(Direction.FORWARD, 0, Walls.NONE, trail);
        forward.start(HUB, lanes);
        forward.finish();
        return trail.size();
    }

    @Benchmark
    public long forwardInOneBlock() {
        return searchForward(-1);
    }

    /** The same searches as {@link #forwardInOneBlock}. */
    @Benchmark
    public long forwardLaneByLane() {
        return IntStream.range(0, Long.SIZE)
                .mapToLong(lane -> searchForward(1L << lane))
                .sum();
    }

    @Benchmark
    public long reverseSamples() {
        int[] codes =
                IntStream.range(0, Long.SIZE).map(weighted.instances()::code).toArray();
        long found = 0;
        for (int first = 0; first < NODES / 50; first += Long.SIZE) {
            reverse.begin(Direction.REVERSE, codes, Walls.NONE, trail);
            for (int lane = 0; lane < Long.SIZE; lane++) {
                reverse.start(48 * (first + lane), 1L << lane);
            }
            reverse.finish();
            found += trail.size();
        }
        return found;
    }

    @Benchmark
    public long dijkstraWithDrawnLengths() {
        long checksum = 0;
        dijkstra.start(0, HUB, ForwardSearch.Bounds.NONE);
        while (dijkstra.next()) {
            checksum += dijkstra.key();
        }
        return checksum;
    }

    @Benchmark
    public void rankSketches() {
        ranks.oracle().prepare(0);
        ranks.oracle().discard(0);
    }
}

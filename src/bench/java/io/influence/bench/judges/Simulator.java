package io.influence.bench.judges;

import io.influence.bench.workloads.ArcsBySource;
import io.influence.bench.workloads.EdgeList;
import io.influence.bench.workloads.PickedSeeds;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/**
 * Measures how many nodes some seeds reach on average, by simulating independent cascades one by one. Each cascade
 * costs one breadth-first search.
 *
 * <p>All seeds on one workload meet the same coin flips, so the difference between two spreads is known better than
 * their standard errors suggest.
 */
public final class Simulator {
    private static final double RELATIVE_ERROR = 0.0015;
    private static final int PILOT_CASCADES = 1000;

    private final ArcsBySource graph;
    private final double[] chanceInto;
    private int cascadeCount;

    @SuppressWarnings("ThreadLocalUsage") // Its size depends on the graph.
    private final ThreadLocal<Scratch> scratch = ThreadLocal.withInitial(Scratch::new);

    private final class Scratch {
        final boolean[] active = new boolean[graph.nodeCount()];
        final int[] queue = new int[graph.nodeCount()];
    }

    public record Spread(double mean, double standardError) {}

    public Simulator(EdgeList edges, OptionalDouble probability) {
        graph = new ArcsBySource(edges);
        int[] inDegree = new int[edges.nodeCount()];
        edges.forEachArc((source, target, weight) -> inDegree[target]++);
        chanceInto = Arrays.stream(inDegree)
                .mapToDouble(degree -> probability.orElse(1.0 / degree))
                .toArray();
    }

    /** The mean spread over several runs: the first cascade starts from the first run's seeds, the next from the next. */
    public Spread spread(List<PickedSeeds> runs) {
        if (cascadeCount == 0) {
            Spread pilot = simulate(runs, PILOT_CASCADES);
            double excess = pilot.standardError() / (RELATIVE_ERROR * pilot.mean());
            cascadeCount = Math.max(PILOT_CASCADES, (int) (PILOT_CASCADES * excess * excess));
        }
        return simulate(runs, cascadeCount);
    }

    private Spread simulate(List<PickedSeeds> runs, int cascades) {
        int[] sizes = new int[cascades];
        int threads = Runtime.getRuntime().availableProcessors();
        IntStream.range(0, threads).parallel().forEach(thread -> {
            boolean[] active = new boolean[graph.nodeCount()];
            int[] queue = new int[graph.nodeCount()];
            for (int cascade = thread; cascade < cascades; cascade += threads) {
                sizes[cascade] = run(cascade, runs.get(cascade % runs.size()).seeds(), active, queue);
            }
        });
        var statistics = new SummaryStatistics();
        Arrays.stream(sizes).forEach(statistics::addValue);
        return new Spread(statistics.getMean(), statistics.getStandardDeviation() / Math.sqrt(cascades));
    }

    /** What each seed adds in one cascade, in their order. */
    public double[] gains(int cascade, List<Integer> seeds) {
        Scratch own = scratch.get();
        double[] gains = new double[seeds.size()];
        int size = 0;
        for (int row = 0; row < gains.length; row++) {
            int before = size;
            size = spread(cascade, seeds.subList(row, row + 1), own.active, own.queue, before);
            gains[row] = size - before;
        }
        Arrays.stream(own.queue, 0, size).forEach(node -> own.active[node] = false);
        return gains;
    }

    /** The nodes that the seeds reach in one cascade. */
    int[] reached(int cascade, List<Integer> seeds) {
        int[] queue = new int[graph.nodeCount()];
        return Arrays.copyOf(queue, run(cascade, seeds, new boolean[graph.nodeCount()], queue));
    }

    private int run(int cascade, List<Integer> seeds, boolean[] active, int[] queue) {
        int size = spread(cascade, seeds, active, queue, 0);
        Arrays.stream(queue, 0, size).forEach(node -> active[node] = false);
        return size;
    }

    /** Goes on from a queue that holds so many active nodes, and returns how many it then holds. */
    private int spread(int cascade, List<Integer> seeds, boolean[] active, int[] queue, int before) {
        int size = before;
        for (int seed : seeds) {
            if (!active[seed]) {
                active[seed] = true;
                queue[size++] = seed;
            }
        }
        var luck = Luck.of(cascade);
        for (int head = before; head < size; head++) {
            int node = queue[head];
            for (int arc = graph.first[node]; arc < graph.first[node + 1]; arc++) {
                int target = graph.targets[arc];
                if (luck.uniform(arc) < chanceInto[target] && !active[target]) {
                    active[target] = true;
                    queue[size++] = target;
                }
            }
        }

        return size;
    }
}

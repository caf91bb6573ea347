package io.influence.bench.judges;

import io.influence.bench.workloads.ArcsBySource;
import io.influence.bench.workloads.EdgeList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Measures influence under reverse rank with inverse decay: a seed is worth 1/r to a node if r nodes are at least as
 * close to that node. It counts them exactly, at the cost of one full Dijkstra search into every node.
 */
public final class RankJudge {
    /** Whole-numbered lengths add up exactly, so ties do not depend on the order of addition. */
    private static final double UNITS_PER_LENGTH = 1e9;

    private final int[] seeds;

    /** By node, then by position in {@code seeds}; 0 where the seed does not reach the node. */
    private final int[][] ranks;

    /** Prepares to judge any set drawn from these seeds. */
    public RankJudge(EdgeList edges, List<Integer> candidates) {
        seeds = candidates.stream().mapToInt(seed -> seed).distinct().sorted().toArray();
        ranks = new int[edges.nodeCount()][seeds.length];
        var incoming = new ArcsBySource(edges.reversed());
        double[] lengths = Arrays.stream(incoming.weights)
                .map(weight -> Math.rint(weight * UNITS_PER_LENGTH))
                .toArray();
        int threads = Runtime.getRuntime().availableProcessors();
        IntStream.range(0, threads).parallel().forEach(thread -> {
            var dijkstra = new PlainDijkstra(incoming);
            for (int node = thread; node < ranks.length; node += threads) {
                int reached = dijkstra.search(node, lengths);
                for (int i = 0; i < seeds.length; i++) {
                    ranks[node][i] = rank(seeds[i], dijkstra, reached);
                }
            }
        });
    }

    /** How many nodes are no farther than the seed. */
    private static int rank(int seed, PlainDijkstra search, int reached) {
        if (search.distance[seed] == Double.POSITIVE_INFINITY) {
            return 0;
        }
        int low = 0;
        int high = reached;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (search.distance[search.order[middle]] <= search.distance[seed]) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** What one of the candidates is worth to each node. */
    double[] utilities(int seed) {
        int position = Arrays.binarySearch(seeds, seed);
        return Arrays.stream(ranks)
                .mapToDouble(ranksAtNode -> ranksAtNode[position] == 0 ? 0 : 1.0 / ranksAtNode[position])
                .toArray();
    }

    /** Each node gains the sum of its {@code topL} best utilities. */
    public double influence(List<Integer> chosen, int topL) {
        int[] positions = chosen.stream()
                .mapToInt(seed -> Arrays.binarySearch(seeds, seed))
                .toArray();
        return Arrays.stream(ranks)
                .mapToDouble(ranksAtNode -> Arrays.stream(positions)
                        .map(position -> ranksAtNode[position])
                        .filter(rank -> rank > 0)
                        .sorted()
                        .limit(topL)
                        .mapToDouble(rank -> 1.0 / rank)
                        .sum())
                .sum();
    }
}

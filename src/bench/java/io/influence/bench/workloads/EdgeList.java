package io.influence.bench.workloads;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** A graph as every contestant gets it: nodes numbered from 0, no self-loops, an undirected edge listed once. */
public final class EdgeList implements Serializable {
    private static final long serialVersionUID = 1L;

    private final int nodeCount;
    private final int[] sources;
    private final int[] targets;
    private final boolean directed;

    /** Null if they are made up. */
    private final double @Nullable [] weights;

    /** What each node is worth, or null if that is made up. */
    private final double @Nullable [] worths;

    EdgeList(
            int nodeCount,
            int[] sources,
            int[] targets,
            boolean directed,
            double @Nullable [] weights,
            double @Nullable [] worths) {
        this.nodeCount = nodeCount;
        this.sources = sources;
        this.targets = targets;
        this.directed = directed;
        this.weights = weights;
        this.worths = worths;
    }

    /** Reads gzipped lines of {@code source TAB target [TAB weight]}. Nodes keep the order of their ids. */
    public static EdgeList read(Path file, boolean directed) throws IOException {
        var ends = new LongArrayList();
        var weights = new DoubleArrayList();
        try (var reader = openGzipped(file)) {
            for (String line = reader.readLine(); line != null; line = reader.readLine()) {
                String[] fields = line.split("\t", -1);
                try {
                    weights.add(fields.length > 2 ? Double.parseDouble(fields[2]) : madeUpWeight(weights.size()));
                    ends.add(Long.parseLong(fields[0]));
                    ends.add(Long.parseLong(fields.length > 1 ? fields[1] : ""));
                } catch (NumberFormatException e) {
                    throw new IOException(
                            file + ": expected two integer ids and an optional weight, tab-separated, but found '"
                                    + line + "'",
                            e);
                }
            }
        }
        long[] ids = LongStream.of(ends.toLongArray()).distinct().sorted().toArray();
        var sources = new IntArrayList();
        var targets = new IntArrayList();
        var keptWeights = new DoubleArrayList();
        for (int edge = 0; edge < weights.size(); edge++) {
            if (ends.getLong(2 * edge) != ends.getLong(2 * edge + 1)) {
                sources.add(Arrays.binarySearch(ids, ends.getLong(2 * edge)));
                targets.add(Arrays.binarySearch(ids, ends.getLong(2 * edge + 1)));
                keptWeights.add(weights.getDouble(edge));
            }
        }
        return new EdgeList(
                ids.length, sources.toIntArray(), targets.toIntArray(), directed, keptWeights.toDoubleArray(), null);
    }

    static BufferedReader openGzipped(Path file) throws IOException {
        return new BufferedReader(new InputStreamReader(new GZIPInputStream(Files.newInputStream(file)), UTF_8));
    }

    /**
     * A directed Chung-Lu graph whose degrees follow a power law of exponent 3. As in social networks, a node with many
     * arcs in has many arcs out. Ids are shuffled, so they give no locality.
     */
    public static EdgeList generate(int nodeCount, int arcCount) {
        var random = new SplittableRandom(nodeCount);
        int[] byPopularity = new int[nodeCount];
        for (int node = 0; node < nodeCount; node++) {
            int other = random.nextInt(node + 1);
            byPopularity[node] = byPopularity[other];
            byPopularity[other] = node;
        }
        int[] sources = new int[arcCount];
        int[] targets = new int[arcCount];
        for (int arc = 0; arc < arcCount; arc++) {
            do {
                sources[arc] = byPopularity[(int) (nodeCount * Math.pow(random.nextDouble(), 2))];
                targets[arc] = byPopularity[(int) (nodeCount * Math.pow(random.nextDouble(), 2))];
            } while (sources[arc] == targets[arc]);
        }
        return new EdgeList(nodeCount, sources, targets, true, null, null);
    }

    /** Uniform over 0.001, 0.002, ... 1, for graphs that come without weights. */
    private static double madeUpWeight(int edge) {
        return (1 + Math.floorMod(HashCommon.murmurHash3((long) edge), 1000)) / 1000.0;
    }

    public int nodeCount() {
        return nodeCount;
    }

    public boolean directed() {
        return directed;
    }

    /** What a node is worth to a call that asks for node weights. */
    public double worth(int node) {
        return worths == null ? madeUpWeight(~node) : worths[node];
    }

    /** In a location problem the sites for facilities are worth nothing themselves. No other node is. */
    public boolean isSite(int node) {
        return worth(node) == 0;
    }

    private double weight(int edge) {
        return weights == null ? madeUpWeight(edge) : weights[edge];
    }

    /** The nodes of the lowest numbers, and the edges among them. */
    EdgeList firstNodes(int count) {
        int[] kept = IntStream.range(0, edgeCount())
                .filter(edge -> sources[edge] < count && targets[edge] < count)
                .toArray();
        return new EdgeList(
                Math.min(count, nodeCount),
                Arrays.stream(kept).map(edge -> sources[edge]).toArray(),
                Arrays.stream(kept).map(edge -> targets[edge]).toArray(),
                directed,
                Arrays.stream(kept).mapToDouble(this::weight).toArray(),
                worths);
    }

    public int edgeCount() {
        return sources.length;
    }

    /** An undirected edge is two arcs. */
    public int arcCount() {
        return directed ? edgeCount() : 2 * edgeCount();
    }

    /** The edges as listed, each once. */
    public void forEachEdge(ArcConsumer consumer) {
        for (int edge = 0; edge < sources.length; edge++) {
            consumer.accept(sources[edge], targets[edge], weight(edge));
        }
    }

    public void forEachArc(ArcConsumer consumer) {
        forEachEdge((source, target, weight) -> {
            consumer.accept(source, target, weight);
            if (!directed) {
                consumer.accept(target, source, weight);
            }
        });
    }

    public EdgeList reversed() {
        return new EdgeList(nodeCount, targets, sources, directed, weights, worths);
    }

    @FunctionalInterface
    public interface ArcConsumer {
        void accept(int source, int target, double weight);
    }
}

package io.influence.bench.judges;

import io.influence.bench.workloads.ArcsBySource;
import io.influence.bench.workloads.EdgeList;
import io.influence.bench.workloads.Settings;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.lang3.Validate;

/**
 * The model that a config map describes, worked out by textbook searches: one whole search for each set of utilities. It
 * reads the same map that the plugin gets, so that the two are always asked the same question.
 */
public final class PlainModel implements InstanceJudge {
    private static final Set<String> MODEL_KEYS = Set.of(
            "utility",
            "propagationProbability",
            "relationshipWeightProperty",
            "weightDistribution",
            "decay",
            "decayRate",
            "horizon",
            "aggregation",
            "topL",
            "nodeWeightProperty",
            "candidates",
            "orientation");
    private static final Set<String> TUNING_KEYS =
            Set.of("seedSetSize", "sketchSize", "rankSketchSize", "monteCarloSimulations", "randomSeed", "refine");

    private final EdgeList edges;
    private final Settings settings;
    private final ArcsBySource graph;
    private final double[] worths;
    private final double[] levels;
    private final Search search;

    /** For each node, the most that any of the sources is worth to it. */
    @FunctionalInterface
    private interface Search {
        double[] utilities(int instance, List<Integer> sources);
    }

    public PlainModel(EdgeList edges, Settings settings) {
        for (String key : settings.map().keySet()) {
            Validate.isTrue(MODEL_KEYS.contains(key) || TUNING_KEYS.contains(key), "No judge knows the key %s.", key);
        }
        this.edges = edges;
        this.settings = settings;
        graph = new ArcsBySource(edges);
        worths = IntStream.range(0, edges.nodeCount())
                .mapToDouble(node -> has("nodeWeightProperty") ? edges.worth(node) : 1)
                .toArray();
        levels = levels(settings);
        search = switch (utility()) {
            case "reachability" -> reachability();
            case "distance" -> distance();
            case "survival" -> survival();
            case "explicit" -> (instance, sources) -> explicit(sources);
            case "reverseRank" -> reverseRank();
            default -> throw new IllegalArgumentException("No judge knows the utility " + utility());
        };
    }

    private String utility() {
        return settings.text("utility", "reachability");
    }

    private boolean has(String key) {
        return settings.map().containsKey(key);
    }

    /** How much a node's best utility counts, how much its second best, and so on. */
    private static double[] levels(Settings settings) {
        if (settings.map().get("aggregation") instanceof List<?> given) {
            return given.stream()
                    .mapToDouble(level -> ((Number) level).doubleValue())
                    .toArray();
        }
        boolean sum = settings.text("aggregation", "max").equals("sum");
        return DoubleStream.generate(() -> 1)
                .limit(sum ? (long) settings.number("topL", 2) : 1)
                .toArray();
    }

    private Search reachability() {
        var simulator = new Simulator(
                edges,
                settings.text("propagationProbability", "").equals("weightedCascade")
                        ? OptionalDouble.empty()
                        : OptionalDouble.of(settings.number("propagationProbability", 0.1)));
        return (instance, sources) -> {
            double[] utilities = new double[graph.nodeCount()];
            Arrays.stream(simulator.reached(instance, sources)).forEach(node -> utilities[node] = 1);
            return utilities;
        };
    }

    private Search distance() {
        double rate = settings.number("decayRate", 1);
        double horizon = settings.number("horizon", Double.MAX_VALUE);
        String shape = settings.text("decay", has("horizon") ? "threshold" : "harmonic");
        DoubleUnaryOperator decay = switch (shape) {
            case "threshold" -> x -> 1;
            case "linear" -> x -> 1 - x / horizon;
            case "exponential" -> x -> Math.exp(-rate * x);
            case "harmonic" -> x -> 1 / (1 + rate * x);
            case "inverse" -> x -> 1 / Math.max(1, rate * x);
            default -> throw new IllegalArgumentException("No judge knows the decay " + shape);
        };
        return (instance, sources) -> Arrays.stream(distances(instance, sources))
                .map(x -> x <= horizon ? decay.applyAsDouble(x) : 0)
                .toArray();
    }

    /** From the nearest source to each node; infinite where there is no path. */
    public double[] distances(int instance, List<Integer> sources) {
        boolean stored = has("relationshipWeightProperty");
        if (!stored && !isRandom()) {
            return hops(sources);
        }
        double[] lengths = graph.weights;
        if (isRandom()) {
            Luck luck = Luck.of(instance);
            lengths = new double[graph.targets.length];
            Arrays.setAll(lengths, arc -> luck.exponential(arc) * (stored ? graph.weights[arc] : 1));
        }
        var dijkstra = new PlainDijkstra(graph);
        dijkstra.search(sources, lengths, Double::sum);
        return dijkstra.distance;
    }

    private double[] hops(List<Integer> sources) {
        double[] hops = new double[graph.nodeCount()];
        Arrays.fill(hops, Double.POSITIVE_INFINITY);
        var queue = new IntArrayList(sources);
        sources.forEach(source -> hops[source] = 0);
        for (int head = 0; head < queue.size(); head++) {
            int node = queue.getInt(head);
            for (int arc = graph.first[node]; arc < graph.first[node + 1]; arc++) {
                if (hops[graph.targets[arc]] == Double.POSITIVE_INFINITY) {
                    hops[graph.targets[arc]] = hops[node] + 1;
                    queue.add(graph.targets[arc]);
                }
            }
        }
        return hops;
    }

    /** A path lives as long as its weakest arc. So the best path is the one whose worst arc falls least short of the best arc. */
    private Search survival() {
        double longest = Arrays.stream(graph.weights).max().orElse(0);
        double[] shortfalls =
                Arrays.stream(graph.weights).map(weight -> longest - weight).toArray();
        return (instance, sources) -> {
            var dijkstra = new PlainDijkstra(graph);
            dijkstra.search(sources, shortfalls, Math::max);
            return Arrays.stream(dijkstra.distance)
                    .map(shortfall -> Math.max(0, longest - shortfall))
                    .toArray();
        };
    }

    private double[] explicit(List<Integer> sources) {
        double[] utilities = new double[graph.nodeCount()];
        for (int source : sources) {
            for (int arc = graph.first[source]; arc < graph.first[source + 1]; arc++) {
                utilities[graph.targets[arc]] = Math.max(utilities[graph.targets[arc]], graph.weights[arc]);
            }
        }
        return utilities;
    }

    /** By stored lengths. It keeps a rank for every pair of nodes, so it is for small graphs. */
    private Search reverseRank() {
        var ranks = new RankJudge(edges, candidates());
        return (instance, sources) -> {
            double[] best = new double[graph.nodeCount()];
            sources.stream()
                    .map(ranks::utilities)
                    .forEach(one -> Arrays.setAll(best, node -> Math.max(best[node], one[node])));
            return best;
        };
    }

    @Override
    public boolean isRandom() {
        return utility().equals("reachability")
                ? settings.number("propagationProbability", 0.1) < 1
                : settings.text("weightDistribution", "fixed").equals("exponential");
    }

    @Override
    public double influence(int instance, List<Integer> seeds) {
        // Where only a node's best utility counts, one search from all the seeds at once is enough.
        List<List<Integer>> searches = levels.length == 1
                ? List.of(seeds)
                : seeds.stream().distinct().map(List::of).toList();
        BestUtilities standing = nobodyChosen();
        return searches.stream()
                .mapToDouble(sources -> standing.add(search.utilities(instance, sources)))
                .sum();
    }

    /** What each seed adds in one instance, in their order. */
    public double[] gains(int instance, List<Integer> seeds) {
        BestUtilities standing = nobodyChosen();
        return seeds.stream()
                .mapToDouble(seed -> standing.add(search.utilities(instance, List.of(seed))))
                .toArray();
    }

    /** For a model with nothing random. */
    public double influence(List<Integer> seeds) {
        return influence(0, seeds);
    }

    double[] utilities(int seed) {
        return search.utilities(0, List.of(seed));
    }

    BestUtilities nobodyChosen() {
        return new BestUtilities(worths, levels);
    }

    public List<Integer> candidates() {
        return IntStream.range(0, edges.nodeCount())
                .filter(node -> !has("candidates") || edges.isSite(node))
                .boxed()
                .toList();
    }
}

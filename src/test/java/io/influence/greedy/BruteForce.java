package io.influence.greedy;

import io.influence.graph.Adjacency;
import io.influence.graph.Column;
import io.influence.graph.Direction;
import io.influence.greedy.Puzzle.Arc;
import io.influence.greedy.limit.Constraints;
import io.influence.model.Decay;
import io.influence.model.Instances;
import io.influence.model.Utility;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The whole utility matrix, straight from the definitions, by Floyd-Warshall in exact decimals. Of the engine it uses
 * only the outcome of the random draws.
 */
final class BruteForce {
    private final Puzzle puzzle;

    /** By instance, item and node. */
    private final double[][][] utilities;

    BruteForce(Puzzle puzzle, double[][][] utilities) {
        this.puzzle = puzzle;
        this.utilities = utilities;
    }

    static BruteForce on(Puzzle puzzle, Instances instances) {
        return on(
                puzzle,
                IntStream.range(0, instances.count())
                        .mapToObj(instance -> arcsOf(puzzle, instances, instance))
                        .toList());
    }

    static BruteForce on(Puzzle puzzle, List<List<Arc>> instances) {
        return new BruteForce(
                puzzle, instances.stream().map(arcs -> utilities(puzzle, arcs)).toArray(double[][][]::new));
    }

    /** From the arc's end, since the graph does not keep a departure that is before the start. */
    private static int timeOf(Puzzle puzzle, Adjacency arcs, int arc, double weight) {
        double end = arcs.column(arcs.has(Column.CLOSING) ? Column.CLOSING : Column.ARRIVAL)[arc];
        return (int) (end / Puzzle.ticks(puzzle.pace()) - Math.ceil(weight));
    }

    static List<Arc> arcsOf(Puzzle puzzle, Instances instances, int instance) {
        if (!instances.isRandom()) {
            return puzzle.arcs().stream()
                    .filter(arc -> !puzzle.given() || arc.instance() == instance)
                    .toList();
        }
        Instances.Arcs out = instances.arcs(Direction.FORWARD);
        int[] kept = new int[puzzle.arcs().size()];

        List<Arc> arcs = new ArrayList<>();
        for (int node = 0; node < puzzle.nodes(); node++) {
            int count = out.filter().keep(node, instances.code(instance), kept);

            for (int i = 0; i < count; i++) {
                double weight = out.weights().of(kept[i], instances.code(instance));
                int time = puzzle.isTimed() ? timeOf(puzzle, out.adjacency(), kept[i], weight) : instance;
                arcs.add(new Arc(node, out.adjacency().neighbors()[kept[i]], weight, time));
            }
        }
        return arcs;
    }

    private static double[][] utilities(Puzzle puzzle, List<Arc> arcs) {
        int nodes = puzzle.nodes();
        Utility utility = puzzle.model().utility();
        double[][] matrix = new double[nodes][nodes];
        if (utility instanceof Utility.Explicit) {
            arcs.forEach(arc ->
                    matrix[arc.source()][arc.target()] = Math.max(matrix[arc.source()][arc.target()], arc.weight()));
            return matrix;
        }
        if (puzzle.isTimed()) {
            IntStream.range(0, nodes)
                    .forEach(item -> Journeys.earliest(arcs, puzzle, List.of(item))
                            .keySet()
                            .forEach(node -> matrix[item][node] = 1));
            return matrix;
        }
        BigDecimal[][] best = utility instanceof Utility.Survival survival
                ? closure(nodes, arcs, cap(puzzle, survival), BigDecimal::min, BigDecimal::max)
                : closure(nodes, arcs, BigDecimal.ZERO, BigDecimal::add, BigDecimal::min);
        for (int item = 0; item < nodes; item++) {
            for (int node = 0; node < nodes; node++) {
                matrix[item][node] = best[item][node] == null ? 0 : utility(puzzle, best, item, node);
            }
        }
        return matrix;
    }

    private static BigDecimal cap(Puzzle puzzle, Utility.Survival survival) {
        double largest = puzzle.arcs().stream().mapToDouble(Arc::weight).max().orElse(1);
        return BigDecimal.valueOf(survival.maxLifetime().orElse(largest));
    }

    private static double utility(Puzzle puzzle, BigDecimal[][] best, int item, int node) {
        Utility utility = puzzle.model().utility();
        if (utility instanceof Utility.Distance distance) {
            return decay(distance.decay(), best[item][node].doubleValue());
        }
        if (utility instanceof Utility.ReverseRank rank) {
            return decay(rank.decay(), (double) Arrays.stream(best)
                    .filter(from -> from[node] != null && from[node].compareTo(best[item][node]) <= 0)
                    .count());
        }
        return utility instanceof Utility.Survival survival
                ? best[item][node].min(cap(puzzle, survival)).doubleValue()
                : 1;
    }

    private static double decay(Decay decay, double x) {
        double scaled = decay.rate() * x;
        double value = switch (decay.shape()) {
            case THRESHOLD -> 1;
            case EXPONENTIAL -> Math.pow(Math.E, -scaled);
            case HARMONIC -> Math.pow(1 + scaled, -1);
            case INVERSE -> scaled < 1 ? 1 : 1 / scaled;
            case LINEAR -> (decay.horizon() - x) / decay.horizon();
        };
        return x <= decay.horizon() ? value : 0;
    }

    /** By source and target; null where there is no path. */
    static BigDecimal[][] distances(Puzzle puzzle) {
        return closure(puzzle.nodes(), puzzle.arcs(), BigDecimal.ZERO, BigDecimal::add, BigDecimal::min);
    }

    private static BigDecimal[][] closure(
            int nodes,
            List<Arc> arcs,
            BigDecimal toItself,
            BinaryOperator<BigDecimal> join,
            BinaryOperator<BigDecimal> better) {
        BinaryOperator<BigDecimal> improve = (old, found) -> old == null ? found : better.apply(old, found);
        BigDecimal[][] best = new BigDecimal[nodes][nodes];
        for (int node = 0; node < nodes; node++) {
            best[node][node] = toItself;
        }
        for (Arc arc : arcs) {
            best[arc.source()][arc.target()] =
                    improve.apply(best[arc.source()][arc.target()], BigDecimal.valueOf(arc.weight()));
        }
        for (int via = 0; via < nodes; via++) {
            for (BigDecimal[] from : best) {
                for (int to = 0; from[via] != null && to < nodes; to++) {
                    if (best[via][to] != null) {
                        from[to] = improve.apply(from[to], join.apply(from[via], best[via][to]));
                    }
                }
            }
        }
        return best;
    }

    int instances() {
        return utilities.length;
    }

    double utility(int instance, int item, int node) {
        return utilities[instance][item][node];
    }

    /** What the seeds give one element, its weight included. */
    double value(Collection<Integer> seeds, int instance, int node) {
        List<Double> weights = puzzle.model().aggregation().weights();
        List<Double> falling = seeds.stream()
                .map(seed -> utilities[instance][seed][node])
                .sorted(Comparator.reverseOrder())
                .toList();
        double sum = 0;
        for (int place = 0; place < Math.min(weights.size(), falling.size()); place++) {
            sum += weights.get(place) * falling.get(place);
        }
        return puzzle.weight(node) * sum;
    }

    double gain(Collection<Integer> seeds, int item, int instance, int node) {
        if (utilities[instance][item][node] == 0) {
            return 0;
        }
        List<Integer> more = new ArrayList<>(seeds);
        more.add(item);
        return value(more, instance, node) - value(seeds, instance, node);
    }

    double influence(Collection<Integer> seeds) {
        return mean((instance, node) -> value(seeds, instance, node));
    }

    double gain(Collection<Integer> seeds, int item) {
        return mean((instance, node) -> gain(seeds, item, instance, node));
    }

    double bestGain(Collection<Integer> seeds) {
        return puzzle.selection().candidates().stream()
                .filter(item -> !seeds.contains(item))
                .mapToDouble(item -> gain(seeds, item))
                .max()
                .orElse(0);
    }

    /** Every set of new seeds that respects the puzzle's budget and quotas, and has at most this size. */
    List<List<Integer>> allowedSets(int limit) {
        int[] eligible = puzzle.selection().eligible().stream().toArray();
        return IntStream.range(0, 1 << eligible.length)
                .filter(bits -> Integer.bitCount(bits) <= limit)
                .mapToObj(bits -> IntStream.range(0, eligible.length)
                        .filter(place -> (bits >> place & 1) == 1)
                        .mapToObj(place -> eligible[place])
                        .toList())
                .filter(this::allows)
                .toList();
    }

    boolean allows(List<Integer> set) {
        Constraints constraints = puzzle.selection().constraints();
        return cost(set) <= constraints.budget()
                && set.stream()
                        .map(constraints::group)
                        .filter(group -> group >= 0)
                        .allMatch(group -> withExisting(set).stream()
                                        .filter(seed -> constraints.group(seed) == group)
                                        .count()
                                <= constraints.quotas()[group]);
    }

    /** The tests' costs are whole tenths. */
    double cost(List<Integer> set) {
        return set.stream()
                        .mapToLong(seed ->
                                Math.round(10 * puzzle.selection().constraints().cost(seed)))
                        .sum()
                / 10.0;
    }

    List<Integer> withExisting(List<Integer> set) {
        return Stream.concat(puzzle.selection().existingSeeds().intStream().boxed(), set.stream())
                .toList();
    }

    double bestAllowed(int limit) {
        return allowedSets(limit).stream()
                .mapToDouble(set -> influence(withExisting(set)))
                .max()
                .orElseThrow();
    }

    /** The most influence that the seeds can have with this many more candidates, from {@code first} on. */
    double optimum(List<Integer> seeds, int more, int first) {
        double best = influence(seeds);
        for (int item = first; more > 0 && item < puzzle.nodes(); item++) {
            if (puzzle.selection().candidates().get(item) && !seeds.contains(item)) {
                List<Integer> larger = new ArrayList<>(seeds);
                larger.add(item);
                best = Math.max(best, optimum(larger, more - 1, item + 1));
            }
        }
        return best;
    }

    private interface ByElement {
        double at(int instance, int node);
    }

    private double mean(ByElement term) {
        double total = 0;
        for (int instance = 0; instance < utilities.length; instance++) {
            for (int node = 0; node < puzzle.nodes(); node++) {
                total += term.at(instance, node);
            }
        }
        return total / utilities.length;
    }
}

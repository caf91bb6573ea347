package io.influence.greedy;

import io.influence.graph.ArcBuffer;
import io.influence.graph.Column;
import io.influence.graph.Graph;
import io.influence.graph.GraphBuilder;
import io.influence.graph.Nodes;
import io.influence.graph.column.Timing;
import io.influence.greedy.limit.Constraints;
import io.influence.greedy.objective.Objective;
import io.influence.model.Aggregation;
import io.influence.model.Chance;
import io.influence.model.Decay;
import io.influence.model.InstanceModel;
import io.influence.model.InstanceModel.Diffusion;
import io.influence.model.Instances.Purpose;
import io.influence.model.Model;
import io.influence.model.Utility;
import io.influence.model.WeightDistribution;
import io.influence.runtime.Hash;
import io.influence.runtime.Host;
import io.influence.runtime.Job;
import io.influence.runtime.tuning.Threshold;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An awkward random graph and model: ties, zero weights, loops, parallel arcs, weightless nodes. */
record Puzzle(int nodes, List<Arc> arcs, List<Double> nodeWeights, boolean given, Model model, Selection selection) {
    /** How arcs follow each other where time counts. */
    enum Pace {
        /** Any time after an arc has arrived. */
        TRIPS,
        /** At most {@link #MOST_WAIT} after that. */
        LIMITED_WAITS,
        /** An arc's weight is how long it stays open. It is crossed at the same time as the one before, or later. */
        OPEN,
        /** Likewise, but later, by however little. */
        OPEN_STRICTLY,
        /** Likewise, but at least {@link #OPEN_DELAY} later. */
        OPEN_DELAYED
    }

    /** Random seeds that differ by a multiple of this have the same pace. */
    static final int PACE_PERIOD = 8;

    static final int MOST_WAIT = 2;
    static final int OPEN_DELAY = 2;

    /** Too large for an int, as places can be where arcs stay open. */
    private static final long TICKS = 1L << 33;

    /** Where time counts, {@code instance} is when the arc happens, and {@code weight} the delay behind it. */
    record Arc(int source, int target, double weight, int instance, double chance) {
        Arc(int source, int target, double weight, int instance) {
            this(source, target, weight, instance, 1);
        }

        int ready() {
            return instance + (int) Math.ceil(weight);
        }

        double value(Column column, Pace pace, int start) {
            int leaves = pace == Pace.TRIPS || pace == Pace.LIMITED_WAITS ? instance : Math.max(instance, start);
            double scale = (double) ticks(pace);
            return switch (column) {
                case WEIGHT, COST, REMOVABLE, TIME_COARSE, TIME_FINE, SECOND_TIME_COARSE, SECOND_TIME_FINE -> weight;
                case PROBABILITY -> chance;
                case INSTANCE -> instance;
                case DEPARTURE -> scale * leaves;
                case ARRIVAL, CLOSING -> scale * ready();
                case EXPIRY -> ready() + MOST_WAIT;
                case READY ->
                    switch (pace) {
                        case TRIPS, LIMITED_WAITS -> ready();
                        case OPEN -> leaves;
                        case OPEN_STRICTLY -> leaves + 1;
                        case OPEN_DELAYED -> scale * (leaves + OPEN_DELAY);
                    };
            };
        }
    }

    static final int EXACT_RANKS = 1000;

    private static final List<Double> WEIGHTS = List.of(0.0, 0.1, 0.1, 0.2, 0.3, 0.3, 0.7, 1.0, 1.0, 2.5, 40.0);
    private static final List<Aggregation> AGGREGATIONS = List.of(
            Aggregation.MAX,
            Aggregation.MAX,
            new Aggregation(List.of(1.0, 1.0)),
            new Aggregation(List.of(1.0, 0.5, 1 / 3.0)),
            new Aggregation(List.of(1.0, 1.0, 0.25, 0.0)));

    static Puzzle random(long seed, int mostNodes) {
        return random(seed, mostNodes, EXACT_RANKS);
    }

    static Puzzle random(long seed, int mostNodes, int rankSketchSize) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        int nodes = 1 + random.nextInt(mostNodes);
        boolean given = random.nextInt(4) == 0;
        int lastInstance = pick(random, List.of(2, 2, 33, 70));
        List<Arc> arcs = new ArrayList<>();
        for (int left = random.nextInt(4 * nodes); left > 0; left--) {
            Arc twin = arcs.isEmpty() || random.nextInt(8) > 0 ? null : pick(random, arcs);
            int source = twin == null ? random.nextInt(nodes) : twin.source();
            int target = twin == null ? random.nextInt(nodes) : twin.target();
            arcs.add(new Arc(source, target, pick(random, WEIGHTS), pick(random, List.of(0, 1, 1, 2, lastInstance))));
        }
        if (random.nextInt(4) == 0) {
            arcs.replaceAll(arc -> new Arc(arc.source(), arc.target(), 1, arc.instance()));
        }
        List<Double> nodeWeights = nodeWeights(random, nodes);
        Utility utility = utility(random, rankSketchSize);
        given &= !(utility instanceof Utility.TimedReachability);
        InstanceModel instances = instances(random, given, utility);
        Model model = new Model(instances, utility, pick(random, AGGREGATIONS));
        return new Puzzle(nodes, arcs, nodeWeights, given, model, selection(random, nodes));
    }

    static <T> T pick(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static Utility utility(Random random, int rankSketchSize) {
        return switch (random.nextInt(8)) {
            case 0 -> new Utility.Distance(decay(random, List.of(0.0, 0.3, 1.0, 2.6)));
            case 1 -> new Utility.ReverseRank(decay(random, List.of(1.0, 3.0, 9.0)), rankSketchSize);
            case 2 -> new Utility.Survival(random.nextBoolean() ? OptionalDouble.empty() : OptionalDouble.of(0.7));
            case 3 -> new Utility.Explicit();
            case 4, 7 -> new Utility.TimedReachability();
            default -> new Utility.Reachability();
        };
    }

    private static Decay decay(Random random, List<Double> horizons) {
        Decay.Shape shape = pick(random, List.of(Decay.Shape.values()));
        if (shape == Decay.Shape.LINEAR) {
            return new Decay(shape, 1, 0.25 + pick(random, horizons));
        }
        boolean bounded = shape == Decay.Shape.THRESHOLD || random.nextBoolean();
        return new Decay(
                shape, pick(random, List.of(0.5, 1.0)), bounded ? pick(random, horizons) : Double.POSITIVE_INFINITY);
    }

    private static InstanceModel instances(Random random, boolean given, Utility utility) {
        Chance chance = given
                ? new Chance.Uniform(1)
                : pick(random, List.of(new Chance.Uniform(1), new Chance.Uniform(0.4), Chance.Rule.WEIGHTED_CASCADE));
        boolean timed = utility instanceof Utility.TimedReachability;
        boolean threshold = !timed && chance == Chance.Rule.WEIGHTED_CASCADE && random.nextBoolean();
        boolean drawn = !given && !timed && !(utility instanceof Utility.Reachability) && random.nextInt(3) == 0;
        return new InstanceModel(
                chance,
                threshold ? Diffusion.LINEAR_THRESHOLD : Diffusion.INDEPENDENT_CASCADE,
                drawn ? new WeightDistribution(pick(random, List.of(1.0, 2.0))) : WeightDistribution.FIXED,
                1 + random.nextInt(utility instanceof Utility.Reachability && random.nextBoolean() ? 70 : 6),
                random.nextLong());
    }

    private static Selection selection(Random random, int nodes) {
        BitSet candidates = new BitSet();
        int oneIn = pick(random, List.of(1, 1, 2, 8));
        IntStream.range(0, nodes).filter(node -> random.nextInt(oneIn) == 0).forEach(candidates::set);
        int[] existing = random.ints(random.nextInt(3), 0, nodes).distinct().toArray();
        return new Selection(candidates, IntList.of(existing));
    }

    static Job run(int concurrency) {
        return new Job(Host.UNLIMITED, concurrency);
    }

    /** Mostly so low that a tiny graph passes it. */
    static long lowered(Threshold threshold, long seed) {
        long choice = Hash.of(seed, threshold.ordinal());
        if (EnumSet.of(Threshold.FREE_WORK, Threshold.CHEAP_ARCS, Threshold.PRECISE_ARCS)
                .contains(threshold)) {
            // These are amounts of work, which a tiny graph would spend in full.
            return threshold.usual() / (200L << Hash.below(choice, 4));
        }
        return Hash.below(choice, 4) == 0 ? threshold.usual() : 1 + (choice & 3);
    }

    static Job loweredRun(int concurrency, long seed) {
        return new Job(Host.UNLIMITED, concurrency, threshold -> lowered(threshold, seed));
    }

    Puzzle with(Model other) {
        return new Puzzle(nodes, arcs, nodeWeights, given, other, selection);
    }

    boolean isTimed() {
        return model.utility() instanceof Utility.TimedReachability;
    }

    /** It follows from the model's seed, so every way of making a timed puzzle meets every pace. */
    Pace pace() {
        int choice = Math.floorMod(model.instances().seed(), PACE_PERIOD);
        return !isTimed() ? Pace.TRIPS : choice < Pace.values().length ? Pace.values()[choice] : Pace.LIMITED_WAITS;
    }

    /** The graph's places for each unit of time. */
    static long ticks(Pace pace) {
        return pace == Pace.OPEN_DELAYED ? TICKS : 1;
    }

    /** The same, with one instance that keeps all arcs, or with the given ones. */
    Puzzle withNothingRandom() {
        InstanceModel sure = new InstanceModel(
                new Chance.Uniform(1),
                Diffusion.INDEPENDENT_CASCADE,
                WeightDistribution.FIXED,
                1,
                model.instances().seed());
        return with(new Model(sure, model.utility(), model.aggregation()));
    }

    Puzzle with(Constraints constraints) {
        return new Puzzle(
                nodes,
                arcs,
                nodeWeights,
                given,
                model,
                new Selection(selection.candidates(), selection.existingSeeds(), constraints));
    }

    /** The same, with this many random instances. */
    Puzzle withInstances(int count) {
        InstanceModel old = model.instances();
        InstanceModel more = new InstanceModel(old.chance(), old.diffusion(), old.weights(), count, old.seed());
        return with(new Model(more, model.utility(), model.aggregation()));
    }

    /** Reachability on a graph with a giant component in most instances, and some hubs. */
    static Puzzle withGiant(long seed, int nodes) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        List<Arc> arcs = Stream.generate(() -> new Arc(skewed(random, nodes), skewed(random, nodes), 1, 0))
                .limit(3L * nodes)
                .collect(Collectors.toList());
        InstanceModel instances = new InstanceModel(
                new Chance.Uniform(pick(random, List.of(0.4, 0.6, 1.0))),
                Diffusion.INDEPENDENT_CASCADE,
                WeightDistribution.FIXED,
                pick(random, List.of(5, 40, 70)),
                random.nextLong());
        Model model = new Model(instances, new Utility.Reachability(), pick(random, AGGREGATIONS));
        return new Puzzle(nodes, arcs, nodeWeights(random, nodes), false, model, selection(random, nodes));
    }

    /** A few nodes have hundreds of arcs, most of them parallel. */
    static Puzzle withHubs(long seed, int mostNodes) {
        Puzzle plain = random(seed, mostNodes);
        Random random = new Random(seed);
        List<Arc> arcs = new ArrayList<>(plain.arcs);
        for (int i = 0; i < 700; i++) {
            int hub = random.nextInt(Math.min(2, plain.nodes));
            int other = skewed(random, plain.nodes);
            double weight = 0.25 * random.nextInt(200);
            arcs.add(i % 4 == 0 ? new Arc(hub, other, weight, i % 3) : new Arc(other, hub, weight, i % 3));
        }
        return new Puzzle(plain.nodes, arcs, plain.nodeWeights, plain.given, plain.model, plain.selection);
    }

    private static int skewed(Random random, int nodes) {
        return (int) (nodes * Math.pow(random.nextDouble(), 2));
    }

    private static List<Double> nodeWeights(Random random, int nodes) {
        return random.nextBoolean()
                ? List.of()
                : IntStream.range(0, nodes)
                        .mapToObj(node -> pick(random, List.of(0.0, 0.0, 1.0, 1.0, 0.001, 7.5)))
                        .toList();
    }

    double weight(int node) {
        return nodeWeights.isEmpty() ? 1 : nodeWeights.get(node);
    }

    Graph graph() {
        // Without a weight column the engine counts hops, by searches of their own.
        boolean weighted = arcs.stream().anyMatch(arc -> arc.weight() != 1);
        List<Column> columns = new ArrayList<>(weighted ? List.of(Column.WEIGHT) : List.of());
        if (model.instances().chance() instanceof Chance.Stored) {
            columns.add(Column.PROBABILITY);
        }
        if (given) {
            columns.add(Column.INSTANCE);
        }
        if (isTimed()) {
            columns.addAll(List.of(Column.DEPARTURE, Column.READY));
            columns.addAll(
                    switch (pace()) {
                        case TRIPS -> List.of(Column.ARRIVAL);
                        case LIMITED_WAITS -> List.of(Column.ARRIVAL, Column.EXPIRY);
                        case OPEN, OPEN_STRICTLY, OPEN_DELAYED -> List.of(Column.CLOSING);
                    });
        }
        GraphBuilder builder = new GraphBuilder(run(1), columns);
        ArcBuffer buffer = builder.newBuffer();
        arcs.forEach(arc -> buffer.add(
                arc.source(),
                arc.target(),
                columns.stream()
                        .mapToDouble(column -> arc.value(column, pace(), start().orElse(0)))
                        .toArray()));
        double[] weights = nodeWeights.isEmpty()
                ? null
                : nodeWeights.stream().mapToDouble(Double::doubleValue).toArray();
        Graph rows = builder.build(new Nodes(nodes, weights, Integer::toString));
        return new Graph(
                rows.nodes(),
                rows.out(),
                rows.in(),
                new Timing(false, pace() == Pace.OPEN_DELAYED ? OPEN_DELAY * TICKS : 0, startPlaces()));
    }

    /** When the seeds begin, in half of the puzzles. */
    OptionalInt start() {
        return arcs.size() % 2 == 0 ? OptionalInt.empty() : OptionalInt.of(arcs.size() / 2 % 3);
    }

    private Timing.Start startPlaces() {
        if (!isTimed() || start().isEmpty()) {
            return Timing.Start.ANY_TIME;
        }
        long first = ticks(pace()) * start().getAsInt();
        return new Timing.Start(first, pace() == Pace.LIMITED_WAITS ? first + MOST_WAIT : Timing.Start.NEVER, false);
    }

    Engine engine(int concurrency) {
        return new Engine(graph(), model, run(concurrency));
    }

    Engine loweredEngine(int concurrency, long seed) {
        return new Engine(graph(), model, loweredRun(concurrency, seed));
    }

    Objective objective(Purpose purpose) {
        Job run = run(2);
        Objective objective = Objective.draw(graph(), model, purpose, run);
        objective.prepareAll(run);
        return objective;
    }

    static List<Seed> drain(Ranking ranking) {
        List<Seed> seeds = new ArrayList<>();
        for (Seed seed = ranking.next(); seed != null; seed = ranking.next()) {
            seeds.add(seed);
        }
        return seeds;
    }
}

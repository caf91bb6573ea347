package io.influence.model;

import io.influence.graph.Adjacency;
import io.influence.graph.Column;
import io.influence.graph.Direction;
import io.influence.graph.Graph;
import io.influence.model.InstanceModel.Diffusion;
import io.influence.model.lanes.Strata;
import io.influence.runtime.Hash;
import io.influence.runtime.Job;
import io.influence.runtime.math.Lazy;
import java.util.function.UnaryOperator;

/**
 * The instances of a graph. None is stored: an instance is one int, its {@link #code}, and whether it keeps an arc, and
 * at what weight, is hashed from that code and the arc whenever a search asks. Memory is a few ints an arc, however
 * many instances there are.
 */
public final class Instances {
    /** What instances are drawn for. Those of one purpose are independent of those of another. */
    public enum Purpose {
        /** Stratified: in each {@link Block}, an arc is kept as close to 32 p times as it can be. */
        SELECTION(1, Block.LANES),
        /** Independent, so that the usual standard error holds. */
        VALIDATION(2, 1),
        /** Independent, and as many as the caller asks for: each sampled node gets an instance of its own. */
        CERTIFICATE(3, 1),
        /** Independent. They judge between two sets of seeds, and so cannot also report on the winner. */
        COMPARISON(4, 1);

        private final int stream;
        private final int blockSize;

        Purpose(int stream, int blockSize) {
            this.stream = stream;
            this.blockSize = blockSize;
        }
    }

    /** What a search needs to walk one direction. */
    public record Arcs(Adjacency adjacency, ArcFilter filter, ArcWeights weights) {}

    private final Graph graph;
    private final InstanceModel model;
    private final int count;
    private final long seed;
    private final long codeSeed;
    private final int blockMask;
    private final boolean random;

    /** For selection they are made when first asked for, since fresh samples may choose and measure without them. */
    private final Lazy<Arcs> forward;

    /** Made when first asked for, since measuring seeds needs none. */
    private final Lazy<Arcs> reverse;

    public Instances(Graph graph, InstanceModel model, Purpose purpose, Job run) {
        this.graph = graph;
        this.model = model;
        this.count = count(graph, model);
        this.seed = Hash.of(model.seed(), purpose.stream);
        this.codeSeed = Hash.of(seed, 0);
        this.blockMask = purpose.blockSize - 1;
        this.random = model.isRandom() && !graph.out().has(Column.INSTANCE);

        if (random && model.diffusion() == Diffusion.LINEAR_THRESHOLD) {
            Coins.Filters filters = new Coins(graph, model, run).linearThreshold(Hash.of(seed, 2));
            this.forward = new Lazy<>(() -> new Arcs(
                    graph.out(), filters.forward(), arcs(Direction.FORWARD, run).weights()));
            this.reverse = new Lazy<>(() -> new Arcs(
                    graph.in(), filters.reverse(), arcs(Direction.REVERSE, run).weights()));
        } else {
            this.forward = new Lazy<>(() -> arcs(Direction.FORWARD, run));
            this.reverse = new Lazy<>(() -> arcs(Direction.REVERSE, run));
        }
        if (purpose != Purpose.SELECTION) {
            forward.get();
        }
    }

    private Instances(Instances other, int count, boolean random, UnaryOperator<Arcs> change) {
        this.graph = other.graph;
        this.model = other.model;
        this.count = count;
        this.seed = other.seed;
        this.codeSeed = other.codeSeed;
        this.blockMask = other.blockMask;
        this.random = random;
        this.forward = new Lazy<>(() -> change.apply(other.forward.get()));
        this.reverse = new Lazy<>(() -> change.apply(other.reverse.get()));
    }

    /** The first so many of the endless row of random instances that these start. It allocates nothing. */
    public Instances first(int many) {
        return new Instances(this, many, random, arcs -> arcs);
    }

    /**
     * What chance can do at its most extreme: keep only the certain arcs or all possible ones, each with its lowest weight or its
     * highest. If a result is the same in all of these, chance has no part in it.
     */
    public Instances extremes() {
        return new Instances(
                this,
                model.weights().isRandom() ? 4 : 2,
                false,
                arcs -> new Arcs(
                        arcs.adjacency(),
                        model.hasCertainArcs()
                                ? arcs.filter()
                                : ArcFilters.extremesOf(
                                        arcs.filter(), arcs.adjacency().offsets()),
                        arcs.weights().extremes()));
    }

    public static int count(Graph graph, InstanceModel model) {
        if (graph.out().has(Column.INSTANCE)) {
            return 1 + (int) graph.out().facts(Column.INSTANCE).largest();
        }
        return model.isRandom() ? model.simulations() : 1;
    }

    /** The memory that the instances of this model take, however many they are. */
    public static long bytes(InstanceModel model, long nodes, long arcs) {
        boolean cascade = model.diffusion() == Diffusion.INDEPENDENT_CASCADE;
        long ints = needsSalts(model) ? 2 * arcs : 0;
        if (!cascade) {
            ints += nodes + 4 * arcs;
        } else if (model.chance() == Chance.Rule.WEIGHTED_CASCADE) {
            ints += arcs;
        } else if (model.chance() == Chance.Rule.TRIVALENCY) {
            ints += 2 * arcs;
        }
        return ints * Integer.BYTES;
    }

    private static boolean tossesForEachArc(InstanceModel model) {
        return model.diffusion() == Diffusion.INDEPENDENT_CASCADE && !model.hasCertainArcs();
    }

    private static boolean needsSalts(InstanceModel model) {
        return tossesForEachArc(model) || model.weights().isRandom();
    }

    private Arcs arcs(Direction direction, Job run) {
        Adjacency adjacency = graph.adjacency(direction);
        double[] stored = adjacency.has(Column.WEIGHT) ? adjacency.column(Column.WEIGHT) : null;

        int[] salts = needsSalts(model) ? ArcSalts.of(graph, direction, Hash.of(seed, 1), run) : new int[0];
        ArcFilter filter;
        if (adjacency.has(Column.INSTANCE)) {
            filter = new GivenFilter(adjacency.offsets(), adjacency.column(Column.INSTANCE), run);
        } else if (tossesForEachArc(model)) {
            filter = cascade(direction, salts, run);
        } else {
            boolean keepsAll = model.chance().equals(new Chance.Uniform(1));
            filter = keepsAll ? ArcFilters.all(adjacency.offsets()) : ArcFilters.NONE;
        }
        return new Arcs(adjacency, filter, new ArcWeights(stored, salts, model.weights()));
    }

    /** Looking back in time turns the arcs round, but their chances stay those of the arcs as they happened. */
    private ArcFilter cascade(Direction direction, int[] salts, Job run) {
        if (!graph.timing().backward()) {
            return new Coins(graph, model, run).independentCascade(direction, salts);
        }
        Direction opposite = direction == Direction.FORWARD ? Direction.REVERSE : Direction.FORWARD;
        return new Coins(new Graph(graph.nodes(), graph.in(), graph.out()), model, run)
                .independentCascade(opposite, salts);
    }

    public Graph graph() {
        return graph;
    }

    public int count() {
        return count;
    }

    public boolean isRandom() {
        return random;
    }

    /** Whether the instances come in {@link Block}s, whose coins can be tossed together. */
    public boolean isStratified() {
        return random && blockMask != 0;
    }

    public WeightDistribution weightDistribution() {
        return model.weights();
    }

    /** A seed for other draws that belong with these instances. Streams are numbered from 0. */
    public long seed(int stream) {
        return Hash.of(seed, 3L + stream);
    }

    /** The first call for {@link Direction#REVERSE} builds them: on all workers, unless it comes from inside a parallel task. */
    public Arcs arcs(Direction direction) {
        return direction == Direction.FORWARD ? forward.get() : reverse.get();
    }

    /** The odd multiplier that turns salts into this instance's coins; or, with nothing random, its number. */
    public int code(int instance) {
        int first = instance & ~blockMask;
        return laneCode(random ? (int) Hash.of(codeSeed, first) | 1 : first, instance - first);
    }

    /** The code of an instance of selection, from that of the first in its {@link Block}. */
    public int laneCode(int firstCode, int lane) {
        return firstCode + lane * (random ? Strata.CODE_STEP : 1);
    }
}

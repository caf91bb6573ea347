package io.influence.greedy.fresh;

import io.influence.graph.Direction;
import io.influence.greedy.coverage.SeedCounts;
import io.influence.greedy.objective.Objective;
import io.influence.model.Chance;
import io.influence.model.InstanceModel;
import io.influence.model.Model;
import io.influence.model.Utility;
import io.influence.runtime.Hash;
import io.influence.runtime.Job;
import io.influence.runtime.PerWorker;
import io.influence.runtime.math.Bisection;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntFunction;

/**
 * Draws <em>fresh samples</em>. Each has a random instance of its own, so together they describe the true model, and no
 * candidate can be lucky in many of them at once. Under reachability they are the reverse reachable sets of Borgs, Brautbar,
 * Chayes and Lucier (SODA 2014).
 *
 * <p>A sample draws a node, in proportion to the most that it can gain, and a level between 0 and the node's top utility. It
 * holds the items whose utility there reaches the level. It also draws a number of <em>places</em>, which is 1 unless several
 * seeds count at a node: it has a j-th place with the chance of the aggregation's j-th weight. Each seed in the sample fills
 * a place while one is open. So the chance that an item fills a place is its gain over {@link #totalWorth}.
 */
public final class SampleSource {
    /** What a draw costs, in arcs, before its search has visited anything. */
    public static final int ARCS_PER_DRAW = 4;

    private static final int SAMPLES_PER_TASK = 1024;
    private static final int LEAST_TASKS = 16;

    /** Receives one worker's samples. */
    public interface Sink {
        /**
         * Takes the sample that has the items from {@code from} up to {@code to}. It may overwrite those.
         *
         * @param filled the places that seeds have filled
         * @param open the other places. If there are none, the search was cut short, and the items mean nothing
         */
        void accept(int[] items, int from, int to, int filled, int open);
    }

    private final long stream;
    private final Job run;
    private final double totalWorth;
    private final double[] placeChances;

    /** Empty if all nodes are worth the same. */
    private final double[] cumulativeWorth;

    private final boolean[] isSeed;
    private final PerWorker<Sampler> samplers;
    private final LongAdder cost = new LongAdder();
    private long drawn;

    /**
     * It draws nothing yet.
     *
     * @param stream sources with different streams are independent of each other
     * @param sinks gives each worker its sink
     */
    public SampleSource(Objective objective, int stream, IntFunction<Sink> sinks, Job run) {
        this.stream = objective.instances().seed(stream);
        this.run = run;
        this.totalWorth = objective.totalTopWorth();
        this.placeChances = SeedCounts.worths(objective.aggregation());
        this.cumulativeWorth = objective.hasEqualWorths() ? new double[0] : objective.cumulativeWorth(run);
        run.reserveArray(objective.nodeCount(), 1);
        this.isSeed = new boolean[objective.nodeCount()];
        boolean skips = skipsArcs(objective.model());
        if (!skips) {
            // Built here, the reverse arcs get all workers. Inside a task they would get one.
            objective.instances().arcs(Direction.REVERSE);
        }
        this.samplers = new PerWorker<>(
                run,
                worker -> skips
                        ? new SkipSampler(objective, isSeed, sinks.apply(worker), run)
                        : new LevelSampler(objective, isSeed, sinks.apply(worker), run));
    }

    /** Whether all arcs into a node have one chance under reachability, so that a {@link SkipSampler} can draw the samples. */
    public static boolean skipsArcs(Model model) {
        InstanceModel instances = model.instances();
        return model.utility() instanceof Utility.Reachability
                && instances.diffusion() == InstanceModel.Diffusion.INDEPENDENT_CASCADE
                && (instances.chance() instanceof Chance.Uniform || instances.chance() == Chance.Rule.WEIGHTED_CASCADE);
    }

    /** What it may hold besides the oracle's searches. */
    public static long mostBytes(long nodes, int workers) {
        return nodes * (1 + Double.BYTES) + workers * SkipSampler.mostBytes(nodes);
    }

    /** The item fills a place in the samples that are drawn from now on. */
    public void addSeed(int item) {
        isSeed[item] = true;
    }

    boolean isSeed(int item) {
        return isSeed[item];
    }

    /**
     * Draws at least this many samples, and returns how many. A large number is rounded up to a multiple of the nodes, so that
     * nodes of equal worth are drawn equally often, and candidates that chance does not tell apart tie exactly.
     */
    public long draw(long wanted) {
        int nodes = isSeed.length;
        long count = wanted < 4L * nodes ? wanted : (wanted + nodes - 1) / nodes * nodes;
        int perTask = (int) Math.max(1, Math.min(SAMPLES_PER_TASK, count / LEAST_TASKS));
        run.forEach((int) ((count + perTask - 1) / perTask), (worker, task) -> {
            Sampler sampler = samplers.get(worker);
            long first = (long) task * perTask;
            long end = Math.min(count, first + perTask);
            for (long at = first; at < end; at++) {
                long random = Hash.of(stream, drawn + at);
                // Each sample has its own slice of the total worth, which steadies the estimates and suits the cache.
                sampler.draw(nodeAt((at + Hash.fraction(random)) / count), places(random), random);
            }
            cost.add(sampler.finish() + ARCS_PER_DRAW * (end - first));
        });
        drawn += count;
        return count;
    }

    private int nodeAt(double share) {
        int last = isSeed.length - 1;
        double worth = share * totalWorth;
        return cumulativeWorth.length == 0
                ? Math.min(last, (int) (share * (last + 1)))
                : Bisection.first(0, last, node -> cumulativeWorth[node] > worth);
    }

    private int places(long random) {
        int most = placeChances.length - 1;
        if (most == 1) {
            return 1;
        }
        double toss = Hash.fraction(Hash.of(random, -1));
        return Bisection.first(1, most, place -> placeChances[place] <= toss);
    }

    /** The most that one seed can be worth in one instance. */
    public double totalWorth() {
        return totalWorth;
    }

    public long drawn() {
        return drawn;
    }

    /** Of all samples so far, in arcs, by their sizes. */
    public long cost() {
        return cost.sum();
    }
}

package io.influence.greedy.fresh;

import io.influence.graph.Direction;
import io.influence.greedy.objective.Objective;
import io.influence.runtime.Bytes;
import io.influence.runtime.Hash;
import io.influence.runtime.Job;
import io.influence.runtime.Limits;
import io.influence.runtime.PerWorker;
import io.influence.runtime.math.Bisection;
import io.influence.runtime.math.Scan;
import io.influence.runtime.tuning.Tuned;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntConsumer;

/**
 * Estimates of every item's gain under max, in the true model. Instances are hashes and cost nothing, so each sample takes a new one.
 *
 * <p>A sample draws a node, in proportion to the most that it can gain, and a level between 0 and its top utility. It holds the
 * items whose utility there reaches the level, unless a seed is among them. An item is then in a sample with a chance in proportion to
 * its gain, as in the paper, and each sample counts as τ: the total worth over the number drawn. Under reachability these are the
 * reverse reachable sets of Borgs and others. Gains are for one instance.
 */
public final class FreshSamples {
    private static final int STREAM = 7;
    private static final int FIRST_SAMPLES = 16;
    private static final int SAMPLES_PER_TASK = 1024;
    private static final int LEAST_TASKS = 16;

    private static final long ENTRIES_ANYWAY = 1 << 24;

    private final Objective objective;
    private final Job run;
    private final double totalWorth;

    /** Empty if all nodes are worth the same. */
    private final double[] cumulativeWorth;

    private final boolean[] isSeed;
    private final SampleStore[] stores;
    private final PerWorker<Sampler> samplers;
    private final LongAdder cost = new LongAdder();
    private long drawn;
    private double gainOfNewSeeds;

    public FreshSamples(Objective objective, IntList existingSeeds, Job run) {
        int nodes = objective.nodeCount();
        this.objective = objective;
        this.run = run;
        this.totalWorth = objective.totalTopWorth();
        this.cumulativeWorth = objective.hasEqualWorths() ? new double[0] : objective.cumulativeWorth(run);
        run.reserveArray(nodes, 1);
        this.isSeed = new boolean[nodes];
        existingSeeds.forEach((int seed) -> isSeed[seed] = true);
        this.stores = new SampleStore[run.workers()];
        run.forEach(stores.length, (worker, store) -> stores[store] = new SampleStore(nodes, run));
        boolean skips = SkipSampler.suits(objective);
        if (!skips) {
            objective.instances().arcs(Direction.REVERSE);
        }
        this.samplers = new PerWorker<>(
                run,
                worker -> skips
                        ? new SkipSampler(objective, isSeed, stores[worker], run)
                        : new LevelSampler(objective, isSeed, stores[worker], run));
    }

    /** What it may hold besides the oracle's searches. One more round can double the entries. */
    public static Bytes bytes(long nodes, int workers) {
        long perWorker = nodes * SampleStore.BYTES_PER_NODE + SkipSampler.mostBytes(nodes);
        return Bytes.upTo(nodes * (1 + Double.BYTES)
                + workers * perWorker
                + Bytes.whileGrowing(2 * mostEntries(nodes) * SampleStore.BYTES_PER_ENTRY));
    }

    private static long mostEntries(long nodes) {
        return Math.min(
                Limits.ARCS / 8,
                Math.min(ENTRIES_ANYWAY, Tuned.FRESH_DRAWS_PER_NODE * nodes) + Tuned.FRESH_ENTRIES_PER_NODE * nodes);
    }

    /** Multiplies the number of samples, as far as memory allows. */
    public void deepen(double factor) {
        double room = 2.0 * mostEntries(objective.nodeCount()) / (liveEntries() + 1);
        long count = drawn == 0 ? FIRST_SAMPLES : (long) Math.ceil(drawn * (Math.min(factor, room) - 1));
        int perTask = (int) Math.max(1, Math.min(SAMPLES_PER_TASK, count / LEAST_TASKS));
        long first = drawn;
        long stream = objective.instances().seed(STREAM);
        run.forEach(stores.length, (worker, store) -> stores[store].dropDeadIfMany());
        run.forEach((int) ((count + perTask - 1) / perTask), (worker, task) -> {
            Sampler sampler = samplers.get(worker);
            long end = Math.min(count, (task + 1L) * perTask);
            for (long at = (long) task * perTask; at < end; at++) {
                long random = Hash.of(stream, first + at);
                // Each sample has its own slice of the total worth, which steadies the estimates and suits the cache.
                int node = nodeAt((at + Hash.fraction(random)) / count);
                if (!isSeed[node] || !objective.oracle().isFlat()) {
                    sampler.draw(node, random);
                }
            }
            cost.add(sampler.finish() + Sampler.ARCS_PER_DRAW * (end - (long) task * perTask));
        });
        drawn += count;
    }

    private int nodeAt(double share) {
        int last = objective.nodeCount() - 1;
        double worth = share * totalWorth;
        return cumulativeWorth.length == 0
                ? Math.min(last, (int) (share * (last + 1)))
                : Bisection.first(0, last, node -> cumulativeWorth[node] > worth);
    }

    public boolean canDeepen() {
        return drawn < Math.min(Integer.MAX_VALUE / 4, (long) Tuned.FRESH_DRAWS_PER_NODE * objective.nodeCount())
                && liveEntries() < mostEntries(objective.nodeCount());
    }

    private long liveEntries() {
        long entries = 0;
        for (SampleStore store : stores) {
            entries += store.liveEntries();
        }
        return entries;
    }

    /** τ. */
    public double threshold() {
        return totalWorth / Math.max(1, drawn);
    }

    /** The samples that hold an item which is no seed. */
    public int count(int item) {
        int count = 0;
        for (SampleStore store : stores) {
            count += store.count(item);
        }
        return count;
    }

    public void forEachItemFrom(int count, IntConsumer action) {
        if (drawn > 0) {
            Scan.forEachCounting(
                    isSeed.length,
                    Arrays.stream(stores).map(SampleStore::byItem).toArray(int[][]::new),
                    2,
                    count,
                    action,
                    run);
        }
    }

    /** Makes the item a seed, and returns its estimated gain. */
    public double add(int item) {
        int count = count(item);
        isSeed[item] = true;
        run.forEachRange(stores.length, count < SAMPLES_PER_TASK / 8 ? stores.length : 1, (worker, from, to) -> {
            for (int store = from; store < to; store++) {
                stores[store].removeAllWith(item);
            }
        });
        gainOfNewSeeds += count * threshold();
        return count * threshold();
    }

    /** The sum of what {@link #add} returned. */
    public double gainOfNewSeeds() {
        return gainOfNewSeeds;
    }

    /** Of all samples so far, in arcs, by their sizes. */
    public long cost() {
        return cost.sum();
    }
}

package io.influence.greedy.coverage;

import io.influence.greedy.objective.BestKeys;
import io.influence.greedy.objective.Objective;
import io.influence.greedy.search.HopSearch;
import io.influence.oracle.search.SharedSearch;
import io.influence.runtime.Bytes;
import io.influence.runtime.Job;
import io.influence.runtime.PerWorker;
import io.influence.runtime.math.Sums;
import io.influence.runtime.tuning.Speed;
import io.influence.runtime.tuning.Threshold;
import io.influence.runtime.tuning.Tuned;
import java.util.Arrays;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/**
 * Coverage for any objective: {@link BestKeys} for every element. Measuring an item is one pruned search in each
 * instance. Workers share the instances or the items, and gains are added up in instance order, so they are the same to
 * the bit at any concurrency.
 */
public final class DigestCoverage implements Coverage {
    /** Is told of each element where a new seed gets in, before the element's keys change. Elements run in parallel. */
    public interface KeyListener {
        KeyListener NONE = (worker, instance, node, key) -> {};

        void beforeAdding(int worker, int instance, int node, long key);
    }

    private static final int BYTES_PER_INSTANCE = Double.BYTES + Job.REFERENCE_BYTES;
    private static final int NO_ITEM = -1;

    /** Fewer items than this are measured one by one even where searches by hops could share. */
    private static final int LEAST_SHARED = 16;

    private final Objective objective;
    private final KeyListener listener;
    private final Job run;
    private final BestKeys[] seeds;
    private final SeedFootsteps footsteps;
    private final PerWorker<GainSearch> searchers;

    /** By instance, the gain of the item that was searched last. */
    private final double[] gainsByInstance;

    /** In a single instance, the item whose finds are still kept: by the shared search, or else by the first worker's. */
    private int kept = NO_ITEM;

    private long lastFinds = Long.MAX_VALUE;
    private long addedFinds;
    private long measurements;

    /** Null unless a search in the only instance can be shared. It takes those that cost more than {@link #mostAlone}. */
    private final @Nullable SharedProbe shared;

    private final long mostAlone;
    private boolean keptByShared;

    public DigestCoverage(Objective objective, KeyListener listener, Job run) {
        this.objective = objective;
        this.listener = listener;
        this.run = run;
        int instances = objective.instances().count();
        run.reserveArray(instances, Job.REFERENCE_BYTES);
        this.seeds = new BestKeys[instances];
        Arrays.fill(seeds, BestKeys.NONE);
        this.footsteps = new SeedFootsteps(objective, run);
        this.searchers = new PerWorker<>(run, () -> new GainSearch(objective, footsteps, run));

        long small = run.threshold(Threshold.SMALL_GRAPH);
        SharedSearch search = objective.pass() > small ? objective.oracle().newSharedSearch(run) : null;
        this.shared = search == null ? null : new SharedProbe(objective, search, run);
        // A shared search wakes all workers for each of its steps, and passes over all nodes a few times, however few
        // it finds.
        this.mostAlone = shared == null ? Long.MAX_VALUE : small / 3 + objective.nodeCount() / 24;
        this.gainsByInstance = run.doubles(instances);
    }

    /** What it holds besides the keys and the oracle's searches. */
    public static Bytes bytes(long nodes, long instances, int workers) {
        long searcher = Bytes.whileGrowing(nodes * GainSearch.BYTES_PER_FIND) + nodes * HopSearch.BYTES_PER_NODE;

        return Bytes.exactly(instances * BYTES_PER_INSTANCE)
                .plus(Bytes.upTo(searcher).times(workers))
                .plus(Bytes.upTo((instances == 1 ? SharedSearch.mostBytes(nodes) : 0)));
    }

    public BestKeys seeds(int instance) {
        return seeds[instance];
    }

    @Override
    public double add(int item) {
        if (seeds[0] == BestKeys.NONE) {
            run.forEach(seeds.length, (worker, instance) -> seeds[instance] = objective.newLastingKeys(run));
        }
        double gain = seeds.length == 1 ? addInOnlyInstance(item) : searchEach(item, /* adds= */ true);
        footsteps.add(item);
        addedFinds += lastFinds;
        kept = NO_ITEM;
        return gain;
    }

    /** Workers share the finds, since there are no instances to share. */
    private double addInOnlyInstance(int item) {
        double gain = item == kept ? gainsByInstance[0] : searchOnlyInstance(item);
        if (shared != null && keptByShared) {
            shared.forEachFind(seeds[0], (worker, node, key) -> add(worker, 0, node, key));
        } else {
            GainSearch finder = searchers.get(0);
            run.forEachRange(
                    finder.size(), Speed.NODES_PER_TASK, (worker, from, to) -> addFinds(worker, 0, finder, from, to));
        }
        return gain;
    }

    private void addFinds(int worker, int instance, GainSearch finder, int from, int to) {
        for (int at = from; at < to; at++) {
            run.checkAt(at);
            add(worker, instance, finder.node(at), finder.key(at));
        }
    }

    /** Measures one item on all workers. */
    private double measure(int item) {
        return seeds.length == 1 ? searchOnlyInstance(item) : searchEach(item, /* adds= */ false);
    }

    /** The search starts on one thread and is shared once it proves large, or at once if the last one was very large. */
    private double searchOnlyInstance(int item) {
        GainSearch alone = searchers.get(0);
        boolean lastWasLarge = keptByShared && lastFinds * objective.arcsPerVisit() > 2 * mostAlone;
        double gain = alone.gain(0, item, seeds[0], true, lastWasLarge ? 0 : mostAlone);
        if (shared != null && Double.isNaN(gain)) {
            gain = shared.gain(item, seeds[0]);
            keptByShared = !Double.isNaN(gain);
            gain = keptByShared ? gain : alone.gain(0, item, seeds[0], true, Long.MAX_VALUE);
        } else {
            keptByShared = false;
        }
        lastFinds = shared != null && keptByShared ? shared.finds() : alone.size();
        measurements++;
        kept = item;
        gainsByInstance[0] = gain;
        return gain;
    }

    private double searchEach(int item, boolean adds) {
        LongAdder finds = new LongAdder();
        run.forEachRange(seeds.length, instancesPerTask(), (worker, from, to) -> {
            GainSearch searcher = searchers.get(worker);
            for (int instance = from; instance < to; instance++) {
                run.checkAt(instance);
                gainsByInstance[instance] = searcher.gain(instance, item, seeds[instance], true, Long.MAX_VALUE);
                finds.add(searcher.size());
                addFinds(worker, instance, searcher, 0, adds ? searcher.size() : 0);
            }
        });
        lastFinds = finds.sum();
        measurements++;
        return Sums.of(gainsByInstance);
    }

    private int instancesPerTask() {
        return (int) Math.min(seeds.length, (double) Speed.NODES_PER_TASK * seeds.length / (lastFinds + 1.0));
    }

    private void add(int worker, int instance, int node, long key) {
        listener.beforeAdding(worker, instance, node, key);
        seeds[instance].add(node, key);
    }

    @Override
    public double[] gains(int[] items) {
        if (items.length == 1) {
            return new double[] {measure(items[0])};
        }
        double[] gains = new double[items.length];
        if (objective.oracle().hopKey() > 0 && items.length >= LEAST_SHARED) {
            measurements += items.length;
            gainsByHops(items, gains);
            return gains;
        }
        if (seeds.length > 1 && lastFinds > 2 * Speed.NODES_PER_TASK) {
            Arrays.setAll(gains, i -> measure(items[i]));
            return gains;
        }
        // A batch keeps the workers busy without sharing any search, but sharing is quicker for the very largest.
        long mostInBatch = shared == null
                ? Long.MAX_VALUE
                : keptByShared && 2 * lastFinds > objective.nodeCount() ? 0 : objective.pass() / 2;
        run.forEach(items.length, (worker, i) -> {
            Sums gain = new Sums(1);
            for (int instance = 0; instance < seeds.length; instance++) {
                run.checkAt(instance);
                gain.add(0, searchers.get(worker).gain(instance, items[i], seeds[instance], false, mostInBatch));
            }
            gains[i] = gain.take(0);
        });
        for (int i = 0; i < items.length; i++) {
            measurements += Double.isNaN(gains[i]) ? 0 : 1;
            gains[i] = Double.isNaN(gains[i]) ? measure(items[i]) : gains[i];
        }
        return gains;
    }

    /** Nodes with near ids are often near in the graph, and then share more, so batches are cut from the sorted items. */
    private void gainsByHops(int[] items, double[] gains) {
        int[] sorted = items.clone();
        Arrays.sort(sorted);
        double[] sortedGains = new double[items.length];
        int batches = Math.max(2, (items.length + Long.SIZE - 1) / Long.SIZE);
        run.forEach(batches, (worker, batch) -> {
            int from = (int) ((long) items.length * batch / batches);
            int to = (int) (items.length * (batch + 1L) / batches);
            searchers.get(worker).gainsByHops(sorted, from, to, seeds, sortedGains);
        });
        Arrays.setAll(gains, i -> sortedGains[Arrays.binarySearch(sorted, items[i])]);
    }

    @Override
    public long cost() {
        return searchers.sum(GainSearch::cost)
                + (shared == null ? 0 : shared.cost())
                + measurements * seeds.length * Tuned.ARCS_PER_VISIT;
    }

    @Override
    public boolean isChurning() {
        double elements = (double) objective.nodeCount() * seeds.length;
        return addedFinds
                > run.threshold(Threshold.FREE_WORK)
                        + objective.aggregation().depth() * elements * Math.log(objective.nodeCount() + 2.0);
    }
}

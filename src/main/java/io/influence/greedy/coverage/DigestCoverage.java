package io.influence.greedy.coverage;

import io.influence.greedy.objective.BestKeys;
import io.influence.greedy.objective.Objective;
import io.influence.greedy.search.HopSearch;
import io.influence.oracle.search.SharedSearch;
import io.influence.runtime.Bytes;
import io.influence.runtime.Job;
import io.influence.runtime.Limits;
import io.influence.runtime.PerWorker;
import io.influence.runtime.math.Sums;
import io.influence.runtime.tuning.Speed;
import io.influence.runtime.tuning.Threshold;
import io.influence.runtime.tuning.Tuned;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Coverage for any objective: {@link BestKeys} for every element. Measuring an item is one pruned search in each
 * instance. Workers share the instances or the items, and gains are added up in instance order, so they are the same to
 * the bit at any concurrency.
 */
public final class DigestCoverage implements Coverage {
    /** Is told of each element where a new seed gets in, before the element's keys change. Elements run in parallel. */
    public interface Listener {
        Listener NONE = (worker, instance, node, key) -> {};

        void beforeAdding(int worker, int instance, int node, long key);
    }

    private static final int BYTES_PER_INSTANCE = Double.BYTES + 3 * Integer.BYTES + Job.REFERENCE_BYTES;
    private static final int NOT_KEPT = -1;
    private static final int NO_ITEM = -1;

    /** Fewer items than this are measured one by one even where searches by hops could share. */
    private static final int LEAST_SHARED = 4;

    private final Objective objective;
    private final Listener listener;
    private final Job run;
    private final BestKeys[] seeds;
    private final SeedFootsteps footsteps;
    private final PerWorker<GainSearch> searchers;
    private final int keptFindsPerWorker;

    /** For each instance, the probed item's gain, and where its finds are kept. */
    private final double[] probedGains;

    private final int[] keepers;
    private final int[] starts;
    private final int[] counts;

    private int probed = NO_ITEM;
    private long lastFinds = Long.MAX_VALUE;
    private long addedFinds;
    private long measurements;

    /** Null unless a search in the only instance can be shared. It takes those that cost more than {@link #mostAlone}. */
    private final @Nullable SharedProbe shared;

    private final long mostAlone;
    private boolean probedByAll;

    public DigestCoverage(Objective objective, Listener listener, Job run) {
        this.objective = objective;
        this.listener = listener;
        this.run = run;
        int instances = objective.instances().count();
        run.reserveArray(instances, Job.REFERENCE_BYTES);
        this.seeds = new BestKeys[instances];
        Arrays.fill(seeds, BestKeys.NONE);
        this.footsteps = new SeedFootsteps(objective, run);
        this.searchers = new PerWorker<>(run, () -> new GainSearch(objective, footsteps, run));
        this.keptFindsPerWorker = (int) keptFindsPerWorker(objective.nodeCount(), instances, run.workers());

        long leastShared = run.threshold(Threshold.SHARED_SEARCH_ARCS);
        SharedSearch search =
                objective.pass() > leastShared * 4 ? objective.oracle().newSharedSearch(run) : null;
        this.shared = search == null ? null : new SharedProbe(objective, search, run);
        // A shared search passes over all nodes a few times, however few it finds.
        this.mostAlone = shared == null ? Long.MAX_VALUE : leastShared + objective.nodeCount() / 24;
        this.probedGains = run.doubles(instances);
        this.keepers = run.ints(instances);
        this.starts = run.ints(instances);
        this.counts = run.ints(instances);
    }

    /** A probe that finds more is searched again when it is added. Only the first few seeds reach that far. */
    private static long keptFindsPerWorker(long nodes, long instances, int workers) {

        return Math.min(Limits.ARCS - nodes, Math.max(nodes, nodes * instances / (16L * workers)));
    }

    /** What it holds besides the keys and the oracle's searches. */
    public static Bytes bytes(long nodes, long instances, int workers) {
        long finds = keptFindsPerWorker(nodes, instances, workers) + nodes;
        long searcher = Bytes.whileGrowing(finds * GainSearch.BYTES_PER_FIND) + nodes * HopSearch.BYTES_PER_NODE;

        return Bytes.exactly(instances * BYTES_PER_INSTANCE)
                .plus(Bytes.upTo(searcher).times(workers))
                .plus(Bytes.upTo((instances == 1 ? SharedSearch.mostBytes(nodes) : 0)));
    }

    public BestKeys seeds(int instance) {
        return seeds[instance];
    }

    @Override
    public double probe(int item) {
        if (item != probed) {

            probed = item;
            measurements++;
            search(
                    shared != null && lastFinds * objective.arcsPerVisit() > 2 * mostAlone && probedByAll
                            ? 0
                            : mostAlone);
        }
        return Sums.of(probedGains);
    }

    private void search(long mostCost) {

        searchers.made().forEach(searcher -> searcher.forgetFrom(0));
        run.forEachRange(seeds.length, instancesPerTask(), (worker, from, to) -> probe(worker, from, to, mostCost));
        lastFinds = Arrays.stream(counts).asLongStream().sum();
        probedByAll = Double.isNaN(probedGains[0]);
        if (shared != null && probedByAll) {
            probedGains[0] = shared.gain(probed, seeds[0]);
            lastFinds = shared.finds();
            if (Double.isNaN(probedGains[0])) {
                search(Long.MAX_VALUE);
            }
        }
    }

    private void probe(int worker, int firstInstance, int endInstance, long mostCost) {
        GainSearch searcher = searchers.get(worker);
        for (int instance = firstInstance; instance < endInstance; instance++) {
            run.checkAt(instance);
            int start = searcher.size();
            probedGains[instance] = searcher.gain(instance, probed, seeds[instance], true, mostCost);
            starts[instance] = start;
            counts[instance] = searcher.size() - start;
            keepers[instance] = worker;
            if (searcher.size() > keptFindsPerWorker) {
                searcher.forgetFrom(start);
                keepers[instance] = NOT_KEPT;
            }
        }
    }

    private int instancesPerTask() {
        return (int) Math.min(seeds.length, (double) Speed.FINDS_PER_TASK * seeds.length / (lastFinds + 1.0));
    }

    @Override
    public double add(int item) {
        double gain = probe(item);
        if (seeds[0] == BestKeys.NONE) {
            run.forEach(seeds.length, (worker, instance) -> seeds[instance] = objective.newLastingKeys(run));
        }
        if (shared != null && probedByAll) {
            shared.forEachFind(seeds[0], (worker, node, key) -> add(worker, 0, node, key));
        } else if (seeds.length == 1) {
            run.forEachRange(counts[0], Speed.FINDS_PER_TASK, (worker, from, to) -> addKept(worker, 0, from, to));
        } else {
            run.forEachRange(seeds.length, instancesPerTask(), (worker, from, to) -> {
                for (int instance = from; instance < to; instance++) {
                    addIn(worker, instance);
                }
            });
        }
        footsteps.add(item);
        addedFinds += lastFinds;

        probed = NO_ITEM;
        return gain;
    }

    private void addIn(int worker, int instance) {
        if (keepers[instance] != NOT_KEPT) {
            addKept(worker, instance, starts[instance], starts[instance] + counts[instance]);
        } else {
            searchers
                    .get(worker)
                    .repeat(instance, probed, seeds[instance], (node, key) -> add(worker, instance, node, key));
        }
    }

    private void addKept(int worker, int instance, int from, int to) {
        GainSearch keeper = searchers.get(keepers[instance]);
        for (int at = from; at < to; at++) {
            run.checkAt(at);
            add(worker, instance, keeper.node(at), keeper.key(at));
        }
    }

    private void add(int worker, int instance, int node, long key) {
        listener.beforeAdding(worker, instance, node, key);
        seeds[instance].add(node, key);
    }

    @Override
    public double[] gains(int[] items) {
        if (items.length == 1) {
            return new double[] {probe(items[0])};
        }
        double[] gains = new double[items.length];
        if (sharedItems() > 1 && items.length >= LEAST_SHARED) {
            measurements += items.length;
            gainsByHops(items, gains);
            return gains;
        }
        if (seeds.length > 1 && lastFinds > 2 * Speed.FINDS_PER_TASK) {
            Arrays.setAll(gains, i -> probe(items[i]));
            return gains;
        }
        // A batch keeps the workers busy without sharing any search, but sharing is quicker for the very largest.
        long mostInBatch = shared == null
                ? Long.MAX_VALUE
                : probedByAll && 2 * lastFinds > objective.nodeCount() ? 0 : objective.pass() / 2;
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
            gains[i] = Double.isNaN(gains[i]) ? probe(items[i]) : gains[i];
        }
        return gains;
    }

    /** Nodes with near ids are often near in the graph, and then share more, so batches are cut from the sorted items. */
    private void gainsByHops(int[] items, double[] gains) {
        int[] sorted = items.clone();
        Arrays.sort(sorted);
        double[] sortedGains = new double[items.length];
        int batches = Math.max(items.length < 4 * LEAST_SHARED ? 1 : 2, (items.length + Long.SIZE - 1) / Long.SIZE);
        run.forEach(batches, (worker, batch) -> {
            int from = (int) ((long) items.length * batch / batches);
            int to = (int) (items.length * (batch + 1L) / batches);
            searchers.get(worker).gainsByHops(sorted, from, to, seeds, sortedGains);
        });
        Arrays.setAll(gains, i -> sortedGains[Arrays.binarySearch(sorted, items[i])]);
    }

    @Override
    public int sharedItems() {
        return objective.oracle().hopKey() > 0 ? Long.SIZE : 1;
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
                > run.threshold(Threshold.CHURN_ELEMENTS)
                        + objective.aggregation().depth() * elements * Math.log(objective.nodeCount() + 2.0);
    }
}

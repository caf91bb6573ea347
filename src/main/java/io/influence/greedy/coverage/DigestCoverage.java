package io.influence.greedy.coverage;

import io.influence.greedy.objective.BestKeys;
import io.influence.greedy.objective.ElementGains;
import io.influence.greedy.objective.Objective;
import io.influence.oracle.ForwardSearch;
import io.influence.runtime.Job;
import io.influence.runtime.Limits;
import io.influence.runtime.PerWorker;

/**
 * Coverage for any objective: {@link BestKeys} for every element. Workers share the instances, and gains are added up
 * in instance order, so they are the same to the bit at any concurrency.
 */
public final class DigestCoverage implements Coverage {
    /** Told of each element where a new seed gets in, before the element's keys change. Elements run in parallel. */
    public interface Listener {
        void beforeAdding(int worker, int instance, int node, long key);
    }

    public static final int BYTES_PER_FIND = Integer.BYTES + Long.BYTES;
    public static final int BYTES_PER_INSTANCE = Double.BYTES + 3 * Integer.BYTES + Job.REFERENCE_BYTES;

    private static final int NOT_KEPT = -1;
    private static final int FINDS_PER_TASK = 256;

    private final Objective objective;
    private final Listener listener;
    private final Job run;
    private final BestKeys[] seeds;
    private final PerWorker<Searcher> searchers;
    private final int keptFindsPerWorker;

    /** For each instance, the probed item's gain, and where its finds are kept. */
    private final double[] probedGains;

    private final int[] keepers;
    private final int[] starts;
    private final int[] counts;

    private int probed;
    private long lastFinds = Long.MAX_VALUE;

    public DigestCoverage(Objective objective, Job run, Listener listener) {
        this.objective = objective;
        this.listener = listener;
        this.run = run;
        int instances = objective.instances().count();
        run.reserveArray(instances, Job.REFERENCE_BYTES);
        this.seeds = new BestKeys[instances];
        run.forEach(instances, (worker, instance) -> seeds[instance] = objective.newBestKeys(run));
        this.searchers = new PerWorker<>(run, Searcher::new);
        this.keptFindsPerWorker = (int) keptFindsPerWorker(objective.nodeCount(), instances, run.workers());
        this.probedGains = run.doubles(instances);
        this.keepers = run.ints(instances);
        this.starts = run.ints(instances);
        this.counts = run.ints(instances);
    }

    /** A probe that finds more is searched again on commit. Only the first few seeds reach that far. */
    public static long keptFindsPerWorker(long nodes, long instances, int workers) {
        return Math.min(Limits.ARCS - nodes, Math.max(nodes, nodes * instances / (16L * workers)));
    }

    public BestKeys seeds(int instance) {
        return seeds[instance];
    }

    @Override
    public double probe(int item) {
        probed = item;
        run.forEachRange(seeds.length, instancesPerTask(), (worker, from, to) -> {
            Searcher searcher = searchers.get(worker);
            for (int instance = from; instance < to; instance++) {
                run.checkAt(instance);
                int start = searcher.size;
                probedGains[instance] = searcher.searchAndKeep(instance, item);
                starts[instance] = start;
                counts[instance] = searcher.size - start;
                keepers[instance] = worker;
                if (searcher.size > keptFindsPerWorker) {
                    searcher.size = start;
                    keepers[instance] = NOT_KEPT;
                }
            }
        });
        double gain = 0;
        lastFinds = 0;
        for (int instance = 0; instance < seeds.length; instance++) {
            gain += probedGains[instance];
            lastFinds += counts[instance];
        }
        return gain;
    }

    private int instancesPerTask() {
        return (int) Math.min(seeds.length, (double) FINDS_PER_TASK * seeds.length / (lastFinds + 1.0));
    }

    @Override
    public long probedElements() {
        return lastFinds;
    }

    @Override
    public void commit() {
        if (seeds.length == 1) {
            Searcher keeper = searchers.get(keepers[0]);
            run.forEachRange(counts[0], FINDS_PER_TASK, (worker, from, to) -> keeper.addKept(worker, 0, from, to));
        } else {
            run.forEachRange(seeds.length, instancesPerTask(), (worker, from, to) -> {
                for (int instance = from; instance < to; instance++) {
                    commit(worker, instance);
                }
            });
        }
        abandon();
    }

    private void commit(int worker, int instance) {
        if (keepers[instance] != NOT_KEPT) {
            int start = starts[instance];
            searchers.get(keepers[instance]).addKept(worker, instance, start, start + counts[instance]);
            return;
        }
        ForwardSearch search = searchers.get(worker).search;
        search.start(instance, probed, seeds[instance]);
        while (search.next()) {
            add(worker, instance, search.node(), search.key());
        }
    }

    private void add(int worker, int instance, int node, long key) {
        listener.beforeAdding(worker, instance, node, key);
        seeds[instance].add(node, key);
    }

    @Override
    public void abandon() {
        searchers.made().forEach(searcher -> searcher.size = 0);
    }

    @Override
    public double[] gains(int[] items) {
        double[] gains = new double[items.length];
        if (items.length == 1) {
            gains[0] = probe(items[0]);
            abandon();
            return gains;
        }
        run.forEach(items.length, (worker, i) -> {
            Searcher searcher = searchers.get(worker);
            for (int instance = 0; instance < seeds.length; instance++) {
                run.checkAt(instance);
                gains[i] += searcher.searchAndKeep(instance, items[i]);
                searcher.size = 0;
            }
        });
        return gains;
    }

    private final class Searcher {
        private final ForwardSearch search = objective.oracle().newForwardSearch(run);
        private final ElementGains element = new ElementGains(objective);
        private int[] nodes = run.ints(FINDS_PER_TASK);
        private long[] keys = run.longs(FINDS_PER_TASK);
        private int size;

        double searchAndKeep(int instance, int item) {
            double gain = 0;
            search.start(instance, item, seeds[instance]);
            while (search.next()) {
                if (size == nodes.length) {
                    nodes = run.grow(nodes, size + 1);
                    keys = run.grow(keys, size + 1);
                }
                nodes[size] = search.node();
                keys[size++] = search.key();
                gain += element.at(instance, search.node(), seeds[instance]).gain(search.key());
            }
            return gain;
        }

        void addKept(int worker, int instance, int from, int to) {
            for (int at = from; at < to; at++) {
                run.checkAt(at);
                add(worker, instance, nodes[at], keys[at]);
            }
        }
    }
}

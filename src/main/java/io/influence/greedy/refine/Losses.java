package io.influence.greedy.refine;

import io.influence.greedy.coverage.SeedCounts;
import io.influence.greedy.objective.Objective;
import io.influence.oracle.ForwardSearch;
import io.influence.oracle.Oracle;
import io.influence.oracle.search.Footsteps;
import io.influence.runtime.Job;
import io.influence.runtime.Limits;
import io.influence.runtime.PerWorker;
import io.influence.runtime.math.Shuffle;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * What each seed of a set would take with it if it alone left. It spreads the seeds through each instance once, and
 * keeps at each node one seed more than counts there: the one that would move up.
 */
final class Losses {
    /** Instances are added up in this many parts, so that the sums are the same at any concurrency. */
    private static final int PARTS = 8;

    private final Objective objective;
    private final int[] seeds;
    private final double[] weights;
    private final int width;
    private final ForwardSearch search;
    private final Footsteps footsteps;
    private final long[] keys;
    private final int[] owners;
    private final int[] reached;

    private Losses(Objective objective, int[] seeds, Job run) {
        this.objective = objective;
        this.seeds = seeds;
        this.weights = SeedCounts.worths(objective.aggregation());
        this.width = Math.min(weights.length, seeds.length + 1);
        this.search = objective.oracle().newForwardSearch(run);
        this.footsteps = objective.oracle().newFootsteps(width, run);
        this.keys = run.longs(Limits.table(objective.nodeCount(), width, "topL"));
        this.owners = run.ints(keys.length);
        this.reached = run.ints(objective.nodeCount());
        Arrays.fill(keys, Oracle.NO_KEY);
    }

    /** By seed, as totals over the instances, which must be prepared. */
    static IntToDoubleFunction of(Objective objective, IntList all, Job run) {
        int[] seeds = Shuffle.of(all.toIntArray(), 0);
        int instances = objective.instances().count();
        try (Job scratch = run.scope()) {
            double[][] parts = new double[PARTS][];
            PerWorker<Losses> workers = new PerWorker<>(run, () -> new Losses(objective, seeds, scratch));
            run.forEach(PARTS, (worker, part) -> {
                parts[part] = scratch.doubles(seeds.length);
                for (int instance = part; instance < instances; instance += PARTS) {
                    run.check();
                    workers.get(worker).add(instance, parts[part]);
                }
            });
            Int2DoubleOpenHashMap losses = new Int2DoubleOpenHashMap(seeds.length);
            for (double[] part : parts) {
                for (int place = 0; place < seeds.length; place++) {
                    losses.addTo(seeds[place], part[place]);
                }
            }
            return losses::get;
        }
    }

    private void add(int instance, double[] losses) {
        int count = 0;
        footsteps.clear();
        ForwardSearch.Bounds bounds = footsteps.extending(node -> keys[node * width + width - 1]);
        for (int place = 0; place < seeds.length; place++) {
            for (search.start(instance, seeds[place], bounds); search.next(); ) {
                if (keys[search.node() * width] == Oracle.NO_KEY) {
                    reached[count++] = search.node();
                }
                insert(search.node() * width, search.key(), place);
            }
        }
        for (int i = 0; i < count; i++) {
            int node = reached[i];
            double loss = 0;
            double behind = 0;
            for (int place = width - 1; place >= 0; place--) {
                int at = node * width + place;
                if (keys[at] != Oracle.NO_KEY) {
                    double utility = objective.oracle().utility(instance, node, keys[at]);
                    loss += weights[place] * (utility - behind);
                    losses[owners[at]] += objective.nodes().weight(node) * loss;
                    behind = utility;
                    keys[at] = Oracle.NO_KEY;
                }
            }
        }
    }

    private void insert(int first, long key, int owner) {
        int at = first + width - 1;
        for (; at > first && keys[at - 1] > key; at--) {
            keys[at] = keys[at - 1];
            owners[at] = owners[at - 1];
        }
        keys[at] = key;
        owners[at] = owner;
    }
}

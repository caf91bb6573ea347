package io.influence.greedy.fresh;

import io.influence.graph.Adjacency;
import io.influence.greedy.objective.Objective;
import io.influence.oracle.SortedUtilities;
import io.influence.runtime.Hash;
import io.influence.runtime.Job;
import io.influence.runtime.tuning.Tuned;

/** Samples under any utility, by the oracle's reverse search. Under reverse rank it counts the ranks, and so needs no sketch. */
final class LevelSampler implements Sampler {
    private final Objective objective;
    private final Adjacency in;
    private final boolean[] isSeed;
    private final SampleStore store;
    private final SortedUtilities search;
    private final Job run;
    private int[] items;
    private long cost;

    LevelSampler(Objective objective, boolean[] isSeed, SampleStore store, Job run) {
        this.objective = objective;
        this.in = objective.instances().graph().in();
        this.isSeed = isSeed;
        this.store = store;
        this.search = objective.oracle().newSortedUtilities(run);
        this.run = run;
        this.items = run.ints(1);
    }

    @Override
    public void draw(int node, long random) {
        double level =
                (1 - Hash.fraction(Hash.of(random, 0))) * objective.oracle().topUtility(node);
        int size = 0;
        for (search.start(Hash.below(Hash.of(random, 1), Integer.MAX_VALUE), node);
                search.next() && search.utility() >= level; ) {
            int item = search.item();
            if (isSeed[item]) {
                return;
            }
            cost += Tuned.ARCS_PER_VISIT + in.degree(item);
            items = run.grow(items, size + 1);
            items[size++] = item;
        }
        store.add(items, 0, size);
    }

    @Override
    public long finish() {
        long all = cost;
        cost = 0;
        return all;
    }
}

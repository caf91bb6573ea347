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
    private final SampleSource.Sink sink;
    private final SortedUtilities search;
    private final Job run;
    private int[] items;
    private long cost;

    LevelSampler(Objective objective, boolean[] isSeed, SampleSource.Sink sink, Job run) {
        this.objective = objective;
        this.in = objective.instances().graph().in();
        this.isSeed = isSeed;
        this.sink = sink;
        this.search = objective.oracle().newSortedUtilities(run);
        this.run = run;
        this.items = run.ints(1);
    }

    @Override
    public void draw(int node, int places, long random) {
        double level =
                (1 - Hash.fraction(Hash.of(random, 0))) * objective.oracle().topUtility(node);
        int size = 0;
        int open = places;
        for (search.start(Hash.below(Hash.of(random, 1), Integer.MAX_VALUE), node);
                open > 0 && search.next() && search.utility() >= level; ) {
            int item = search.item();
            if (isSeed[item]) {
                open--;
            } else {
                items = run.grow(items, size + 1);
                items[size++] = item;
            }
            cost += open == 0 ? 0 : Tuned.ARCS_PER_VISIT + in.degree(item);
        }
        sink.accept(items, 0, size, places - open, open);
    }

    @Override
    public long finish() {
        long all = cost;
        cost = 0;
        return all;
    }
}

package io.influence.oracle.search;

import io.influence.graph.Direction;
import io.influence.model.Instances;
import io.influence.runtime.Job;

/** A forward search by any {@link Metric} that tells of the arcs that it crosses. The usual one is spared the calls. */
public final class WatchedSearch extends BestFirstSearch {
    private final Instances.Arcs arcs;
    private final Metric lengths;
    private final Crossings crossings;
    private final int[] kept;

    public WatchedSearch(Instances instances, Metric metric, Crossings crossings, Job run) {
        super(instances, Direction.FORWARD, metric, null, run);
        this.arcs = instances.arcs(Direction.FORWARD);
        this.lengths = metric;
        this.crossings = crossings;
        this.kept = run.ints(arcs.adjacency().maxDegree());
    }

    @Override
    void relax(int from, long fromKey) {
        int count = arcs.filter().keep(from, code, kept);
        for (int i = 0; i < count; i++) {
            int to = arcs.adjacency().neighbors()[kept[i]];
            long key = lengths.extend(fromKey, arcs.weights().of(kept[i], code));
            if (key < lengths.limit()) {
                offer(to, key);
                crossings.crossed(from, to, key);
            }
        }
        pacer.expanded(
                arcs.filter().readsOnlyKeptArcs() ? count : arcs.adjacency().degree(from));
    }
}

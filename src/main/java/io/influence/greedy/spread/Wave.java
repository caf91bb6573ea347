package io.influence.greedy.spread;

import io.influence.graph.Direction;
import io.influence.greedy.objective.Objective;
import io.influence.model.Utility;
import io.influence.oracle.ForwardSearch;
import io.influence.oracle.Oracle;
import io.influence.oracle.search.BreadthFirstSearch;
import io.influence.runtime.Job;

/** What the seeds reach in one instance: a list of nodes, each with its best arrival and the node before it. For one thread. */
final class Wave {
    static final int BYTES_PER_NODE = 3 * Integer.BYTES + Long.BYTES;

    final int[] nodes;
    final int[] vias;
    final long[] arrivals;
    int size;

    private final int[] seeds;
    private final long seedArrival;
    private final ForwardSearch search;

    /** By node, its place in the list, if the list has it there. So it never needs clearing. */
    private final int[] places;

    Wave(Objective objective, int[] seeds, Job run) {
        Oracle oracle = objective.oracle();
        long hop = hopKey(oracle);
        this.seeds = seeds;
        this.seedArrival = seedArrival(objective);
        this.nodes = run.ints(objective.nodeCount());
        this.vias = run.ints(nodes.length);
        this.arrivals = run.longs(nodes.length);
        this.places = run.ints(hop > 0 ? 0 : nodes.length);
        this.search = hop > 0
                ? new BreadthFirstSearch(objective.instances(), Direction.FORWARD, hop, oracle.keyLimit(), null, run)
                : oracle.newWatchedSearch(this::arrive, run);
    }

    /** What one hop adds to an arrival; 0 if arrivals do not count hops. */
    static long hopKey(Oracle oracle) {
        return oracle.isFlat() ? 1 : oracle.hopKey();
    }

    static long seedArrival(Objective objective) {
        return objective.model().utility() instanceof Utility.TimedReachability ? Spread.BEFORE_ALL_TIMES : 0;
    }

    /** Whether the nodes that one node leads to stand together, in the order of its arcs. */
    boolean followsArcOrder() {
        return search instanceof BreadthFirstSearch;
    }

    void spread(int instance) {
        size = 0;
        if (search instanceof BreadthFirstSearch byHops) {
            for (boolean any = byHops.startAll(instance, seeds); any && byHops.next(); size++) {
                nodes[size] = byHops.node();
                arrivals[size] = byHops.key();
                vias[size] = size < seeds.length ? Trace.NO_NODE : byHops.via();
            }
            return;
        }
        for (int seed : seeds) {
            arrive(Trace.NO_NODE, seed, seedArrival);
        }
        boolean more = search.startAll(instance, seeds);
        while (more) {
            more = search.next();
        }
    }

    /** Of equal arrivals the first stays, so that no route runs in a circle. */
    private void arrive(int via, int node, long arrival) {
        int place = places[node];
        if (place >= size || nodes[place] != node) {
            place = size++;
            places[node] = place;
            nodes[place] = node;
        } else if (arrivals[place] <= arrival) {
            return;
        }
        vias[place] = via;
        arrivals[place] = arrival;
    }
}

package io.influence.oracle.search;

import io.influence.graph.Direction;
import io.influence.model.ArcFilter;
import io.influence.model.Instances;
import io.influence.runtime.Job;
import io.influence.runtime.Pacer;
import io.influence.runtime.tuning.Threshold;
import org.jspecify.annotations.Nullable;

/**
 * A search in which every arc adds the same to the key: one hop, or nothing at all under reachability. It reads arcs only
 * until it has a node to return, so it costs at most the degrees of what it has returned, and resets only what it found.
 */
public final class BreadthFirstSearch extends PathSearch {
    public static final int BYTES_PER_NODE = 2 * Integer.BYTES + 1;

    /** How many of a node's arcs are read before the search looks whether it has found anything. */
    private final int arcsAtOnce;

    private final Instances instances;
    private final ArcFilter filter;
    private final boolean keepsAll;
    private final boolean indexed;
    private final int[] offsets;
    private final int[] neighbors;
    private final long hopKey;
    private final long keyLimit;
    private final @Nullable HubArcs hubs;
    private final Pacer pacer;
    private final int[] keptArcs;
    private final int[] queue;
    private final int[] hops;
    private final long[] found;

    private Bounds bounds = Bounds.NONE;
    private long limit;
    private int code;
    private int size;
    private int returned;

    /** The place in the queue of the node whose arcs are being read, and how many of them are done. */
    private int expanding;

    private int arcsDone;
    private int lastExpanded;

    public BreadthFirstSearch(
            Instances instances, Direction direction, long hopKey, long keyLimit, @Nullable HubArcs hubs, Job run) {
        Instances.Arcs arcs = instances.arcs(direction);
        this.instances = instances;
        this.filter = arcs.filter();
        this.keepsAll = filter.keepsAll();
        this.indexed = filter.readsOnlyKeptArcs();
        this.offsets = arcs.adjacency().offsets();
        this.neighbors = arcs.adjacency().neighbors();
        this.hopKey = hopKey;
        this.keyLimit = keyLimit;
        this.hubs = hubs;
        this.arcsAtOnce = (int) run.threshold(Threshold.HUB_DEGREE);
        this.pacer = new Pacer(run);
        this.keptArcs = run.ints(keepsAll ? 0 : arcs.adjacency().maxDegree());
        this.queue = run.ints(instances.graph().nodeCount());
        this.hops = run.ints(queue.length);
        this.found = run.longs(queue.length / Long.SIZE + 1);
    }

    @Override
    void begin(int instance, int source, Bounds newBounds, long keyToBeat) {
        for (int i = 0; i < size; i++) {
            found[queue[i] >>> 6] = 0;
        }
        bounds = newBounds;
        limit = Math.min(keyToBeat, keyLimit);
        code = instances.code(instance);
        size = 0;
        returned = 0;
        expanding = 0;
        arcsDone = 0;
        if (limit > 0) {
            offer(source, 0, 0);
        }
    }

    @Override
    void alsoFrom(int source) {
        offer(source, 0, 0);
    }

    private void offer(int node, int hop, long key) {
        if ((found[node >>> 6] >>> node & 1) == 0 && key < bounds.keyToBeat(node)) {
            found[node >>> 6] |= 1L << node;
            hops[size] = hop;
            queue[size++] = node;
        }
    }

    @Override
    public boolean next() {
        while (returned == size && expanding < size) {
            expandSome();
        }
        if (returned == size) {
            return false;
        }
        returned++;
        return true;
    }

    private void expandSome() {
        int node = queue[expanding];
        lastExpanded = node;
        int hop = hops[expanding] + 1;
        long key = hop * hopKey;
        if (key >= limit) {
            pacer.expanded(size - expanding);
            expanding = size;
            return;
        }
        int first = offsets[node];
        int degree = offsets[node + 1] - first;
        boolean more = false;
        if (keepsAll) {
            int end = Math.min(degree, arcsDone + arcsAtOnce);
            for (int i = arcsDone; i < end; i++) {
                offer(neighbors[first + i], hop, key);
            }
            pacer.expanded(end - arcsDone);
            more = end < degree;
        } else if (hubs != null && degree > hubs.leastDegree) {
            int[] arcs = hubs.of(node, code, arcsDone + arcsAtOnce + 1).arcs();
            int end = Math.min(arcs.length, arcsDone + arcsAtOnce);
            offerAll(arcs, arcsDone, end, hop);
            pacer.expanded(end - arcsDone);
            more = end < arcs.length;
        } else {
            int kept = filter.keep(node, code, keptArcs);
            offerAll(keptArcs, 0, kept, hop);
            pacer.expanded(indexed ? kept : degree);
        }
        arcsDone = more ? arcsDone + arcsAtOnce : 0;
        expanding += more ? 0 : 1;
    }

    private void offerAll(int[] arcs, int from, int to, int hop) {
        for (int i = from; i < to; i++) {
            offer(neighbors[arcs[i]], hop, hop * hopKey);
        }
    }

    @Override
    public long arcsRead() {
        return pacer.arcs();
    }

    @Override
    public int node() {
        return queue[returned - 1];
    }

    /** The node from which the last one was found, unless the search started there. No other's arcs have been read since. */
    public int via() {
        return lastExpanded;
    }

    @Override
    public long key() {
        return hops[returned - 1] * hopKey;
    }
}

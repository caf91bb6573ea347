package io.influence.oracle.search;

import io.influence.graph.Direction;
import io.influence.model.ArcFilter;
import io.influence.model.ArcWeights;
import io.influence.model.Instances;
import io.influence.oracle.Oracle;
import io.influence.runtime.Job;
import io.influence.runtime.Limits;
import io.influence.runtime.Pacer;
import io.influence.runtime.math.KeyHeap;
import io.influence.runtime.tuning.Threshold;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Dijkstra's algorithm over any {@link Metric}, as a cursor. A node's arcs are relaxed only when the node after it is
 * asked for, so a search costs the degrees of what it has returned, times a logarithm, and resets only what it touched.
 * With {@link HubArcs}, a hub's arcs are relaxed a few at a time, best first, as the search gets to their keys.
 */
public class BestFirstSearch extends PathSearch {
    public static final int BYTES_PER_NODE = Long.BYTES + Integer.BYTES;
    private static final int NO_NODE = -1;
    private static final int FIRST_HUB_ARCS = 4;

    private final Instances instances;
    final ArcFilter filter;
    private final boolean keepsAll;
    private final boolean indexed;
    private final boolean prefetches;
    private final ArcWeights weights;
    private final int[] offsets;
    private final int[] neighbors;
    private final Metric metric;
    private final @Nullable HubArcs hubs;
    final Pacer pacer;
    private final KeyHeap heap;

    /** Hubs with arcs left to relax, by the key that the next one gives. Each is named by its place in the list. */
    private final KeyHeap waitingHubs;

    /** Pairs: a hub, and how many of its arcs are relaxed. */
    private final IntArrayList hubProgress = new IntArrayList();

    private final long[] bestKeys;
    private final int[] touched;
    private final int[] keptArcs;

    /** Nodes at the key that was returned last. They are next in any order, and under survival they are most, so they skip the heap. */
    private int[] tied;

    private int tiedCount;

    /** A search that has returned as many nodes as a hub has arcs can afford to read them all. */
    private int returned;

    private final Job run;

    private Bounds bounds = Bounds.NONE;
    private long limit;
    int code;
    private int touchedCount;

    /** The node whose arcs are yet to be relaxed. */
    private int pending = NO_NODE;

    private int node;
    private long key;

    /** Keeps the compiler from dropping the reads that only fill the cache. */
    @SuppressWarnings("UnusedVariable")
    private long sink;

    public BestFirstSearch(Instances instances, Direction direction, Metric metric, @Nullable HubArcs hubs, Job run) {
        Instances.Arcs arcs = instances.arcs(direction);
        this.instances = instances;
        this.filter = arcs.filter();
        this.keepsAll = filter.keepsAll();
        this.indexed = filter.readsOnlyKeptArcs();
        this.weights = arcs.weights();
        this.offsets = arcs.adjacency().offsets();
        this.neighbors = arcs.adjacency().neighbors();
        this.metric = metric;
        this.prefetches = instances.graph().nodeCount() > run.threshold(Threshold.SMALL_GRAPH);
        this.hubs = hubs;
        this.pacer = new Pacer(run);
        this.heap = new KeyHeap(run);
        this.waitingHubs = new KeyHeap(run);
        this.bestKeys = run.longs(instances.graph().nodeCount());
        this.run = run;
        this.tied = run.ints(1);
        this.touched = run.ints(bestKeys.length);
        this.keptArcs = run.ints(arcs.adjacency().maxDegree());
        Arrays.fill(bestKeys, Oracle.NO_KEY);
    }

    @Override
    void begin(int instance, int source, Bounds newBounds, long keyToBeat) {
        for (int i = 0; i < touchedCount; i++) {
            bestKeys[touched[i]] = Oracle.NO_KEY;
        }
        touchedCount = 0;
        returned = 0;
        tiedCount = 0;
        heap.clear();
        waitingHubs.clear();
        hubProgress.clear();
        bounds = newBounds;
        limit = Math.min(keyToBeat, metric.limit());
        code = instances.code(instance);
        key = 0;
        if (metric.followsPaths()) {
            pending = NO_NODE;
            offer(source, 0);
        } else {
            pending = source;
        }
    }

    @Override
    void alsoFrom(int source) {
        if (metric.followsPaths()) {
            offer(source, 0);
        } else {
            relax(source, 0);
        }
    }

    @Override
    public boolean next() {
        if (pending != NO_NODE) {
            relax(pending, key);
            pending = NO_NODE;
        }
        while (tiedCount == 0) {
            while (tiedCount == 0
                    && !waitingHubs.isEmpty()
                    && (heap.isEmpty() || waitingHubs.topKey() < heap.topKey())) {
                int place = waitingHubs.topNode();
                waitingHubs.pop();
                relaxMore(place);
            }
            if (tiedCount == 0) {
                if (heap.isEmpty()) {
                    return false;
                }
                assert heap.topKey() >= key : "keys must come in order, or a search that stops early misses items";
                key = heap.topKey();
                tied[0] = heap.topNode();
                heap.pop();
                boolean superseded = key > bestKeys[tied[0]];
                tiedCount = superseded ? 0 : 1;
            }
        }
        node = tied[--tiedCount];
        returned++;
        pending = metric.followsPaths() ? node : NO_NODE;
        return true;
    }

    /** Offers the far ends of the node's arcs. */
    void relax(int from, long fromKey) {
        int first = offsets[from];
        int degree = offsets[from + 1] - first;
        if (hubs != null && degree > hubs.leastDegree + returned) {
            hubProgress.add(from);
            hubProgress.add(0);
            relaxMore(hubProgress.size() - 2);
            return;
        }
        int kept = keepsAll ? degree : filter.keep(from, code, keptArcs);
        if (prefetches && kept < Long.SIZE) {
            prefetch(first, kept);
        }
        for (int i = 0; i < kept; i++) {
            relaxArc(keepsAll ? first + i : keptArcs[i], fromKey);
        }
        pacer.expanded(indexed ? kept : degree);
    }

    /**
     * Reads the keys at the far ends, and the row of the node that is likely to be next, only to bring them into the cache. No
     * branch depends on what it reads, so the processor fetches them all at once. In a long row it does that by itself.
     */
    private void prefetch(int first, int kept) {
        long sum = 0;
        if (tiedCount == 0 && !heap.isEmpty() && metric.followsPaths()) {
            int arc = offsets[heap.topNode()];
            sum += arc < neighbors.length ? neighbors[arc] + (long) weights.of(arc, code) : 0;
        }
        for (int i = 0; i < kept; i++) {
            sum += bestKeys[neighbors[keepsAll ? first + i : keptArcs[i]]];
        }
        sink += sum;
    }

    /** Doubles the number of a hub's arcs that are relaxed, and has it wait for the next. */
    private void relaxMore(int place) {
        int hub = hubProgress.getInt(place);
        int done = hubProgress.getInt(place + 1);
        long hubKey = metric.followsPaths() ? bestKeys[hub] : 0;
        int wanted = (int) Math.min(Limits.ARCS, Math.max(FIRST_HUB_ARCS, 2L * done));
        int[] arcs = Objects.requireNonNull(hubs).of(hub, code, wanted + 1).arcs();
        int end = Math.min(wanted, arcs.length);
        for (int i = done; i < end; i++) {
            relaxArc(arcs[i], hubKey);
        }
        pacer.expanded(end - done);
        long nextKey = end < arcs.length ? metric.extend(hubKey, weights.of(arcs[end], code)) : Oracle.NO_KEY;
        if (nextKey < limit) {
            hubProgress.set(place + 1, end);
            waitingHubs.push(nextKey, place);
        }
    }

    private void relaxArc(int arc, long fromKey) {
        int to = neighbors[arc];
        if (fromKey < bestKeys[to]) {
            offer(to, metric.extend(fromKey, weights.of(arc, code)));
        }
    }

    final void offer(int to, long toKey) {
        if (toKey < limit && toKey < bestKeys[to] && toKey < bounds.keyToBeat(to)) {
            setBest(to, toKey);
            if (toKey == key) {
                tied = run.grow(tied, tiedCount + 1);
                tied[tiedCount++] = to;
            } else {
                heap.push(toKey, to);
            }
        }
    }

    private void setBest(int to, long toKey) {
        if (bestKeys[to] == Oracle.NO_KEY) {
            touched[touchedCount++] = to;
        }
        bestKeys[to] = toKey;
    }

    @Override
    public long arcsRead() {
        return pacer.arcs();
    }

    @Override
    public int node() {
        return node;
    }

    @Override
    public long key() {
        return key;
    }
}

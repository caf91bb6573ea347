package io.influence.oracle;

import io.influence.graph.Direction;
import io.influence.model.ArcFilter;
import io.influence.model.ArcWeights;
import io.influence.model.Instances;
import io.influence.runtime.Job;
import io.influence.runtime.Pacer;
import java.util.Arrays;

/**
 * Dijkstra's algorithm over any {@link Metric}, as a cursor. A node's arcs are relaxed only when the node after it is
 * asked for, so a search costs the degrees of what it has returned, times a logarithm, and resets only what it touched.
 */
final class BestFirstSearch implements ReverseAccess, ForwardSearch {
    static final int BYTES_PER_NODE = Long.BYTES + Integer.BYTES;

    private static final int NO_NODE = -1;

    private final Instances instances;
    private final ArcFilter filter;
    private final boolean keepsAll;
    private final ArcWeights weights;
    private final int[] offsets;
    private final int[] neighbors;
    private final Metric metric;
    private final Pacer pacer;
    private final KeyHeap heap;
    private final long[] bestKeys;
    private final int[] touched;
    private final int[] keptArcs;

    private Bounds bounds = Bounds.NONE;
    private long limit;
    private int code;
    private int touchedCount;

    /** The node whose arcs are yet to be relaxed. */
    private int pending = NO_NODE;

    private int node;
    private long key;

    BestFirstSearch(Instances instances, Direction direction, Metric metric, Job run) {
        Instances.Arcs arcs = instances.arcs(direction);
        this.instances = instances;
        this.filter = arcs.filter();
        this.keepsAll = filter.keepsAll();
        this.weights = arcs.weights();
        this.offsets = arcs.adjacency().offsets();
        this.neighbors = arcs.adjacency().neighbors();
        this.metric = metric;
        this.pacer = new Pacer(run);
        this.heap = new KeyHeap(run);
        this.bestKeys = run.longs(instances.graph().nodeCount());
        this.touched = run.ints(bestKeys.length);
        this.keptArcs = run.ints(arcs.adjacency().maxDegree());
        Arrays.fill(bestKeys, Oracle.NO_KEY);
    }

    @Override
    public void start(int instance, int item, Bounds bounds) {
        begin(instance, item, bounds, Oracle.NO_KEY);
    }

    @Override
    public void start(int instance, int node, long keyToBeat) {
        begin(instance, node, Bounds.NONE, keyToBeat);
    }

    private void begin(int instance, int source, Bounds newBounds, long keyToBeat) {
        for (int i = 0; i < touchedCount; i++) {
            bestKeys[touched[i]] = Oracle.NO_KEY;
        }
        touchedCount = 0;
        heap.clear();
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
    public void resumeAfter(int[] items, long[] keys, int count) {
        if (count == 0) {
            return;
        }
        heap.clear();
        for (int i = 0; i < count; i++) {
            setBest(items[i], keys[i]);
        }
        if (metric.followsPaths()) {
            for (int i = 0; i < count; i++) {
                relax(items[i], keys[i]);
            }
        }
    }

    @Override
    public boolean next() {
        if (pending != NO_NODE) {
            relax(pending, key);
            pending = NO_NODE;
        }
        while (!heap.isEmpty()) {
            node = heap.topNode();
            key = heap.topKey();
            heap.pop();
            boolean superseded = key > bestKeys[node];
            if (!superseded) {
                pending = metric.followsPaths() ? node : NO_NODE;
                return true;
            }
        }
        return false;
    }

    private void relax(int from, long fromKey) {
        int first = offsets[from];
        int degree = offsets[from + 1] - first;
        int kept = keepsAll ? degree : filter.keep(from, code, keptArcs);
        for (int i = 0; i < kept; i++) {
            int arc = keepsAll ? first + i : keptArcs[i];
            int to = neighbors[arc];
            if (fromKey < bestKeys[to]) {
                offer(to, metric.extend(fromKey, weights.of(arc, code)));
            }
        }
        pacer.expanded(degree);
    }

    private void offer(int to, long toKey) {
        if (toKey < limit && toKey < bestKeys[to] && toKey < bounds.keyToBeat(to)) {
            setBest(to, toKey);
            heap.push(toKey, to);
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

package io.influence.oracle;

import io.influence.graph.Adjacency;
import io.influence.graph.Direction;
import io.influence.model.ArcFilter;
import io.influence.model.Instances;
import io.influence.runtime.Job;
import io.influence.runtime.Pacer;

/** A search in which every key is 0. It costs the degrees of the nodes it has returned, and resets only what it found. */
final class BreadthFirstSearch implements ReverseAccess, ForwardSearch {
    static final int BYTES_PER_NODE = Integer.BYTES + 1;

    private final Instances instances;
    private final ArcFilter filter;
    private final Adjacency adjacency;
    private final int[] neighbors;
    private final Pacer pacer;
    private final int[] keptArcs;
    private final int[] queue;
    private final boolean[] found;

    private Bounds bounds = Bounds.NONE;
    private int code;
    private int expanded;
    private int returned;
    private int size;

    BreadthFirstSearch(Instances instances, Direction direction, Job run) {
        Instances.Arcs arcs = instances.arcs(direction);
        this.instances = instances;
        this.adjacency = arcs.adjacency();
        this.filter = arcs.filter();
        this.neighbors = arcs.adjacency().neighbors();
        this.pacer = new Pacer(run);
        this.keptArcs = run.ints(arcs.adjacency().maxDegree());
        this.queue = run.ints(instances.graph().nodeCount());
        run.reserveArray(queue.length, 1);
        this.found = new boolean[queue.length];
    }

    @Override
    public void start(int instance, int item, Bounds bounds) {
        reset(instance, bounds);
        offer(item);
    }

    @Override
    public void start(int instance, int node, long keyToBeat) {
        reset(instance, Bounds.NONE);
        if (keyToBeat > 0) {
            offer(node);
        }
    }

    @Override
    public void resumeAfter(int[] items, long[] keys, int count) {
        if (size > 0) {
            for (int i = 0; i < count; i++) {
                offer(items[i]);
            }
            returned = count;
        }
    }

    private void reset(int instance, Bounds newBounds) {
        for (int i = 0; i < size; i++) {
            found[queue[i]] = false;
        }
        bounds = newBounds;
        code = instances.code(instance);
        expanded = 0;
        returned = 0;
        size = 0;
    }

    private void offer(int node) {
        if (!found[node] && bounds.keyToBeat(node) > 0) {
            found[node] = true;
            queue[size++] = node;
        }
    }

    @Override
    public boolean next() {
        while (returned == size && expanded < size) {
            pacer.expanded(adjacency.degree(queue[expanded]));
            int kept = filter.keep(queue[expanded++], code, keptArcs);
            for (int i = 0; i < kept; i++) {
                offer(neighbors[keptArcs[i]]);
            }
        }
        if (returned == size) {
            return false;
        }
        returned++;
        return true;
    }

    @Override
    public long arcsRead() {
        return pacer.arcs();
    }

    @Override
    public int node() {
        return queue[returned - 1];
    }

    @Override
    public long key() {
        return 0;
    }
}

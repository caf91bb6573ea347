package io.influence.greedy.search;

import io.influence.graph.Adjacency;
import io.influence.graph.Direction;
import io.influence.model.ArcFilter;
import io.influence.model.Instances;
import io.influence.runtime.Job;
import io.influence.runtime.Pacer;

/** Finds all items that reach an element, level by level. */
public final class ReverseSearch {
    private final Instances instances;
    private final Adjacency adjacency;
    private final ArcFilter filter;
    private final int[] sources;
    private final Prefetcher prefetcher;
    private final Pacer pacer;
    private final int[] keptArcs;
    private final int[] queue;
    private final long[] found;

    public ReverseSearch(Instances instances, Job run) {
        Instances.Arcs arcs = instances.arcs(Direction.REVERSE);
        int nodes = instances.graph().nodeCount();
        this.instances = instances;
        this.adjacency = arcs.adjacency();
        this.filter = arcs.filter();
        this.sources = arcs.adjacency().neighbors();
        this.prefetcher = new Prefetcher(arcs, run);
        this.pacer = new Pacer(run);
        this.keptArcs = run.ints(arcs.adjacency().maxDegree());
        this.queue = run.ints(nodes);
        this.found = run.longs(NodeBitmaps.words(nodes));
    }

    /** Returns how many items there are, and leaves them at the start of {@link #items}. */
    public int search(int instance, int root) {
        int code = instances.code(instance);
        found[root >>> 6] |= 1L << root;
        queue[0] = root;
        int size = expand(root, code, 1);
        for (int head = 1; head < size; ) {
            int levelEnd = size;
            prefetcher.sort(queue, head, levelEnd);
            while (head < levelEnd) {
                for (int end = prefetcher.fetch(queue, head, levelEnd); head < end; head++) {
                    size = expand(queue[head], code, size);
                }
            }
        }
        for (int i = 0; i < size; i++) {
            found[queue[i] >>> 6] = 0;
        }
        return size;
    }

    private int expand(int node, int code, int size) {
        pacer.expanded(adjacency.degree(node));
        int kept = filter.keep(node, code, keptArcs);
        int tail = size;
        for (int i = 0; i < kept; i++) {
            int source = sources[keptArcs[i]];
            if ((found[source >>> 6] >>> source & 1) == 0) {
                found[source >>> 6] |= 1L << source;
                queue[tail++] = source;
            }
        }
        return tail;
    }

    public int[] items() {
        return queue;
    }
}

package io.influence.block.cascade;

import io.influence.block.problem.Items;
import io.influence.graph.Column;
import io.influence.graph.Direction;
import io.influence.graph.Graph;
import io.influence.model.ArcFilter;
import io.influence.model.Instances;
import io.influence.runtime.Job;
import io.influence.runtime.Limits;
import io.influence.runtime.Pacer;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;

/** Draws {@link KeptCascade}s for one thread. Subclasses say which vertices and arcs an instance's kept arcs become. */
abstract class Drawer {
    static final int ROOT = 0;
    private static final int UNSEEN = -1;
    private static final int[] NO_ARCS = {};

    final Graph graph;
    final Items items;
    final Job scratch;

    /** The arcs that {@link #toss} found. */
    final int[] kept;

    private final ArcFilter filter;
    private final Pacer pacer;

    /** By node, its place among those seen. */
    private final int[] places;

    private int[] seen;
    private int seenCount;
    private int[] tails;
    private int[] heads;
    private int[] labels;
    private double[] weights;
    private int[] arcsOfGates;
    private int drawn;
    private int vertices;
    private int arcs;
    private int code;
    private BitSet gone = new BitSet();

    Drawer(Instances instances, Items items, Job scratch) {
        this.graph = instances.graph();
        this.items = items;
        this.scratch = scratch;
        this.filter = instances.arcs(Direction.FORWARD).filter();
        this.pacer = new Pacer(scratch);
        this.kept = scratch.ints(graph.out().maxDegree());
        this.places = scratch.ints(graph.nodeCount());
        Arrays.fill(places, UNSEEN);
        seen = scratch.ints(0);
        tails = scratch.ints(0);
        heads = scratch.ints(0);
        labels = scratch.ints(0);
        weights = scratch.doubles(0);
        arcsOfGates = scratch.ints(0);
    }

    /** Adds all but the root. The sources are the first nodes seen. */
    abstract void spread(int sources);

    /** The cascade passes none of the items that are gone. It is charged to its owner. */
    final KeptCascade draw(IntList sources, int instanceCode, BitSet goneItems, Job owner) {
        gone = goneItems;
        code = instanceCode;
        vertices = 0;
        arcs = 0;
        long before = pacer.arcs();
        drawn++;
        addVertex(0, KeptCascade.NO_ARC);
        for (int i = 0; i < sources.size(); i++) {
            if (!isGone(items.ofNode(sources.getInt(i)))) {
                see(sources.getInt(i));
            }
        }
        spread(seenCount);
        while (seenCount > 0) {
            places[seen[--seenCount]] = UNSEEN;
        }
        return pack(pacer.arcs() - before, owner);
    }

    final int toss(int node) {
        int count = filter.keep(node, code, kept);
        pacer.expanded(filter.readsOnlyKeptArcs() ? count : graph.out().degree(node));
        if (gone.isEmpty()) {
            return count;
        }
        int open = 0;
        for (int i = 0; i < count; i++) {
            kept[open] = kept[i];
            open += isGone(items.ofArc(kept[i])) ? 0 : 1;
        }
        return open;
    }

    private boolean isGone(int item) {
        return item != Items.NONE && gone.get(item);
    }

    /** The node's place among those seen, which is the next one if it is new. */
    final int see(int node) {
        if (places[node] == UNSEEN) {
            seen = scratch.grow(seen, seenCount + 1);
            seen[seenCount] = node;
            places[node] = seenCount++;
        }
        return places[node];
    }

    final int seenCount() {
        return seenCount;
    }

    final int seenAt(int place) {
        return seen[place];
    }

    /** Counts the present cascade too. */
    final int drawn() {
        return drawn;
    }

    final int arcAt(int gate) {
        return arcsOfGates[gate];
    }

    final int addVertex(double weight, int arc) {
        weights = scratch.grow(weights, Limits.arcs(vertices + 1L));
        arcsOfGates = scratch.grow(arcsOfGates, vertices + 1);
        weights[vertices] = weight;
        arcsOfGates[vertices] = arc;
        return vertices++;
    }

    final void addArc(int tail, int head, int label) {
        if (arcs == tails.length) {
            tails = scratch.grow(tails, Limits.arcs(arcs + 1L));
            heads = scratch.grow(heads, arcs + 1);
            labels = scratch.grow(labels, arcs + 1);
        }
        scratch.checkAt(arcs);
        tails[arcs] = tail;
        heads[arcs] = head;
        labels[arcs++] = label;
    }

    private KeptCascade pack(long tosses, Job owner) {
        owner.reserve(
                KeptCascade.OVERHEAD_BYTES + (long) vertices * KeptCascade.BYTES_PER_SIZE + 2L * arcs * Integer.BYTES);
        int[] offsets = new int[vertices + 1];
        int[] sortedHeads = new int[arcs];
        int[] sortedLabels = new int[arcs];
        for (int arc = 0; arc < arcs; arc++) {
            offsets[tails[arc]]++;
        }
        double weight = 0;
        for (int vertex = 0; vertex < vertices; vertex++) {
            offsets[vertex + 1] += offsets[vertex];
            weight += weights[vertex];
        }
        for (int arc = arcs - 1; arc >= 0; arc--) {
            scratch.checkAt(arc);
            int place = --offsets[tails[arc]];
            sortedHeads[place] = heads[arc];
            sortedLabels[place] = labels[arc];
        }
        int[] gates = NO_ARCS;
        if (graph.out().has(Column.CLOSING) || graph.timing().start().immune()) {
            gates = owner.ints(vertices);
            System.arraycopy(arcsOfGates, 0, gates, 0, vertices);
        }
        return new KeptCascade(
                offsets, sortedHeads, sortedLabels, Arrays.copyOf(weights, vertices), gates, weight, tosses);
    }
}

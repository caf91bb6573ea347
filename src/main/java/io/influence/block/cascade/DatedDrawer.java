package io.influence.block.cascade;

import io.influence.block.problem.Items;
import io.influence.graph.Adjacency;
import io.influence.graph.Column;
import io.influence.graph.column.Timing;
import io.influence.model.Instances;
import io.influence.runtime.Job;
import io.influence.runtime.math.Bisection;
import io.influence.runtime.math.KeyHeap;
import it.unimi.dsi.fastutil.ints.IntArrays;

/**
 * Makes a time-expanded graph, in which every path respects time. A node has a <em>gate</em>, a vertex, for each kept arc that leaves
 * it, in order of time, and one more vertex for its weight. Subclasses lead an arrival to the gates that it is in time for. Arrivals are
 * taken in order of time, so the first at a node shows which of its arcs are too early for all.
 */
abstract class DatedDrawer extends Drawer {
    final Adjacency out;
    final Timing.Start start;

    /** By arc, the last time at which it can be taken. */
    private final double[] deadlines;

    /** The gates that are reached and not yet passed, by the time at which the spread can go on behind them. */
    private final KeyHeap waiting;

    /** By a node's place: its first gate, and the vertex after its last, which has its weight. */
    private int[] firsts;

    private int[] ends;
    private int laidOut;

    DatedDrawer(Instances instances, Items items, Job scratch) {
        super(instances, items, scratch);
        out = graph.out();
        start = graph.timing().start();
        deadlines = out.column(out.has(Column.CLOSING) ? Column.CLOSING : Column.DEPARTURE);
        waiting = new KeyHeap(scratch);
        firsts = scratch.ints(0);
        ends = scratch.ints(0);
    }

    /** Adds what a node needs besides its gates, and its first arrival is at this time. */
    abstract void prepare(int first, int end, long time);

    /** Returns the vertex for an arrival at a node with these gates, from the arc if it has one. It is in time for those from entry on. */
    abstract int arrival(int first, int entry, int end, int arc);

    @Override
    final void spread(int sources) {
        laidOut = 0;
        for (int place = 0; place < sources; place++) {
            addArc(ROOT, arrive(place, start.first(), KeptCascade.NO_ARC), items.ofNode(seenAt(place)));
        }
        while (!waiting.isEmpty()) {
            int gate = waiting.topNode();
            long time = waiting.topKey();
            waiting.pop();
            int arc = arcAt(gate);
            int place = see(out.neighbors()[arc]);
            // A way back to a source leads to something new only if the source's own time can be over.
            if (place >= sources || start.ends()) {
                addArc(gate, arrive(place, time, arc), items.ofArc(arc));
            }
        }
    }

    /** Call it once for each gate that is reached. */
    final void open(int gate, long readyBehind) {
        waiting.push(readyBehind, gate);
    }

    /** The first of these gates that can still be passed at this time, or the end. */
    final int firstFrom(int first, int end, double time) {
        return Bisection.first(first, end, gate -> deadlines[arcAt(gate)] >= time);
    }

    private int arrive(int place, long time, int arc) {
        if (place == laidOut) {
            layOut(laidOut++, time);
        }
        return arrival(firsts[place], firstFrom(firsts[place], ends[place], (double) time), ends[place], arc);
    }

    private void layOut(int place, long time) {
        int node = seenAt(place);
        int count = 0;
        for (int i = 0, tossed = toss(node); i < tossed; i++) {
            if (deadlines[kept[i]] >= (double) time && out.neighbors()[kept[i]] != node) {
                kept[count++] = kept[i];
            }
        }
        IntArrays.quickSort(kept, 0, count, (left, right) -> Double.compare(deadlines[left], deadlines[right]));
        for (int i = 0; i < count; i++) {
            addVertex(0, kept[i]);
        }
        firsts = scratch.grow(firsts, place + 1);
        ends = scratch.grow(ends, place + 1);
        ends[place] = addVertex(graph.nodes().weight(node), KeptCascade.NO_ARC);
        firsts[place] = ends[place] - count;
        prepare(firsts[place], ends[place], time);
    }
}

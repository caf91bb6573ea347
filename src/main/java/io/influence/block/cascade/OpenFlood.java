package io.influence.block.cascade;

import io.influence.graph.Column;
import io.influence.graph.Graph;
import io.influence.runtime.Job;
import io.influence.runtime.math.KeyHeap;

/**
 * Dijkstra's algorithm on times, for the cascades that {@link WaitingDrawer} makes of arcs that stay open. Removing an item can make
 * such an arc be crossed later, and too late for those behind it. A vertex for each such time would make cascades quadratic.
 */
final class OpenFlood extends Flood {
    private final double[] ready;
    private final double[] closings;
    private final long step;
    private final KeyHeap waiting;

    /** By vertex, the earliest time at which the spread can go on from it. */
    private final UndoableTimes times;

    OpenFlood(Graph graph, int[] ranks, Job run) {
        super(ranks, run);
        ready = graph.out().column(Column.READY);
        closings = graph.out().column(Column.CLOSING);
        step = graph.timing().step();
        waiting = new KeyHeap(run);
        times = new UndoableTimes(run);
    }

    @Override
    void reset(KeptCascade cascade) {
        times.reset(cascade.vertices());
        times.set(Drawer.ROOT, 0);
        enter(Drawer.ROOT);
    }

    @Override
    void enter(int vertex) {
        waiting.push(times.of(vertex), vertex);
    }

    @Override
    boolean anyWaiting() {
        return !waiting.isEmpty();
    }

    @Override
    double spread(KeptCascade cascade, long workLimit) {
        double weight = 0;
        while (anyWaiting() && pacer.arcs() <= workLimit) {
            int vertex = waiting.topNode();
            boolean current = waiting.topKey() == times.of(vertex);
            waiting.pop();
            pacer.expanded(cascade.degree(vertex));
            for (int arc = cascade.offsets()[vertex]; current && arc < cascade.offsets()[vertex + 1]; arc++) {
                int head = cascade.heads()[arc];
                long time =
                        head == vertex + 1 ? times.of(vertex) : behind(cascade.arcsOfGates()[vertex], times.of(vertex));
                if (time < times.of(head) && passes(cascade.labels()[arc], vertex)) {
                    weight += times.of(head) == UndoableTimes.NEVER ? cascade.weights()[head] : 0;
                    times.set(head, time);
                    enter(head);
                }
            }
        }
        return weight;
    }

    private long behind(int arc, long time) {
        if (arc == KeptCascade.NO_ARC) {
            return time;
        }
        return time > (long) closings[arc] ? UndoableTimes.NEVER : Math.max((long) ready[arc], time + step);
    }

    @Override
    void mark() {
        times.mark();
    }

    @Override
    void undo() {
        times.undo();
        waiting.clear();
    }
}

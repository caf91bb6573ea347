package io.influence.block.cascade;

import io.influence.graph.Column;
import io.influence.graph.Graph;
import io.influence.runtime.Job;

/**
 * Dijkstra's algorithm on times, for the cascades that {@link WaitingDrawer} makes of arcs that stay open. Removing an item can make
 * such an arc be crossed later, and too late for those behind it. A vertex for each such time would make cascades quadratic.
 * A vertex's time is the earliest at which the spread can go on from it.
 */
final class OpenFlood extends TimedFlood {
    private final double[] ready;
    private final double[] closings;
    private final long step;

    OpenFlood(Graph graph, int[] ranks, Job run) {
        super(ranks, run);
        ready = graph.out().column(Column.READY);
        closings = graph.out().column(Column.CLOSING);
        step = graph.timing().step();
    }

    @Override
    void reset(KeptCascade cascade) {
        clearTimes(cascade);
        setTime(Drawer.ROOT, 0);
        enter(Drawer.ROOT);
    }

    @Override
    void enter(int vertex) {
        waiting.push(timeOf(vertex), vertex);
    }

    @Override
    double spread(KeptCascade cascade, long workLimit) {
        double weight = 0;
        while (anyWaiting() && pacer.arcs() <= workLimit) {
            int vertex = waiting.topNode();
            boolean current = waiting.topKey() == timeOf(vertex);
            waiting.pop();
            pacer.expanded(cascade.degree(vertex));
            for (int arc = cascade.offsets()[vertex]; current && arc < cascade.offsets()[vertex + 1]; arc++) {
                int head = cascade.heads()[arc];
                long time = head == vertex + 1 ? timeOf(vertex) : behind(cascade.arcsOfGates()[vertex], timeOf(vertex));
                if (time < timeOf(head) && passes(cascade.labels()[arc], vertex)) {
                    weight += timeOf(head) == NEVER ? cascade.weights()[head] : 0;
                    setTime(head, time);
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
        return time > (long) closings[arc] ? NEVER : Math.max((long) ready[arc], time + step);
    }
}

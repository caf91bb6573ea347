package io.influence.block.cascade;

import io.influence.graph.Column;
import io.influence.graph.Graph;
import io.influence.runtime.Job;
import io.influence.runtime.math.KeyHeap;
import java.util.Arrays;

/**
 * Dijkstra's algorithm on times, for the cascades that {@link WaitingDrawer} makes of arcs that stay open. Removing an item can make
 * such an arc be crossed later, and too late for those behind it. A vertex for each such time would make cascades quadratic.
 */
final class OpenFlood extends Flood {
    private static final long NEVER = Long.MAX_VALUE;

    private final double[] ready;
    private final double[] closings;
    private final long step;
    private final KeyHeap waiting;

    /** By vertex, the earliest time at which the spread can go on from it. */
    private long[] times;

    /** The times that were overwritten since the mark. */
    private int[] changedVertices;

    private long[] formerTimes;
    private int changes;

    OpenFlood(Graph graph, int[] ranks, Job run) {
        super(ranks, run);
        ready = graph.out().column(Column.READY);
        closings = graph.out().column(Column.CLOSING);
        step = graph.timing().step();
        waiting = new KeyHeap(run);
        times = run.longs(0);
        changedVertices = run.ints(0);
        formerTimes = run.longs(0);
    }

    @Override
    void reset(KeptCascade cascade) {
        mark();
        times = run.grow(times, cascade.vertices());
        Arrays.fill(times, 0, cascade.vertices(), NEVER);
        times[Drawer.ROOT] = 0;
        enter(Drawer.ROOT);
    }

    @Override
    void enter(int vertex) {
        waiting.push(times[vertex], vertex);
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
            boolean current = waiting.topKey() == times[vertex];
            waiting.pop();
            pacer.expanded(cascade.degree(vertex));
            for (int arc = cascade.offsets()[vertex]; current && arc < cascade.offsets()[vertex + 1]; arc++) {
                int head = cascade.heads()[arc];
                long time = head == vertex + 1 ? times[vertex] : behind(cascade.arcsOfGates()[vertex], times[vertex]);
                if (time < times[head] && passes(cascade.labels()[arc], vertex)) {
                    weight += times[head] == NEVER ? cascade.weights()[head] : 0;
                    lower(head, time);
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

    private void lower(int vertex, long time) {
        changedVertices = run.grow(changedVertices, changes + 1);
        formerTimes = run.grow(formerTimes, changes + 1);
        changedVertices[changes] = vertex;
        formerTimes[changes++] = times[vertex];
        times[vertex] = time;
        enter(vertex);
    }

    @Override
    void mark() {
        changes = 0;
    }

    @Override
    void undo() {
        while (changes > 0) {
            changes--;
            times[changedVertices[changes]] = formerTimes[changes];
        }
        waiting.clear();
    }
}

package io.influence.block.cascade;

import io.influence.graph.Column;
import io.influence.graph.Graph;
import io.influence.runtime.Job;
import io.influence.runtime.math.KeyHeap;

/**
 * The outbreak under immunity, in a cascade that {@link WindowDrawer} drew without it: of the arrivals at a node, only the first leads
 * to its gates. An item that is given back can bring an infection sooner and so end it sooner. What was reached may then no longer
 * be, so each search starts again from the root, and what it adds can be less than 0.
 */
final class ImmuneFlood extends Flood {
    private static final long AT_ONCE = -1;

    private final double[] arrivals;

    /** The vertices that are reached and not yet passed. A gate waits until its arc arrives, and the others go first. */
    private final KeyHeap waiting;

    /** By the vertex that has a node's weight, 1 if the node is infected. The list is for clearing them. */
    private int[] isInfected;

    private int[] infected;
    private int infectedCount;
    private boolean outdated;
    private double total;
    private double markedTotal;

    ImmuneFlood(Graph graph, int[] ranks, Job run) {
        super(ranks, run);
        arrivals = graph.out().column(graph.out().has(Column.ARRIVAL) ? Column.ARRIVAL : Column.DEPARTURE);
        waiting = new KeyHeap(run);
        isInfected = run.ints(0);
        infected = run.ints(0);
    }

    @Override
    void reset(KeptCascade cascade) {
        isInfected = run.grow(isInfected, cascade.vertices());
        total = 0;
        outdated = true;
    }

    @Override
    void enter(int vertex) {
        outdated = true;
    }

    @Override
    boolean anyWaiting() {
        return outdated;
    }

    /** It cannot stop halfway, so it ignores the limit. */
    @Override
    double spread(KeptCascade cascade, long workLimit) {
        double before = total;
        total = 0;
        outdated = false;
        forgetBoundary();
        waiting.push(AT_ONCE, Drawer.ROOT);
        while (!waiting.isEmpty()) {
            int vertex = waiting.topNode();
            waiting.pop();
            pacer.expanded(cascade.degree(vertex));
            boolean leadsToArrivals = vertex == Drawer.ROOT || cascade.arcsOfGates()[vertex] != KeptCascade.NO_ARC;
            for (int arc = cascade.offsets()[vertex]; arc < cascade.offsets()[vertex + 1]; arc++) {
                int head = cascade.heads()[arc];
                if (!leadsToArrivals || infects(cascade, head, cascade.labels()[arc])) {
                    int leaving = cascade.arcsOfGates()[head];
                    waiting.push(leaving == KeptCascade.NO_ARC ? AT_ONCE : (long) arrivals[leaving], head);
                }
            }
        }
        while (infectedCount > 0) {
            isInfected[infected[--infectedCount]] = 0;
        }
        return total - before;
    }

    /** The first arc of an arrival leads to its node's weight. An arrival that has no arc is that vertex itself. */
    private boolean infects(KeptCascade cascade, int arrival, int label) {
        int node = cascade.degree(arrival) == 0 ? arrival : cascade.heads()[cascade.offsets()[arrival]];
        if (isInfected[node] == 1 || !passes(label, arrival)) {
            return false;
        }
        isInfected[node] = 1;
        infected = run.grow(infected, infectedCount + 1);
        infected[infectedCount++] = node;
        total += cascade.weights()[node];
        return true;
    }

    @Override
    void mark() {
        markedTotal = total;
    }

    @Override
    void undo() {
        total = markedTotal;
    }
}

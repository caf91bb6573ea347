package io.influence.block.cascade;

import io.influence.graph.Column;
import io.influence.graph.Graph;
import io.influence.runtime.Job;

/**
 * The outbreak under immunity, in a cascade that {@link WindowDrawer} drew without it: of the arrivals at a node, only the first leads
 * to its gates. An item that is given back usually just adds infections. But it can also bring one sooner, which then ends sooner, so
 * that others are spared. In that case the search starts again from the root, and what it adds can be less than 0. The vertex
 * that has a node's weight has the time at which the node is infected.
 */
final class ImmuneFlood extends TimedFlood {
    /** A gate waits until its arc arrives. Other vertices have this key, and so go first. */
    private static final long AT_ONCE = -1;

    private final double[] arrivals;

    private int[] arcsOfGates = {};

    ImmuneFlood(Graph graph, int[] ranks, Job run) {
        super(ranks, run);
        arrivals = graph.out().column(graph.out().has(Column.ARRIVAL) ? Column.ARRIVAL : Column.DEPARTURE);
    }

    @Override
    void reset(KeptCascade cascade) {
        arcsOfGates = cascade.arcsOfGates();
        clearTimes(cascade);
        enter(Drawer.ROOT);
    }

    @Override
    void enter(int vertex) {
        waiting.push(
                arcsOfGates[vertex] == KeptCascade.NO_ARC ? AT_ONCE : (long) arrivals[arcsOfGates[vertex]], vertex);
    }

    @Override
    double spread(KeptCascade cascade, long workLimit) {
        double weight = 0;
        while (anyWaiting() && pacer.arcs() <= workLimit) {
            int vertex = waiting.topNode();
            long time = waiting.topKey();
            waiting.pop();
            pacer.expanded(cascade.degree(vertex));
            boolean leadsToArrivals = vertex == Drawer.ROOT || arcsOfGates[vertex] != KeptCascade.NO_ARC;
            for (int arc = cascade.offsets()[vertex]; arc < cascade.offsets()[vertex + 1]; arc++) {
                int head = cascade.heads()[arc];
                if (!leadsToArrivals) {
                    enter(head);
                } else if (time < timeOf(nodeOf(cascade, head)) && passes(cascade.labels()[arc], vertex)) {
                    weight += infect(cascade, head, time, workLimit);
                }
            }
        }
        return weight;
    }

    /** The first arc of an arrival leads to its node's weight. An arrival that has no arc is that vertex itself. */
    private static int nodeOf(KeptCascade cascade, int arrival) {
        return cascade.degree(arrival) == 0 ? arrival : cascade.heads()[cascade.offsets()[arrival]];
    }

    /** Returns the weight that this adds. */
    private double infect(KeptCascade cascade, int arrival, long time, long workLimit) {
        int node = nodeOf(cascade, arrival);
        if (timeOf(node) != NEVER) {
            return -startAgain(cascade, workLimit);
        }
        setTime(node, time);
        enter(arrival);
        return cascade.weights()[node];
    }

    /** Returns the weight of the infections that it takes back. Past the limit the search ends unfinished, so that work is spared. */
    private double startAgain(KeptCascade cascade, long workLimit) {
        waiting.clear();
        forgetBoundary();
        enter(Drawer.ROOT);
        pacer.expanded(cascade.vertices());
        double weight = 0;
        for (int vertex = 0; vertex < cascade.vertices() && pacer.arcs() <= workLimit; vertex++) {
            if (timeOf(vertex) != NEVER) {
                setTime(vertex, NEVER);
                weight += cascade.weights()[vertex];
            }
        }
        return weight;
    }
}

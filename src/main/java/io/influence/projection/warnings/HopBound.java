package io.influence.projection.warnings;

import io.influence.graph.Adjacency;
import io.influence.graph.Graph;
import io.influence.runtime.Job;
import java.util.BitSet;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Tries to prove that no shortest path has more than so many hops, for the price of a few searches of the whole graph.
 *
 * <p>It searches from one node after another, forwards and backwards. The nodes that both searches find are the start's
 * strong component. A shortest path that touches it is no longer than the two depths together, since it could go by way of the
 * start. If that is short enough, later searches leave the component out.
 */
final class HopBound {
    private static final int WHOLE_SEARCHES = 4;

    /** So that a small graph gets a search from every node. */
    private static final int FREE_STEPS = 1 << 16;

    private final Graph graph;
    private final Job run;
    private final BitSet settled = new BitSet();
    private final int[] queue;

    /** For each node, the last round whose search in that direction found it. */
    private final int[] foundForwards;

    private final int[] foundBackwards;
    private int round;
    private int queued;
    private long stepsLeft;

    private HopBound(Graph graph, Job scratch) {
        this.graph = graph;
        this.run = scratch;
        this.queue = scratch.ints(graph.nodeCount());
        this.foundForwards = scratch.ints(graph.nodeCount());
        this.foundBackwards = scratch.ints(graph.nodeCount());
        this.stepsLeft = FREE_STEPS + WHOLE_SEARCHES * ((long) graph.nodeCount() + graph.arcCount());
    }

    /** False may also mean that it gave up. */
    static boolean isProved(Graph graph, int hops, Job run) {
        try (Job scratch = run.scope()) {
            return new HopBound(graph, scratch).prove(hops);
        }
    }

    private boolean prove(int hops) {
        // A hub is near the middle of the largest component, so it settles the most.
        OptionalInt hub = IntStream.range(0, graph.nodeCount())
                .filter(node -> graph.out().degree(node) == graph.out().maxDegree())
                .findFirst();
        if (hub.isPresent() && !holdsFrom(hub.getAsInt(), hops)) {
            return false;
        }
        for (int node = settled.nextClearBit(0); node < graph.nodeCount(); node = settled.nextClearBit(node + 1)) {
            run.checkAt(round);
            if (stepsLeft < 0 || !holdsFrom(node, hops)) {
                return false;
            }
        }
        return true;
    }

    private boolean holdsFrom(int start, int hops) {
        round++;
        int spare = hops - depth(start, graph.out(), foundForwards, hops);
        if (spare >= 0 && depth(start, graph.in(), foundBackwards, spare) <= spare) {
            for (int at = 0; at < queued; at++) {
                if (foundForwards[queue[at]] == round) {
                    settled.set(queue[at]);
                }
            }
        }
        return spare >= 0;
    }

    /** How deep a breadth-first search gets. It stops at the first node past {@code most}. */
    private int depth(int start, Adjacency arcs, int[] found, int most) {
        found[start] = round;
        queue[0] = start;
        queued = 1;
        int depth = 0;
        int levelEnd = 1;
        for (int at = 0; at < queued; at++) {
            run.checkAt(at);
            if (at == levelEnd) {
                depth++;
                levelEnd = queued;
            }
            int node = queue[at];
            stepsLeft -= 1 + arcs.degree(node);
            for (int arc = arcs.offsets()[node]; arc < arcs.offsets()[node + 1]; arc++) {
                int next = arcs.neighbors()[arc];
                if (found[next] != round && !settled.get(next)) {
                    if (depth == most) {
                        return most + 1;
                    }
                    found[next] = round;
                    queue[queued++] = next;
                }
            }
        }
        return depth;
    }
}

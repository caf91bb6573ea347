package io.influence.block.cut;

import io.influence.runtime.Job;
import io.influence.runtime.Pacer;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * The levels of a phase of Dinic's algorithm, by a search from the sources and one from the sinks that meet halfway.
 * Where paths are short, as in social graphs, the two read a small part of what one alone would.
 */
final class TwoWayLayers {
    private final FlowNetwork network;
    private final Pacer pacer;

    private final int[] inOffsets;

    /** The edges into each vertex, each with its tail in the high half, so that sorting them misses the cache once and not twice. */
    private final long[] inEdges;

    private final Side fromSources;
    private final Side fromSinks;

    TwoWayLayers(FlowNetwork network, int vertices, Pacer pacer, Job run) {
        this.network = network;
        this.pacer = pacer;
        this.inOffsets = run.ints(vertices + 2);
        int end = network.firstEdge(vertices);
        this.inEdges = run.longs(end);
        for (int edge = network.firstEdge(0); edge < end; edge++) {
            run.checkAt(edge);
            inOffsets[network.head(edge) + 2]++;
        }
        for (int vertex = 0; vertex < vertices; vertex++) {
            inOffsets[vertex + 2] += inOffsets[vertex + 1];
        }
        for (int tail = 0; tail < vertices; tail++) {
            pacer.expanded(network.firstEdge(tail + 1) - network.firstEdge(tail));
            for (int edge = network.firstEdge(tail); edge < network.firstEdge(tail + 1); edge++) {
                inEdges[inOffsets[network.head(edge) + 1]++] = (long) tail << Integer.SIZE | edge;
            }
        }
        this.fromSources = new Side(true, vertices, run);
        this.fromSinks = new Side(false, vertices, run);
    }

    /**
     * Gives the network a level for every vertex on a shortest path with room. If there is no such path it returns false, and
     * gives one to the sources' side of a minimum cut: the search that ran out has found one side whole.
     */
    boolean layer(IntPredicate isSource, IntPredicate isSink) {
        fromSources.start(isSource);
        fromSinks.start(isSink);
        boolean met = false;
        while (!met && fromSources.hasFrontier() && fromSinks.hasFrontier()) {
            met = fromSources.volume <= fromSinks.volume
                    ? fromSources.expand(fromSinks)
                    : fromSinks.expand(fromSources);
        }
        network.clearLevels();
        if (met) {
            for (int at = 0; at < fromSources.expanded; at++) {
                network.setLevel(fromSources.queue[at], fromSources.hops[fromSources.queue[at]]);
            }
            int length = fromSources.depth + fromSinks.depth;
            for (int at = 0; at < fromSinks.size; at++) {
                int vertex = fromSinks.queue[at];
                // On the frontier, only what both have found lies on a shortest path.
                if (at < fromSinks.expanded || fromSources.has(vertex)) {
                    network.setLevel(vertex, length - fromSinks.hops[vertex]);
                }
            }
        } else {
            for (int vertex = 0; vertex < fromSources.hops.length; vertex++) {
                if (fromSources.hasFrontier() ? !fromSinks.has(vertex) : fromSources.has(vertex)) {
                    network.setLevel(vertex, 0);
                }
            }
        }
        return met;
    }

    /** One of the two breadth-first searches. Its frontier is the part of its queue that is not expanded. */
    private final class Side {
        private static final int NOT_FOUND = -1;

        private final boolean forward;
        private final int[] hops;
        private final int[] queue;
        private int size;
        private int expanded;
        private int depth;

        /** The edges at the frontier. */
        private long volume;

        Side(boolean forward, int vertices, Job run) {
            this.forward = forward;
            this.hops = run.ints(vertices);
            this.queue = run.ints(vertices);
        }

        void start(IntPredicate isStart) {
            Arrays.fill(hops, NOT_FOUND);
            size = 0;
            expanded = 0;
            depth = 0;
            volume = 0;
            for (int vertex = 0; vertex < hops.length; vertex++) {
                if (isStart.test(vertex)) {
                    find(vertex);
                }
            }
        }

        boolean has(int vertex) {
            return hops[vertex] != NOT_FOUND;
        }

        boolean hasFrontier() {
            return expanded < size;
        }

        private void find(int vertex) {
            if (!has(vertex)) {
                hops[vertex] = depth;
                queue[size++] = vertex;
                volume += degree(vertex);
            }
        }

        private int degree(int vertex) {
            return forward
                    ? network.firstEdge(vertex + 1) - network.firstEdge(vertex)
                    : inOffsets[vertex + 1] - inOffsets[vertex];
        }

        /** Goes one hop on, and tells whether it has met the other. */
        boolean expand(Side other) {
            depth++;
            volume = 0;
            for (int end = size; expanded < end; expanded++) {
                pacer.expanded(degree(queue[expanded]));
                if (forward) {
                    findHeads(queue[expanded]);
                } else {
                    findTails(queue[expanded]);
                }
            }
            return Arrays.stream(queue, expanded, size).anyMatch(other::has);
        }

        private void findHeads(int vertex) {
            for (int edge = network.first(vertex); edge != FlowNetwork.NO_EDGE; edge = network.next(vertex, edge)) {
                if (network.room(edge) > 0) {
                    find(network.head(edge));
                }
            }
        }

        private void findTails(int vertex) {
            for (int place = inOffsets[vertex]; place < inOffsets[vertex + 1]; place++) {
                if (network.room((int) inEdges[place]) > 0) {
                    find((int) (inEdges[place] >> Integer.SIZE));
                }
            }
            for (int edge = network.firstEdge(vertex); edge < network.firstEdge(vertex + 1); edge++) {
                if (network.carriesFlow(edge)) {
                    find(network.head(edge));
                }
            }
        }
    }
}

package io.influence.block.cut;

import io.influence.runtime.Job;
import io.influence.runtime.Pacer;
import io.influence.runtime.Progress;
import io.influence.runtime.tuning.Blocking;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * A maximum flow from many sources to many sinks, by Dinic's algorithm without recursion. The first phases get their levels from
 * {@link TwoWayLayers}. A later one serves sinks at several distances, as long paths need. Each
 * carries the flow of many paths along their common start at once. Few edges ever carry flow, so an edge gets its way back only then.
 *
 * <p>It is no library's: JGraphT's holds objects for each arc, which at ten million take gigabytes that cannot be charged, and it
 * cannot be cancelled.
 */
final class FlowNetwork {
    /** No flow reaches it, as long as the other capacities sum to at most half of it. */
    static final long UNBOUNDED = 1L << 62;

    private static final int UNREACHED = -1;

    /** Edges count up from 1 and their ways back down from -1. */
    static final int NO_EDGE = 0;

    private final Job run;
    private final Pacer pacer;
    private final int[] offsets;
    private final int[] heads;
    private final long[] residuals;
    private final int[] waysBack;
    private int edges = 1;
    private int tails;

    /** The ways back that leave a vertex are a linked list. */
    private final int[] firstBack;

    private int[] nextBack;
    private int[] backHeads;
    private int[] backEdges;
    private long[] flows;
    private int backCount;

    private final int[] levels;
    private final int[] cursors;

    /** The breadth-first queue, and then the depth-first path. */
    private final int[] path;

    /** By depth: the flow that may enter, and how much of that has found a sink. */
    private long[] offered;

    private long[] sent;

    FlowNetwork(int vertices, int mostEdges, Job run) {
        this.run = run;
        pacer = new Pacer(run);
        offsets = run.ints(vertices + 1);
        heads = run.ints(mostEdges + 1);
        residuals = run.longs(heads.length);
        waysBack = run.ints(heads.length);
        firstBack = run.ints(vertices);
        nextBack = run.ints(0);
        backHeads = run.ints(0);
        backEdges = run.ints(0);
        flows = run.longs(0);
        levels = run.ints(vertices);
        cursors = run.ints(vertices);
        path = run.ints(vertices);
        offered = run.longs(1);
        sent = run.longs(1);
    }

    /** Edges must come in the order of their tails. */
    void add(int tail, int head, long capacity) {
        startRowsUpTo(tail);
        heads[edges] = head;
        residuals[edges++] = capacity;
    }

    private void startRowsUpTo(int vertex) {
        while (tails <= vertex) {
            offsets[tails++] = edges;
        }
    }

    /** Returns false if it gave up, after this much work. */
    boolean saturate(IntPredicate isSource, IntPredicate isSink, long mostWork) {
        startRowsUpTo(levels.length);
        try (Job scratch = run.scope()) {
            TwoWayLayers twoWays = new TwoWayLayers(this, levels.length, pacer, scratch);
            int phase = 0;
            while (phase < Blocking.TWO_WAY_PHASES ? twoWays.layer(isSource, isSink) : layer(isSource, isSink)) {
                if (pacer.arcs() > mostWork) {
                    return false;
                }
                pushAll(phase++, isSink);
            }
            return true;
        }
    }

    private void pushAll(int phase, IntPredicate isSink) {
        run.report(Progress.Phase.CUTTING, phase, 0);
        for (int vertex = 0; vertex < levels.length; vertex++) {
            if (levels[vertex] == 0) {
                push(vertex, isSink);
            }
        }
    }

    void clearLevels() {
        Arrays.fill(levels, UNREACHED);
        Arrays.fill(cursors, NO_EDGE);
    }

    void setLevel(int vertex, int level) {
        levels[vertex] = level;
        cursors[vertex] = first(vertex);
    }

    /** The vertex's edges end where those of the next begin. */
    int firstEdge(int vertex) {
        return offsets[vertex];
    }

    boolean carriesFlow(int edge) {
        return waysBack[edge] != NO_EDGE && room(waysBack[edge]) > 0;
    }

    /** Once saturated: whether the vertex is on the sources' side of a minimum cut. */
    boolean isBeforeCut(int vertex) {
        return levels[vertex] != UNREACHED;
    }

    /** Once it has met a sink, it reads about as much again and one edge for each vertex, which a phase costs anyway. */
    private boolean layer(IntPredicate isSource, IntPredicate isSink) {
        int queued = 0;
        clearLevels();
        for (int vertex = 0; vertex < levels.length; vertex++) {
            if (isSource.test(vertex)) {
                levels[vertex] = 0;
                path[queued++] = vertex;
            }
        }
        long before = pacer.arcs();
        long limit = Long.MAX_VALUE;
        for (int at = 0; at < queued && pacer.arcs() < limit; at++) {
            int vertex = path[at];
            pacer.expanded(offsets[vertex + 1] - offsets[vertex]);
            cursors[vertex] = isSink.test(vertex) ? NO_EDGE : first(vertex);
            for (int edge = cursors[vertex]; edge != NO_EDGE; edge = next(vertex, edge)) {
                int head = head(edge);
                if (room(edge) > 0 && levels[head] == UNREACHED) {
                    levels[head] = levels[vertex] + 1;
                    path[queued++] = head;
                    if (limit == Long.MAX_VALUE && isSink.test(head)) {
                        limit = 2 * pacer.arcs() - before + levels.length;
                    }
                }
            }
        }
        return limit < Long.MAX_VALUE;
    }

    private void push(int source, IntPredicate isSink) {
        int depth = 0;
        path[0] = source;
        offered[0] = UNBOUNDED;
        sent[0] = 0;
        while (true) {
            int vertex = path[depth];
            if (isSink.test(vertex)) {
                sent[depth] = offered[depth];
            }
            if (sent[depth] < offered[depth] && advance(vertex)) {
                offered = run.grow(offered, depth + 2);
                sent = run.grow(sent, depth + 2);
                offered[depth + 1] = Math.min(offered[depth] - sent[depth], room(cursors[vertex]));
                sent[++depth] = 0;
                path[depth] = head(cursors[vertex]);
            } else if (depth == 0) {
                return;
            } else {
                long flow = sent[depth];
                boolean stuck = flow < offered[depth--];
                int tail = path[depth];
                carry(tail, cursors[tail], flow);
                sent[depth] += flow;
                cursors[tail] = stuck ? next(tail, cursors[tail]) : cursors[tail];
            }
        }
    }

    /** Moves the cursor to an edge that has room and leads one level on, if there is one. */
    private boolean advance(int vertex) {
        int edge = cursors[vertex];
        int skipped = 0;
        while (edge != NO_EDGE && (room(edge) == 0 || levels[head(edge)] != levels[vertex] + 1)) {
            edge = next(vertex, edge);
            skipped++;
        }
        pacer.expanded(skipped);
        cursors[vertex] = edge;
        return edge != NO_EDGE;
    }

    private void carry(int tail, int edge, long flow) {
        if (flow == 0) {
            return;
        }
        if (edge > 0 && waysBack[edge] == NO_EDGE) {
            int back = ++backCount;
            nextBack = run.grow(nextBack, back + 1);
            backHeads = run.grow(backHeads, back + 1);
            backEdges = run.grow(backEdges, back + 1);
            flows = run.grow(flows, back + 1);
            nextBack[back] = firstBack[heads[edge]];
            firstBack[heads[edge]] = -back;
            backHeads[back] = tail;
            backEdges[back] = edge;
            waysBack[edge] = -back;
        }
        int forward = edge > 0 ? edge : backEdges[-edge];
        long along = edge > 0 ? flow : -flow;
        residuals[forward] -= along;
        flows[-waysBack[forward]] += along;
    }

    int first(int vertex) {
        return offsets[vertex] < offsets[vertex + 1] ? offsets[vertex] : firstBack[vertex];
    }

    int next(int vertex, int edge) {
        return edge < 0 ? nextBack[-edge] : edge + 1 < offsets[vertex + 1] ? edge + 1 : firstBack[vertex];
    }

    int head(int edge) {
        return edge > 0 ? heads[edge] : backHeads[-edge];
    }

    long room(int edge) {
        return edge > 0 ? residuals[edge] : flows[-edge];
    }
}

package io.influence.greedy.spread;

import io.influence.graph.Adjacency;
import io.influence.runtime.Job;
import io.influence.runtime.math.Bisection;
import io.influence.runtime.math.KeyHeap;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * One usual route to each reached node. Every instance votes for the node before it. The winners alone can run in a circle, so
 * routes grow from the seeds, always by the arc that falls least short of its target's winner. Where the winners have no circle,
 * they are the result.
 */
final class Routes {
    static final int BYTES_PER_NODE = 4 * Integer.BYTES;

    private final Adjacency out;
    private final Job scratch;

    /** By arc. Of parallel arcs, the first has them all. */
    private final int[] votes;

    Routes(Adjacency out, Job scratch) {
        this.out = out;
        this.scratch = scratch;
        this.votes = scratch.ints(out.neighbors().length);
    }

    /** Any thread may call it. It uses up the wave's vias. */
    void vote(Wave wave) {
        int[] neighbors = out.neighbors();
        int[] arcs = wave.vias;
        int count = 0;
        int lastVia = Trace.NO_NODE;
        int arc = 0;
        for (int i = 0; i < wave.size; i++) {
            int via = wave.vias[i];
            int node = wave.nodes[i];
            if (via == Trace.NO_NODE) {
                continue;
            }
            if (wave.followsArcOrder()) {
                arc = via == lastVia ? arc : out.offsets()[via];
                while (neighbors[arc] < node) {
                    arc++;
                }
            } else {
                arc = Bisection.first(out.offsets()[via], out.offsets()[via + 1], at -> neighbors[at] >= node);
            }
            lastVia = via;
            arcs[count++] = arc;
        }
        synchronized (votes) {
            for (int i = 0; i < count; i++) {
                votes[arcs[i]]++;
            }
        }
    }

    /** Fills in, by node, the node before it and the seed at which its route starts. */
    void grow(int[] seeds, IntPredicate isReached, int[] vias, int[] starts) {
        int[] most = scratch.ints(vias.length);
        IntStream.range(0, vias.length).filter(isReached).forEach(node -> {
            for (int arc = out.offsets()[node]; arc < out.offsets()[node + 1]; arc++) {
                scratch.checkAt(arc);
                most[out.neighbors()[arc]] = Math.max(most[out.neighbors()[arc]], votes[arc]);
            }
        });
        Arrays.fill(vias, Trace.NO_NODE);
        Arrays.fill(starts, Trace.NO_NODE);
        KeyHeap next = new KeyHeap(scratch);
        Arrays.stream(seeds).forEach(seed -> next.push(Long.MIN_VALUE, seed));

        int[] offered = scratch.ints(vias.length);
        for (int step = 0; !next.isEmpty(); step++) {
            scratch.checkAt(step);
            int node = next.topNode();
            next.pop();
            if (starts[node] != Trace.NO_NODE) {
                continue;
            }
            starts[node] = vias[node] == Trace.NO_NODE ? node : starts[vias[node]];
            for (int arc = out.offsets()[node]; arc < out.offsets()[node + 1]; arc++) {
                int to = out.neighbors()[arc];
                if (votes[arc] > offered[to] && starts[to] == Trace.NO_NODE) {
                    offered[to] = votes[arc];
                    vias[to] = node;
                    next.push(KeyHeap.falling((double) votes[arc] / most[to]), to);
                }
            }
        }
    }
}

package io.influence.model;

import io.influence.graph.Adjacency;
import io.influence.graph.Direction;
import io.influence.graph.Graph;
import io.influence.runtime.Hash;
import io.influence.runtime.Job;

/**
 * An odd hash for each arc, of its source, its target and its place among the arcs parallel to it. Both directions
 * list parallel arcs in the same order, so they agree on every salt without a table between them.
 */
final class ArcSalts {
    static final int NODES_PER_TASK = 4096;

    private ArcSalts() {}

    static int[] of(Graph graph, Direction direction, long seed, Job job) {
        Adjacency adjacency = graph.adjacency(direction);
        int[] offsets = adjacency.offsets();
        int[] neighbors = adjacency.neighbors();
        int[] salts = job.ints(neighbors.length);
        int nodeShift = direction == Direction.FORWARD ? 32 : 0;
        job.forEachRange(graph.nodeCount(), NODES_PER_TASK, (worker, from, to) -> {
            for (int node = from; node < to; node++) {
                long hash = 0;
                int previous = -1;
                for (int arc = offsets[node]; arc < offsets[node + 1]; arc++) {
                    int neighbor = neighbors[arc];
                    long ends = ((long) node << nodeShift) | ((long) neighbor << (32 - nodeShift));
                    hash = Hash.of(neighbor == previous ? hash : seed, ends);
                    salts[arc] = (int) hash | 1;
                    previous = neighbor;
                }
            }
        });
        return salts;
    }
}

package io.influence.model;

import io.influence.graph.Adjacency;
import io.influence.graph.Direction;
import io.influence.graph.Graph;
import io.influence.runtime.Hash;
import io.influence.runtime.Job;
import io.influence.runtime.tuning.Speed;

/**
 * An odd hash for each arc, of its source, its target and its place among the arcs parallel to it. Both directions
 * list parallel arcs in the same order, so they agree on every salt without a table between them.
 */
final class ArcSalts {

    private static final long PARALLEL_STEP = Hash.of(0, 0) ^ Hash.of(0, 1);

    private ArcSalts() {}

    static int[] of(Graph graph, Direction direction, long seed, Job run) {
        Adjacency adjacency = graph.adjacency(direction);
        int[] offsets = adjacency.offsets();
        int[] neighbors = adjacency.neighbors();
        int[] salts = run.ints(neighbors.length);
        long ownFactor = direction == Direction.FORWARD ? 1L << 32 : 1;
        long neighborFactor = direction == Direction.FORWARD ? 1 : 1L << 32;
        run.forEachRange(graph.nodeCount(), Speed.NODES_PER_TASK, (worker, from, to) -> {
            for (int node = from; node < to; node++) {
                long own = node * ownFactor;
                int previous = -1;
                long parallelSeed = seed;
                for (int arc = offsets[node], end = offsets[node + 1]; arc < end; arc++) {
                    int neighbor = neighbors[arc];
                    parallelSeed = neighbor == previous ? parallelSeed + PARALLEL_STEP : seed;
                    salts[arc] = (int) Hash.of(parallelSeed, own + neighbor * neighborFactor) | 1;
                    previous = neighbor;
                }
            }
        });
        return salts;
    }
}

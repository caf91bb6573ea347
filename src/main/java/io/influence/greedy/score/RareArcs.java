package io.influence.greedy.score;

import io.influence.graph.Direction;
import io.influence.model.Instances;
import io.influence.runtime.Job;
import java.util.Arrays;

/**
 * Widens the variances of nodes whose influence hangs on rare events. A node with one unlikely arc to a hub may reach
 * only itself in every instance drawn. Its values then show no spread at all, though its true mean is well above them.
 * What its neighbours reached tells how much may have been missed.
 */
final class RareArcs {
    /** Each pass looks one arc further. */
    private static final int PASSES = 3;

    /** Only a neighbour whose mean square is this many times the node's own counts as a rare prize. */
    private static final double MUCH_LARGER = 2;

    private static final int NODES_PER_TASK = 1024;

    private RareArcs() {}

    static void widen(Instances instances, double[] means, double[] variances, Job run) {
        Instances.Arcs arcs = instances.arcs(Direction.FORWARD);
        int[] offsets = arcs.adjacency().offsets();
        int[] targets = arcs.adjacency().neighbors();
        double[] meanSquares = run.doubles(means.length);
        for (int pass = 0; pass < PASSES; pass++) {
            Arrays.setAll(meanSquares, node -> means[node] * means[node] + variances[node]);
            run.forEachRange(means.length, NODES_PER_TASK, (worker, from, to) -> {
                for (int node = from; node < to; node++) {
                    run.checkAt(node);
                    double missed = 0;
                    for (int arc = offsets[node]; arc < offsets[node + 1]; arc++) {
                        if (meanSquares[targets[arc]] > MUCH_LARGER * meanSquares[node]) {
                            double chance = arcs.filter().chance(node, arc);
                            missed += chance * (1 - chance) * meanSquares[targets[arc]];
                        }
                    }
                    variances[node] = Math.max(variances[node], missed);
                }
            });
        }
    }
}

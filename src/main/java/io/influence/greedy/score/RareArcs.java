package io.influence.greedy.score;

import io.influence.graph.Direction;
import io.influence.greedy.objective.Objective;
import io.influence.model.Instances;
import io.influence.runtime.Job;
import io.influence.runtime.Pacer;
import io.influence.runtime.math.KeyHeap;
import io.influence.runtime.tuning.Speed;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Widens the variances of nodes whose influence hangs on rare events. A node with one unlikely arc to a hub may reach
 * only itself in every instance drawn. Its values then show no spread at all, though its true mean is well above them.
 * What its neighbours reached tells how much may have been missed, and whoever reaches the node may have missed it too.
 */
final class RareArcs {
    static final int BYTES_PER_NODE = 2 * Double.BYTES;

    /** Each pass adds up the prizes from one arc further. Beyond that, only the largest is passed on. */
    private static final int PASSES = 3;

    /** A neighbour whose mean square is this many times the node's own is a prize, whatever the arc's chance. */
    private static final double MUCH_LARGER = 2;

    private RareArcs() {}

    /** By node, the variance of one instance's value that the instances may have failed to show. */
    static double[] unseen(Objective objective, double[] means, double[] variances, Job run) {
        Instances instances = objective.instances();
        Instances.Arcs arcs = instances.arcs(Direction.FORWARD);
        int[] offsets = arcs.adjacency().offsets();
        int[] targets = arcs.adjacency().neighbors();
        double[] meanSquares = run.doubles(means.length);
        double[] unseen = run.doubles(means.length);
        for (int pass = 0; pass < PASSES; pass++) {
            Arrays.setAll(meanSquares, node -> means[node] * means[node] + variances[node] + unseen[node]);
            run.forEachRange(means.length, Speed.NODES_PER_TASK, (worker, from, to) -> {
                for (int node = from; node < to; node++) {
                    run.checkAt(node);
                    double missed = 0;
                    for (int arc = offsets[node]; arc < offsets[node + 1]; arc++) {
                        double worth = objective.topWorth(targets[arc]);
                        double prize = meanSquares[targets[arc]];
                        double chance = arcs.filter().chance(node, arc);
                        double toss = chance * (1 - chance);
                        // Had the toss once gone the other way, that alone would have made the variance larger.
                        double atStake = Math.max(prize, worth * worth);
                        boolean neverShown = toss * instances.count() < RarePaths.MISSED_BELOW
                                && atStake > variances[node] * instances.count();
                        missed += toss * (neverShown ? atStake : prize > MUCH_LARGER * meanSquares[node] ? prize : 0);
                    }
                    unseen[node] = Math.max(unseen[node], missed - variances[node]);
                }
            });
        }
        passBack(instances.arcs(Direction.REVERSE), unseen, run);
        return unseen;
    }

    /** Dijkstra's algorithm, from the largest variance down. */
    private static void passBack(Instances.Arcs arcs, double[] unseen, Job run) {
        int[] offsets = arcs.adjacency().offsets();
        KeyHeap heap = new KeyHeap(run);
        IntStream.range(0, unseen.length)
                .filter(node -> unseen[node] > 0)
                .forEach(node -> heap.push(KeyHeap.falling(unseen[node]), node));
        for (Pacer pacer = new Pacer(run); !heap.isEmpty(); ) {
            int node = heap.topNode();
            int end = heap.topKey() == KeyHeap.falling(unseen[node]) ? offsets[node + 1] : offsets[node];
            heap.pop();
            pacer.expanded(end - offsets[node]);
            for (int arc = offsets[node]; arc < end; arc++) {
                int source = arcs.adjacency().neighbors()[arc];
                double passed = arcs.filter().chance(node, arc) * unseen[node];
                if (passed > unseen[source]) {
                    unseen[source] = passed;
                    heap.push(KeyHeap.falling(passed), source);
                }
            }
        }
    }
}

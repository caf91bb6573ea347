package io.influence.greedy.score;

import io.influence.graph.Direction;
import io.influence.greedy.objective.Objective;
import io.influence.model.Instances;
import io.influence.runtime.Job;
import io.influence.runtime.Pacer;
import io.influence.runtime.math.KeyHeap;
import it.unimi.dsi.fastutil.ints.IntList;

/**
 * Finds the most influence that hangs on one event too rare for the instances to show. It grows the tree of the likeliest
 * paths from the seeds, by Dijkstra's algorithm on chances. A node's <em>prize</em> is the sum, over the subtree behind it, of
 * each node's worth times the chance of its path.
 */
final class RarePaths {
    /** An event may be missed while it is expected in fewer instances than this. */
    static final double MISSED_BELOW = 4;

    private static final int NO_PARENT = -1;

    private RarePaths() {}

    /**
     * @param negligible a prize below this is of no interest
     * @param budget the most arcs to read
     */
    static double largestPrize(
            Objective objective, IntList seeds, int instances, double negligible, long budget, Job run) {
        Instances.Arcs arcs = objective.instances().arcs(Direction.FORWARD);
        int[] offsets = arcs.adjacency().offsets();
        double[] chances = run.doubles(objective.nodeCount());
        int[] parents = run.ints(chances.length);
        int[] order = run.ints(chances.length);
        KeyHeap heap = new KeyHeap(run);
        seeds.forEach((int seed) -> {
            chances[seed] = 1;
            parents[seed] = NO_PARENT;
            heap.push(KeyHeap.falling(1), seed);
        });
        double leastChance = negligible / objective.ceiling();
        int count = 0;
        for (Pacer pacer = new Pacer(run); !heap.isEmpty() && pacer.arcs() < budget; ) {
            int node = heap.topNode();
            boolean current = heap.topKey() == KeyHeap.falling(chances[node]);
            heap.pop();
            if (current) {
                order[count++] = node;
                pacer.expanded(offsets[node + 1] - offsets[node]);
                for (int arc = offsets[node]; arc < offsets[node + 1]; arc++) {
                    int target = arcs.adjacency().neighbors()[arc];
                    double chance = chances[node] * arcs.filter().chance(node, arc);
                    if (chance > Math.max(leastChance, chances[target])) {
                        chances[target] = chance;
                        parents[target] = node;
                        heap.push(KeyHeap.falling(chance), target);
                    }
                }
            }
        }
        double[] prizes = run.doubles(chances.length);
        double largest = 0;
        for (int place = count - 1; place >= 0; place--) {
            int node = order[place];
            prizes[node] += chances[node] * objective.topWorth(node);
            if (parents[node] != NO_PARENT) {
                prizes[parents[node]] += prizes[node];
            }
            // Missing a path is as much of a surprise as taking one.
            double surprise = Math.min(chances[node], 1 - chances[node]);
            if (surprise * instances < MISSED_BELOW) {
                largest = Math.max(largest, surprise / chances[node] * prizes[node]);
            }
        }
        return largest;
    }
}

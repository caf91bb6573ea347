package io.influence.greedy.score;

import io.influence.graph.Direction;
import io.influence.greedy.objective.Objective;
import io.influence.model.Instances;
import io.influence.runtime.Job;
import io.influence.runtime.Pacer;
import io.influence.runtime.math.KeyHeap;
import it.unimi.dsi.fastutil.ints.IntList;

/**
 * Finds the most influence that hangs on one event too rare for some instances to show. It grows the tree of the likeliest
 * paths from the seeds, by Dijkstra's algorithm on chances. A node's <em>prize</em> is what reaching it brings on average: the
 * worth of each node in its subtree, times the chance of the path down to that node.
 */
public final class RarePaths {
    /** An event may be missed while it is expected in fewer instances than this. */
    static final double MISSED_BELOW = 4;

    /** A path is not followed once it could not add this share of the influence even by leading to every node. */
    private static final double NEGLIGIBLE = 0.002;

    /** The tree grows no further after this many arcs, which take a few milliseconds. */
    private static final long MOST_ARCS = 200_000;

    private final Instances.Arcs arcs;
    private final int seeds;

    /** By node: the chance of its likeliest path, the summed chances of all arcs into it, and its prize. */
    private final double[] chances;

    private final double[] inflows;
    private final double[] prizes;

    /** By node: the one before it in the tree, and the place in the list of the seed at which its path starts. */
    private final int[] parents;

    private final int[] roots;

    /** The nodes of the tree, likeliest first. */
    private final int[] order;

    private int count;
    private boolean isCertain;

    /** @param influence about what the seeds have */
    public RarePaths(Objective objective, IntList seeds, double influence, Job run) {

        this.arcs = objective.instances().arcs(Direction.FORWARD);
        this.seeds = seeds.size();
        this.isCertain = !objective.instances().weightDistribution().isRandom();
        this.chances = run.doubles(objective.nodeCount());
        this.inflows = run.doubles(chances.length);
        this.prizes = run.doubles(chances.length);
        this.parents = run.ints(chances.length);
        this.roots = run.ints(chances.length);
        this.order = run.ints(chances.length);
        try (Job scratch = run.scope()) {
            grow(seeds, NEGLIGIBLE * influence / objective.ceiling(), scratch);
        }
        for (int place = count - 1; place >= 0; place--) {
            int node = order[place];
            prizes[node] += objective.topWorth(node);
            if (parents[node] != node) {
                prizes[parents[node]] += prizes[node] * chances[node] / chances[parents[node]];
            }
        }
    }

    public static long bytes(long nodes) {
        return nodes * 3 * (Double.BYTES + Integer.BYTES) + KeyHeap.peakBytes(Math.min(nodes, MOST_ARCS));
    }

    private void grow(IntList sources, double leastChance, Job run) {
        int[] offsets = arcs.adjacency().offsets();
        KeyHeap heap = new KeyHeap(run);
        for (int place = 0; place < sources.size(); place++) {
            int seed = sources.getInt(place);
            chances[seed] = 1;
            inflows[seed] = 1;
            parents[seed] = seed;
            roots[seed] = place;
            heap.push(KeyHeap.falling(1), seed);
        }
        for (Pacer pacer = new Pacer(run); !heap.isEmpty(); ) {
            int node = heap.topNode();
            boolean current = heap.topKey() == KeyHeap.falling(chances[node]);
            heap.pop();
            if (!current) {
                continue;
            }
            order[count++] = node;
            if (pacer.arcs() >= MOST_ARCS) {
                isCertain = false;
                continue;
            }
            pacer.expanded(offsets[node + 1] - offsets[node]);
            for (int arc = offsets[node]; arc < offsets[node + 1]; arc++) {
                int target = arcs.adjacency().neighbors()[arc];
                double chance = chances[node] * arcs.filter().chance(node, arc);
                isCertain &= chance == 0 || chance == 1;
                // An arc back to the node before adds nothing, since that one was reached already.
                inflows[target] += target == parents[node] ? 0 : chance * (1 - inflows[target]);
                if (chance > chances[target] && inflows[target] > leastChance) {
                    chances[target] = chance;
                    parents[target] = node;
                    roots[target] = roots[node];
                    heap.push(KeyHeap.falling(chance), target);
                }
            }
        }
    }

    /** Whether it is known that chance has no part in what the seeds reach. */
    public boolean isCertain() {
        return isCertain;
    }

    /** By the seeds' places in their list: the most influence behind that seed which so many instances may have missed. */
    public double[] largestPrizes(long instances) {
        double[] largest = new double[seeds];
        for (int place = 0; place < count; place++) {
            int node = order[place];
            // Missing a node is as much of a surprise as reaching one.
            double surprise = Math.min(inflows[node], 1 - inflows[node]);
            if (surprise * instances < MISSED_BELOW) {
                largest[roots[node]] = Math.max(largest[roots[node]], surprise * prizes[node]);
            }
        }
        return largest;
    }

    /**
     * The most influence that one arc, too rare for so many instances to show, would bring sooner than its usual path does. It
     * does not change who is reached, but it does change when, or from how far.
     */
    public double largestShortcut(long instances) {
        int[] offsets = arcs.adjacency().offsets();
        double largest = 0;
        for (int place = 0; place < count; place++) {
            int node = order[place];
            for (int arc = offsets[node]; arc < offsets[node + 1]; arc++) {
                int target = arcs.adjacency().neighbors()[arc];
                double chance = arcs.filter().chance(node, arc);
                if (chance * instances < MISSED_BELOW && parents[target] != target) {
                    largest = Math.max(largest, chances[node] * chance * prizes[target]);
                }
            }
        }
        return largest;
    }
}

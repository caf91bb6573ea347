package io.influence.greedy.score;

import io.influence.graph.Direction;
import io.influence.greedy.objective.Objective;
import io.influence.model.Instances;
import io.influence.runtime.Job;
import io.influence.runtime.Pacer;
import io.influence.runtime.math.KeyHeap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the most influence that hangs on one event too rare for some instances to show. It grows the tree of the likeliest
 * paths from the seeds, by Dijkstra's algorithm on chances. A node's <em>prize</em> is what reaching it brings on average: the
 * worth of each node in its subtree, times the chance of the path down to that node. It holds only the nodes that it meets.
 */
public final class RarePaths {
    /** An event may be missed while it is expected in fewer instances than this. */
    static final double MISSED_BELOW = 4;

    /** The tree grows no further after this many arcs, which take a few milliseconds. */
    private static final int MOST_ARCS = 100_000;

    /** A {@link Branch}, and its places in the map and the list. */
    private static final int BYTES_PER_BRANCH = 80;

    /** A node that some path leads to. */
    private static final class Branch {
        final int node;

        /** The node before it on its likeliest path; null for a seed. */
        @Nullable
        Branch parent;

        /** The place in the list of the seed at which that path starts. */
        int root;

        /** The chance of that path, and the chance that any arc into the node brings it. */
        double chance;

        double inflow;
        double prize;

        Branch(int node) {
            this.node = node;
        }
    }

    private final Instances.Arcs arcs;
    private final int seeds;
    private final Job run;
    private final Int2ObjectMap<Branch> met = new Int2ObjectOpenHashMap<>();

    /** The tree, likeliest first. The arcs of the first {@link #expanded} were followed. */
    private final List<Branch> tree = new ArrayList<>();

    private int expanded;
    private int charged;
    private boolean isCertain;

    public RarePaths(Objective objective, IntList seeds, Job run) {
        this.arcs = objective.instances().arcs(Direction.FORWARD);
        this.seeds = seeds.size();
        this.run = run;
        this.isCertain = !objective.instances().weightDistribution().isRandom();
        grow(seeds);
        for (int place = tree.size() - 1; place >= 0; place--) {
            Branch branch = tree.get(place);
            branch.prize += objective.topWorth(branch.node);
            if (branch.parent != null) {
                branch.parent.prize += branch.prize * branch.chance / branch.parent.chance;
            }
        }
    }

    /** Besides a branch for each seed. */
    public static long bytes(long nodes) {
        long branches = Math.min(nodes, 2 * MOST_ARCS);
        return 3 * branches / 2 * BYTES_PER_BRANCH + KeyHeap.peakBytes(2 * branches);
    }

    private Branch branchOf(int node) {
        Branch branch = met.get(node);
        if (branch == null) {
            if (met.size() == charged) {
                run.reserve((charged / 2 + 1L) * BYTES_PER_BRANCH);
                charged += charged / 2 + 1;
            }
            branch = new Branch(node);
            met.put(node, branch);
        }
        return branch;
    }

    private void grow(IntList sources) {
        KeyHeap heap = new KeyHeap(run);
        for (int place = 0; place < sources.size(); place++) {
            Branch seed = branchOf(sources.getInt(place));
            seed.chance = 1;
            seed.inflow = 1;
            seed.root = place;
            heap.push(KeyHeap.falling(1), seed.node);
        }
        for (Pacer pacer = new Pacer(run); !heap.isEmpty(); ) {
            Branch branch = branchOf(heap.topNode());
            boolean isCurrent = heap.topKey() == KeyHeap.falling(branch.chance);
            heap.pop();
            if (isCurrent) {
                tree.add(branch);
                if (pacer.arcs() < MOST_ARCS) {
                    expand(branch, heap, pacer);
                }
            }
        }
        isCertain &= expanded == tree.size();
    }

    private void expand(Branch branch, KeyHeap heap, Pacer pacer) {
        int first = arcs.adjacency().offsets()[branch.node];
        int degree = arcs.adjacency().degree(branch.node);
        expanded++;
        pacer.expanded(degree);
        isCertain &= degree <= MOST_ARCS;
        for (int arc = first; arc < first + Math.min(degree, MOST_ARCS); arc++) {
            Branch target = branchOf(arcs.adjacency().neighbors()[arc]);
            double chance = branch.chance * arcs.filter().chance(branch.node, arc);
            isCertain &= chance == 0 || chance == 1;
            // An arc back to the node before adds nothing, since that one was reached already.
            target.inflow += target == branch.parent ? 0 : chance * (1 - target.inflow);
            if (chance > target.chance) {
                target.chance = chance;
                target.parent = branch;
                target.root = branch.root;
                heap.push(KeyHeap.falling(chance), target.node);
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
        for (Branch branch : tree) {
            // Missing a node is as much of a surprise as reaching one.
            double surprise = Math.min(branch.inflow, 1 - branch.inflow);
            if (surprise * instances < MISSED_BELOW) {
                largest[branch.root] = Math.max(largest[branch.root], surprise * branch.prize);
            }
        }
        return largest;
    }

    /**
     * The most influence that one arc, too rare for so many instances to show, would bring sooner than its usual path does. It
     * does not change who is reached, but it does change when.
     */
    public double largestShortcut(long instances) {
        int[] offsets = arcs.adjacency().offsets();
        double largest = 0;
        for (Branch branch : tree.subList(0, expanded)) {
            for (int arc = offsets[branch.node]; arc < offsets[branch.node + 1]; arc++) {
                Branch target = met.get(arcs.adjacency().neighbors()[arc]);
                double chance = arcs.filter().chance(branch.node, arc);
                if (chance * instances < MISSED_BELOW && target != null && target.parent != null) {
                    largest = Math.max(largest, branch.chance * chance * target.prize);
                }
            }
        }
        return largest;
    }
}

package io.influence.block.cascade;

import io.influence.block.problem.BlockProblem;
import io.influence.block.problem.Items;
import io.influence.block.problem.Marks;
import io.influence.graph.Adjacency;
import io.influence.graph.Graph;
import io.influence.model.ArcFilter;
import io.influence.runtime.Job;
import io.influence.runtime.Pacer;
import io.influence.runtime.math.KeyHeap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds what a sample is likely to miss: paths that rarely work, but lead to much. It makes the tree of the likeliest path to each node,
 * by Dijkstra's algorithm, and ignores times.
 */
final class RareRoutes {
    /** Each route is tossed for millions of instances, so only this many are followed. */
    private static final int MOST_ROUTES = 16;

    /** A path with a higher chance is never rare, however small the sample. */
    private static final double LIKELIEST = 0.25;

    /** This share of a prize stands for all of it. */
    private static final double NEARLY_ALL = 0.9;

    /** In place of an arc, at a source. */
    private static final int NO_ARC = -1;

    /**
     * A path from a source.
     *
     * @param prize the mean influence that the tree has behind it
     * @param steps each of its arcs that can fail, after that arc's tail
     */
    record Route(double prize, int source, IntList steps) {}

    private final Graph graph;
    private final ArcFilter filter;
    private final double[] chances;
    private final int[] parents;
    private final int[] arcs;
    private final Marks order;
    private final KeyHeap heap;

    /** Behind a node with a lower chance there can be no prize worth finding. */
    private final double leastChance;

    private RareRoutes(BlockProblem problem, ArcFilter filter, double leastPrize, Job run) {
        this.graph = problem.graph();
        this.filter = filter;
        chances = run.doubles(graph.nodeCount());
        parents = run.ints(graph.nodeCount());
        arcs = run.ints(graph.nodeCount());
        order = new Marks(graph.nodeCount(), run);
        heap = new KeyHeap(run);
        leastChance = leastPrize / problem.totalWeight();
    }

    /** The routes past the plan that are less likely than {@code rare} and have more than the least prize, the largest first. */
    static List<Route> find(
            BlockProblem problem,
            Items items,
            ArcFilter filter,
            IntList plan,
            double rare,
            double leastPrize,
            Job run) {
        try (Job scratch = run.scope()) {
            RareRoutes tree = new RareRoutes(problem, filter, leastPrize, scratch);
            Marks removed = new Marks(items.count() + 1, scratch);
            plan.forEach((int item) -> removed.add(item - Items.NONE));
            problem.origin().nodes().forEach((int source) -> {
                if (!removed.has(items.ofNode(source) - Items.NONE)) {
                    tree.offer(source, source, NO_ARC, 1.0 / problem.origin().ways());
                }
            });
            tree.grow(items, removed, new Pacer(scratch));
            return tree.routes(Math.min(rare, LIKELIEST), leastPrize, scratch);
        }
    }

    private void grow(Items items, Marks removed, Pacer pacer) {
        Adjacency out = graph.out();
        while (!heap.isEmpty()) {
            int node = heap.topNode();
            heap.pop();
            int end = order.has(node) ? out.offsets()[node] : out.offsets()[node + 1];
            order.add(node);
            pacer.expanded(end - out.offsets()[node]);
            for (int arc = out.offsets()[node]; arc < end; arc++) {
                double chance = filter.chance(node, arc);
                if (chance > 0 && !removed.has(items.ofArc(arc) - Items.NONE)) {
                    offer(out.neighbors()[arc], node, arc, Math.max(Double.MIN_NORMAL, chances[node] * chance));
                }
            }
        }
    }

    private void offer(int node, int parent, int arc, double chance) {
        if (chance > leastChance && chance > chances[node]) {
            chances[node] = chance;
            parents[node] = parent;
            arcs[node] = arc;
            heap.push(KeyHeap.falling(chance), node);
        }
    }

    /** A route leads to the first rare node of a path, and on from there for as long as nearly all of its prize lies behind one arc. */
    private List<Route> routes(double rare, double leastPrize, Job scratch) {
        double[] prizes = scratch.doubles(graph.nodeCount());
        for (int at = order.size() - 1; at >= 0; at--) {
            int node = order.get(at);
            prizes[node] += chances[node] * graph.nodes().weight(node);
            if (arcs[node] != NO_ARC) {
                prizes[parents[node]] += prizes[node];
            }
            boolean firstRare = chances[node] < rare && (arcs[node] == NO_ARC || chances[parents[node]] >= rare);
            if (firstRare && prizes[node] > leastPrize) {
                heap.push(KeyHeap.falling(prizes[node]), node);
            }
        }
        List<Route> routes = new ArrayList<>();
        for (; !heap.isEmpty() && routes.size() < MOST_ROUTES; heap.pop()) {
            double prize = prizes[heap.topNode()];
            int node = heap.topNode();
            for (int at = 0; at < order.size(); at++) {
                int next = order.get(at);
                node = parents[next] == node && prizes[next] >= NEARLY_ALL * prize ? next : node;
            }
            IntList steps = new IntArrayList();
            for (; arcs[node] != NO_ARC; node = parents[node]) {
                if (chances[node] < chances[parents[node]]) {
                    steps.addAll(IntList.of(parents[node], arcs[node]));
                }
            }
            routes.add(new Route(prize, node, steps));
        }
        return routes;
    }
}

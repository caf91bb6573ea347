package io.influence.block.cut;

import io.influence.block.problem.BlockProblem;
import io.influence.block.problem.Items;
import io.influence.block.problem.Marks;
import io.influence.graph.Adjacency;
import io.influence.graph.Column;
import io.influence.graph.Direction;
import io.influence.graph.Graph;
import io.influence.model.ArcFilter;
import io.influence.model.Instances;
import io.influence.model.Instances.Purpose;
import io.influence.runtime.Job;
import io.influence.runtime.Pacer;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;

/**
 * The cheapest items that part all sources from every node that has weight and can be saved, over all arcs that have any chance.
 * Times and given instances are ignored: there it is a cut, but maybe not the cheapest.
 *
 * <p>For links a node is a vertex of the flow network. For nodes it is two, its entrance and its exit, and the edge between them
 * has its cost.
 */
public final class CheapestCut {
    /** The costs add up to a capacity of about 2 to this power, well below {@link FlowNetwork#UNBOUNDED} even if each counts twice. */
    private static final int TOTAL_BITS = 58;

    /** A cost of this many units is rounded by less than a part in a billion. */
    private static final double PRECISE_UNITS = 1e9;

    private final BlockProblem problem;
    private final Graph graph;
    private final Items items;
    private final Job run;
    private final ArcFilter filter;
    private final Pacer pacer;
    private final int split;
    private final boolean allPossible;

    /** The nodes that are reached whatever is removed. */
    private final Marks lost;

    private final Marks sources;

    private CheapestCut(BlockProblem problem, Items items, Job run) {
        this.problem = problem;
        this.graph = problem.graph();
        this.items = items;
        this.run = run;
        this.filter = new Instances(graph, problem.model(), Purpose.SELECTION, run)
                .arcs(Direction.FORWARD)
                .filter();
        this.pacer = new Pacer(run);
        this.allPossible = problem.keepsAllArcs() || graph.out().has(Column.INSTANCE);
        this.split = items.areLinks() ? 0 : 1;
        this.lost = new Marks(graph.nodeCount(), run);
        this.sources = new Marks(graph.nodeCount(), run);
    }

    /** What finding a cut holds, at least. */
    public static long bytes(long nodes, long arcs, boolean links) {
        return links ? FlowNetwork.bytes(nodes, arcs) : FlowNetwork.bytes(2 * nodes, nodes + arcs);
    }

    /** Empty if it takes more than this work. */
    public static Optional<IntList> of(BlockProblem problem, Items items, long mostWork, Job run) {
        try (Job scratch = run.scope()) {
            return new CheapestCut(problem, items, scratch).find(mostWork);
        }
    }

    /**
     * Capacities are whole numbers, which floating point cannot upset, but beside a huge cost small ones all round to the same. So if
     * the cut has items that were rounded coarsely, its other items are kept and the rest is solved again, on a finer scale.
     */
    private Optional<IntList> find(long mostWork) {
        findLost();
        double[] costs = run.doubles(items.haveCosts() ? items.count() : 0);
        Arrays.setAll(costs, items::cost);
        while (true) {
            double unit = unit(costs);
            Optional<IntList> found =
                    find(item -> costs.length == 0 ? 1 : Math.max(1, Math.round(costs[item] / unit)), mostWork);
            if (found.isEmpty() || costs.length == 0) {
                return found;
            }
            double coarse = 0;
            for (int item : found.get()) {
                coarse += costs[item] < PRECISE_UNITS * unit ? costs[item] : 0;
                costs[item] = costs[item] < PRECISE_UNITS * unit ? costs[item] : 0;
            }
            // No cheaper cut has an item that costs more than those together.
            double ceiling = 2 * coarse;
            Arrays.setAll(costs, item -> Math.min(costs[item], ceiling));
            if (coarse == 0 || unit(costs) >= unit) {
                return found;
            }
        }
    }

    /** The power of 2 that a capacity of 1 stands for. A free item has that capacity, so that a cut holds none that it does not need. */
    private static double unit(double[] costs) {
        int exponent = Math.getExponent(Arrays.stream(costs).sum());
        return Math.max(Double.MIN_VALUE, Math.scalb(1.0, exponent - TOTAL_BITS));
    }

    private Optional<IntList> find(IntToLongFunction capacities, long mostWork) {
        try (Job scratch = run.scope()) {
            FlowNetwork network = new FlowNetwork(graph.nodeCount() << split, this::mostEdges, scratch);
            forEachEdge(
                    node -> true,
                    (tail, head, item) -> network.add(
                            tail, head, item == Items.NONE ? FlowNetwork.UNBOUNDED : capacities.applyAsLong(item)));
            IntPredicate isSource = vertex ->
                    lost.has(vertex >> split) || (vertex == entrance(vertex >> split) && sources.has(vertex >> split));
            IntPredicate isSink = vertex -> vertex == exit(vertex >> split) && isSink(vertex >> split);
            return network.saturate(isSource, isSink, mostWork) ? Optional.of(itemsAcross(network)) : Optional.empty();
        }
    }

    private IntList itemsAcross(FlowNetwork network) {
        IntList cut = new IntArrayList();
        forEachEdge(node -> network.isBeforeCut(entrance(node)), (tail, head, item) -> {
            if (network.isBeforeCut(tail) && !network.isBeforeCut(head)) {
                assert item != Items.NONE : "only what may go is cut";
                cut.add(item);
            }
        });
        return cut;
    }

    private void findLost() {
        problem.origin().nodes().forEach((int source) -> {
            sources.add(source);
            if (items.ofNode(source) == Items.NONE) {
                lost.add(source);
            }
        });
        Adjacency out = graph.out();
        for (int at = 0; at < lost.size(); at++) {
            int node = lost.get(at);
            pacer.expanded(out.degree(node));
            for (int arc = out.offsets()[node]; arc < out.offsets()[node + 1]; arc++) {
                if (items.ofArc(arc) == Items.NONE && isPossible(node, arc)) {
                    lost.add(out.neighbors()[arc]);
                }
            }
        }
    }

    private interface LabelledEdges {
        void add(int tail, int head, int item);
    }

    private void forEachEdge(IntPredicate ofNodes, LabelledEdges edges) {
        Adjacency out = graph.out();
        for (int node = 0; node < graph.nodeCount(); node++) {
            pacer.expanded(out.degree(node));
            if (!ofNodes.test(node)) {
                continue;
            }
            if (split == 1 && !lost.has(node)) {
                edges.add(entrance(node), exit(node), items.ofNode(node));
            }
            int previous = node;
            int end = isSink(node) ? 0 : out.offsets()[node + 1];
            for (int arc = out.offsets()[node]; arc < end; arc++) {
                int head = out.neighbors()[arc];
                if (head != previous && head != node && isPossible(node, arc)) {
                    edges.add(exit(node), entrance(head), split == 1 ? Items.NONE : items.ofArc(arc));
                    previous = head;
                }
            }
        }
    }

    private boolean isPossible(int node, int arc) {
        return allPossible || (!problem.model().hasCertainArcs() && filter.chance(node, arc) > 0);
    }

    private boolean isSink(int node) {
        return graph.nodes().weight(node) > 0 && !lost.has(node);
    }

    private int mostEdges(int vertex) {
        int node = vertex >> split;
        return split
                + (vertex == entrance(node) ? graph.in().degree(node) : 0)
                + (vertex == exit(node) ? graph.out().degree(node) : 0);
    }

    private int entrance(int node) {
        return node << split;
    }

    private int exit(int node) {
        return (node << split) + split;
    }
}

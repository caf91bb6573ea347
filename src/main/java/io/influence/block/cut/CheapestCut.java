package io.influence.block.cut;

import io.influence.block.problem.Items;
import io.influence.block.problem.Marks;
import io.influence.block.problem.Problem;
import io.influence.graph.Adjacency;
import io.influence.graph.Column;
import io.influence.graph.Direction;
import io.influence.graph.Graph;
import io.influence.model.ArcFilter;
import io.influence.model.Instances;
import io.influence.model.Instances.Purpose;
import io.influence.runtime.Job;
import io.influence.runtime.Limits;
import io.influence.runtime.Pacer;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The cheapest items that part all sources from every node that has weight and can be saved, over all arcs that have any chance.
 * Times and given instances are ignored: there it is a cut, but maybe not the cheapest.
 *
 * <p>For links a node is a vertex of the flow network. For nodes it is two, its entrance and its exit, and the edge between them
 * has its cost.
 */
public final class CheapestCut {
    private final Problem problem;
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

    /** Costs are multiplied by this power of 2, and are then whole numbers that floating point cannot upset. */
    private final double scale;

    private CheapestCut(Problem problem, Items items, Job run) {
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
        double total =
                IntStream.range(0, items.count()).mapToDouble(items::cost).sum();
        // A mirrored link is two edges, and a free item has the capacity 1.
        this.scale = Math.scalb(
                1.0,
                Math.min(
                        Double.MAX_EXPONENT,
                        Math.getExponent((double) FlowNetwork.UNBOUNDED) - 4 - Math.getExponent(total)));
    }

    /** Empty if it takes more than this work. */
    public static Optional<IntList> of(Problem problem, Items items, long mostWork, Job run) {
        try (Job scratch = run.scope()) {
            return new CheapestCut(problem, items, scratch).find(mostWork);
        }
    }

    private Optional<IntList> find(long mostWork) {
        findLost();
        FlowNetwork network = new FlowNetwork(graph.nodeCount() << split, Limits.arcs(problem.size()), run);
        forEachEdge(node -> true, (tail, head, item) -> network.add(tail, head, capacity(item)));
        BitSet sinks = new BitSet();
        IntStream.range(0, graph.nodeCount()).filter(this::isSink).forEach(node -> sinks.set(exit(node)));
        IntPredicate isSource = vertex ->
                lost.has(vertex >> split) || (vertex == entrance(vertex >> split) && sources.has(vertex >> split));
        if (!network.saturate(isSource, sinks::get, mostWork)) {
            return Optional.empty();
        }
        IntList cut = new IntArrayList();
        forEachEdge(node -> network.isBeforeCut(entrance(node)), (tail, head, item) -> {
            if (network.isBeforeCut(tail) && !network.isBeforeCut(head)) {
                assert item != Items.NONE : "only what may go is cut";
                cut.add(item);
            }
        });
        return Optional.of(cut);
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

    /** Never 0, so that the cut holds no free item that it does not need. */
    private long capacity(int item) {
        return item == Items.NONE ? FlowNetwork.UNBOUNDED : Math.max(1, Math.round(items.cost(item) * scale));
    }

    private int entrance(int node) {
        return node << split;
    }

    private int exit(int node) {
        return (node << split) + split;
    }
}

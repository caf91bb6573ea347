package io.influence.block.problem;

import io.influence.graph.Adjacency;
import io.influence.runtime.Job;
import io.influence.runtime.math.Bisection;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The nodes or links that may be removed, numbered from 0 in the graph's order. Each arc has at most one item whose removal
 * closes it: the node that it enters, or its link. So the searches need not know which kind they remove.
 */
public final class Items {
    public static final int NONE = -1;

    private final Adjacency out;
    private final boolean links;

    /** By node, or for links by outgoing arc. */
    private final int[] labels;

    /** By item: its node, or its link's first arc. */
    private final int[] places;

    private final double @Nullable [] costs;
    private int count;

    public Items(BlockProblem problem, Job run) {
        BlockProblem.Removal removal = problem.removal();
        out = problem.graph().out();
        links = removal.kind() != BlockProblem.ItemKind.NODES;
        labels = run.ints(links ? problem.graph().arcCount() : problem.graph().nodeCount());
        places = run.ints(labels.length);
        costs = removal.costs() == null ? null : run.doubles(labels.length);
        if (links) {
            Arrays.fill(labels, NONE);
            for (int node = 0; node < problem.graph().nodeCount(); node++) {
                numberLinks(node, removal, run);
            }
        } else {
            if (problem.origin().known()) {
                problem.origin().nodes().forEach((int source) -> labels[source] = NONE);
            }
            for (int node = 0; node < labels.length; node++) {
                run.checkAt(node);
                boolean may = labels[node] != NONE && removal.mayGo(node);
                labels[node] = may ? add(node, node + 1, removal) : NONE;
            }
        }
    }

    private void numberLinks(int node, BlockProblem.Removal removal, Job run) {
        boolean mirrored = removal.kind() == BlockProblem.ItemKind.MIRRORED_LINKS;
        int[] neighbors = out.neighbors();
        int first = out.offsets()[node];
        boolean may = true;
        for (int arc = first, end = out.offsets()[node + 1]; arc < end; arc++) {
            run.checkAt(arc);
            int target = neighbors[arc];
            may &= removal.allowed().test(arc);
            if (arc + 1 == end || neighbors[arc + 1] != target) {
                if (mirrored && target < node) {
                    int back = Arrays.binarySearch(neighbors, out.offsets()[target], out.offsets()[target + 1], node);
                    assert back >= 0 : "a mirrored arc has a twin";
                    Arrays.fill(labels, first, arc + 1, labels[back]);
                } else if (may
                        && target != node
                        && (costs == null || IntStream.rangeClosed(first, arc).allMatch(removal::mayGo))) {
                    Arrays.fill(labels, first, arc + 1, add(first, arc + 1, removal));
                }
                first = arc + 1;
                may = true;
            }
        }
    }

    private int add(int first, int end, BlockProblem.Removal removal) {
        IntToDoubleFunction each = removal.costs();
        if (each != null && costs != null) {
            costs[count] = end - first == 1 ? each.applyAsDouble(first) : decimalSum(first, end, each);
        }
        places[count] = first;
        return count++;
    }

    private static double decimalSum(int first, int end, IntToDoubleFunction each) {
        return IntStream.range(first, end)
                .mapToObj(arc -> BigDecimal.valueOf(each.applyAsDouble(arc)))
                .reduce(BigDecimal.ZERO, BigDecimal::add)
                .doubleValue();
    }

    public int count() {
        return count;
    }

    public IntList all() {
        return IntArrayList.toList(IntStream.range(0, count));
    }

    /** The items in this order, without each that the budget does not afford on top of those before it. */
    public IntList affordable(IntList order, Goal goal) {
        IntList plan = new IntArrayList();
        double total = 0;
        for (int at = 0; at < order.size(); at++) {
            if (goal.affords(total + cost(order.getInt(at)))) {
                total += cost(order.getInt(at));
                plan.add(order.getInt(at));
            }
        }
        return plan;
    }

    public boolean areLinks() {
        return links;
    }

    public boolean haveCosts() {
        return costs != null;
    }

    /** The item that closes this outgoing arc, or {@link #NONE}. */
    public int ofArc(int arc) {
        return labels[links ? arc : out.neighbors()[arc]];
    }

    /** The item that is this node, or {@link #NONE}. */
    public int ofNode(int node) {
        return links ? NONE : labels[node];
    }

    /** The node itself, or the one that the link enters. */
    public int head(int item) {
        return links ? out.neighbors()[places[item]] : places[item];
    }

    /** The node that a link leaves. */
    public int tail(int item) {
        int[] offsets = out.offsets();
        return Bisection.first(0, offsets.length - 1, node -> offsets[node + 1] > places[item]);
    }

    public double cost(int item) {
        return costs == null ? 1 : costs[item];
    }

    public double cost(IntList plan) {
        return costs == null
                ? plan.size()
                : plan.intStream().mapToDouble(this::cost).sum();
    }

    /** An amount for each unit of the item's cost. Any amount is infinite for a free item, but none is still 0. */
    public double perCost(double amount, int item) {
        return amount == 0 ? 0 : amount / Math.abs(cost(item));
    }
}

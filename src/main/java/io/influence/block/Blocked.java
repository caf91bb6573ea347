package io.influence.block;

import io.influence.graph.Adjacency;
import io.influence.graph.Column;
import io.influence.graph.Direction;
import io.influence.graph.Graph;
import io.influence.graph.Nodes;
import io.influence.graph.column.ColumnValues.Chances;
import io.influence.model.Chance;
import io.influence.model.InstanceModel;
import io.influence.runtime.Job;
import io.influence.runtime.math.Bisection;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;

/**
 * A graph and its model with some nodes gone: they weigh nothing, and nothing reaches them. Nodes keep their numbers, and the other arcs
 * their chances. The caller keeps the blocked nodes from being candidates or seeds.
 *
 * <p>The remaining rows are copied in long runs, with nothing to sort, and the call then lets go of the whole graph's. Sharing the rows
 * and giving the blocked arcs a chance of 0 costs more: every arc then needs a stored chance, which takes as much memory as its copy, and
 * samplers can no longer skip over arcs whose chances are equal.
 */
public record Blocked(Graph graph, InstanceModel model) {
    /** The blocked nodes lose all their arcs. */
    public static Blocked of(Graph whole, InstanceModel model, IntList blocked, Job run) {
        if (blocked.isEmpty()) {
            return new Blocked(whole, model);
        }
        Adjacency out = without(whole.out(), whole.in(), blocked, blocked, run);
        Adjacency in = without(whole.in(), whole.out(), blocked, blocked, run);
        // The weighted cascade takes its chances from degrees, which have just changed, so the whole graph's chances
        // are stored.
        if (model.chance() == Chance.Rule.WEIGHTED_CASCADE && !out.has(Column.INSTANCE)) {
            return new Blocked(
                    rest(
                            whole,
                            withChances(out, Direction.FORWARD, whole, run),
                            withChances(in, Direction.REVERSE, whole, run),
                            blocked,
                            run),
                    new InstanceModel(
                            new Chance.Stored(),
                            model.diffusion(),
                            model.weights(),
                            model.simulations(),
                            model.seed()));
        }
        return new Blocked(rest(whole, out, in, blocked, run), model);
    }

    /**
     * The blocked nodes lose only the arcs into them. That is enough where all that counts is what the seeds reach. The other nodes keep
     * their in-degrees, so the weighted cascade needs no stored chances, and keeps its quick way of sampling.
     */
    public static Blocked unreachable(Graph whole, InstanceModel model, IntList blocked, Job run) {
        if (blocked.isEmpty()) {
            return new Blocked(whole, model);
        }
        Adjacency[] both = new Adjacency[2];
        run.forEach(
                both.length,
                (worker, side) -> both[side] = side == 0
                        ? without(whole.out(), whole.in(), IntList.of(), blocked, run)
                        : without(whole.in(), whole.out(), blocked, IntList.of(), run));
        return new Blocked(rest(whole, both[0], both[1], blocked, run), model);
    }

    /** The most that the result holds beyond what the whole graph did: its nodes' weights, and stored chances. */
    public static long mostBytesMore(long nodes, long arcs) {
        return nodes * Double.BYTES + 2 * arcs * Integer.BYTES;
    }

    /** Takes away the rows of some nodes, and the arcs that have some nodes as their neighbour. */
    private static Adjacency without(Adjacency arcs, Adjacency opposite, IntList rows, IntList neighbors, Job run) {
        int[] offsets = arcs.offsets();
        try (Job scratch = run.scope()) {
            scratch.reserve(arcs.neighbors().length / Byte.SIZE);
            BitSet gone = new BitSet(arcs.neighbors().length);
            rows.forEach((int node) -> gone.set(offsets[node], offsets[node + 1]));
            neighbors.forEach((int node) -> {
                for (int back = opposite.offsets()[node]; back < opposite.offsets()[node + 1]; back++) {
                    run.checkAt(back);
                    int row = opposite.neighbors()[back];
                    int first = Bisection.first(offsets[row], offsets[row + 1], arc -> arcs.neighbors()[arc] >= node);
                    // Parallel arcs come here once each, and the first time takes them all.
                    for (int arc = first;
                            arc < offsets[row + 1] && arcs.neighbors()[arc] == node && !gone.get(arc);
                            arc++) {
                        gone.set(arc);
                    }
                }
            });
            return arcs.without(gone, run);
        }
    }

    /** Gives the arcs the chances that the weighted cascade gave them in the whole graph. */
    private static Adjacency withChances(Adjacency arcs, Direction direction, Graph whole, Job run) {
        // A graph that looks back in time has its arcs turned round, but not their chances.
        Direction sharing = whole.timing().backward() ? Direction.FORWARD : Direction.REVERSE;
        Chances chances = new Chances(run.ints(arcs.neighbors().length));
        for (int node = 0; node < whole.nodeCount(); node++) {
            for (int arc = arcs.offsets()[node]; arc < arcs.offsets()[node + 1]; arc++) {
                run.checkAt(arc);
                chances.set(
                        arc,
                        1.0 / whole.adjacency(sharing).degree(direction == sharing ? node : arcs.neighbors()[arc]));
            }
        }
        return arcs.withChances(chances);
    }

    private static Graph rest(Graph whole, Adjacency out, Adjacency in, IntList blocked, Job run) {
        Nodes nodes = whole.nodes();
        double[] weights = run.doubles(nodes.count());
        Arrays.setAll(weights, nodes::weight);
        blocked.forEach((int node) -> weights[node] = 0);
        return new Graph(new Nodes(weights.length, weights, nodes::name), out, in, whole.timing());
    }
}

package io.influence.block.pieces;

import io.influence.block.problem.BlockProblem;
import io.influence.block.problem.Items;
import io.influence.graph.Adjacency;
import io.influence.graph.Direction;
import io.influence.model.ArcFilter;
import io.influence.model.Instances;
import io.influence.runtime.Hash;
import io.influence.runtime.Job;
import io.influence.runtime.Limits;
import io.influence.runtime.math.Bisection;

/**
 * A graph without its directions and times, in compressed sparse rows. Its <em>vertices</em> are the nodes, and one in the middle of each
 * link that may go, so that every item is a vertex. Each edge is tossed once for each of up to 64 <em>worlds</em>.
 */
final class Network {
    /** An edge is in the rows of both its ends. */
    static final int BYTES_PER_EDGE = 2 * (Integer.BYTES + Long.BYTES);

    final int[] offsets;
    final int[] neighbors;

    /** By edge, a bit for each world in which it works. */
    final long[] worlds;

    /** By vertex: its item or {@link Items#NONE}, its weight, and 1 if it is a possible source. */
    final int[] itemOf;

    final double[] weights;
    final int[] sources;
    final Items items;

    /** The number of possible sources. */
    final int ways;

    final long seed;

    private final Adjacency out;
    private final ArcFilter filter;
    private final boolean oneWayLinks;
    private final Job run;
    private boolean symmetric = true;

    private interface Edges {
        void add(int one, int other, double chance);
    }

    Network(BlockProblem problem, Items items, int worldCount, Job run) {
        this.items = items;
        this.run = run;
        seed = problem.model().seed();
        ways = problem.origin().ways();
        out = problem.graph().out();
        oneWayLinks = problem.removal().kind() == BlockProblem.ItemKind.LINKS;
        int nodes = problem.graph().nodeCount();
        int count = Limits.arcs((long) nodes + (items.areLinks() ? items.count() : 0));
        itemOf = run.ints(count);
        weights = run.doubles(count);
        sources = run.ints(count);
        for (int vertex = 0; vertex < count; vertex++) {
            itemOf[vertex] = vertex < nodes ? items.ofNode(vertex) : vertex - nodes;
            weights[vertex] = vertex < nodes ? problem.graph().nodes().weight(vertex) : 0;
        }
        problem.origin().nodes().forEach((int source) -> sources[source] = 1);
        filter = new Instances(problem.graph(), problem.model(), Instances.Purpose.SELECTION, run)
                .arcs(Direction.FORWARD)
                .filter();
        offsets = run.ints(count + 1);
        forEachEdge((one, other, chance) -> {
            offsets[one]++;
            offsets[other]++;
        });
        for (int vertex = 0; vertex < count; vertex++) {
            offsets[vertex + 1] = Limits.arcs((long) offsets[vertex + 1] + offsets[vertex]);
        }
        neighbors = run.ints(offsets[count]);
        worlds = run.longs(offsets[count]);
        forEachEdge((one, other, chance) -> {
            long working = toss(chance, worldCount, Hash.of(~seed, offsets[one]));
            neighbors[--offsets[one]] = other;
            worlds[offsets[one]] = working;
            neighbors[--offsets[other]] = one;
            worlds[offsets[other]] = working;
        });
    }

    /** An edge works in as near to its share of the worlds as it can, so that none looks weak or strong by luck. */
    private static long toss(double chance, int worldCount, long seed) {
        int wanted = (int) (chance * worldCount + Hash.fraction(Hash.of(seed, -1)));
        long working = 0;
        for (int world = 0; wanted > 0; world++) {
            if (Hash.below(Hash.of(seed, world), worldCount - world) < wanted) {
                working |= 1L << world;
                wanted--;
            }
        }
        return working;
    }

    /** Two nodes have one edge, with the chance of the likelier direction, unless each direction is a link of its own. */
    private void forEachEdge(Edges edges) {
        int nodes = out.offsets().length - 1;
        for (int node = 0; node < nodes; node++) {
            int previous = node;
            for (int arc = out.offsets()[node]; arc < out.offsets()[node + 1]; arc++) {
                run.checkAt(arc);
                int head = out.neighbors()[arc];
                if (head != previous && head != node) {
                    addEdge(node, head, items.areLinks() ? items.ofArc(arc) : Items.NONE, edges);
                }
                previous = head;
            }
        }
    }

    private void addEdge(int tail, int head, int link, Edges edges) {
        double there = chance(tail, head);
        double back = oneWayLinks ? 0 : chance(head, tail);
        symmetric &= there == back;
        if (there > back || (there > 0 && there == back && tail < head)) {
            if (link == Items.NONE) {
                edges.add(tail, head, there);
            } else {
                edges.add(tail, vertexOf(link), there);
                edges.add(vertexOf(link), head, 1);
            }
        }
    }

    /** That any arc from the tail to the head works. */
    private double chance(int tail, int head) {
        int end = out.offsets()[tail + 1];
        double allFail = 1;
        for (int arc = Bisection.first(out.offsets()[tail], end, at -> out.neighbors()[at] >= head);
                arc < end && out.neighbors()[arc] == head;
                arc++) {
            allFail *= 1 - filter.chance(tail, arc);
        }
        return 1 - allFail;
    }

    /** Whether each edge had the same chance in both directions. */
    boolean isSymmetric() {
        return symmetric;
    }

    int count() {
        return itemOf.length;
    }

    long size() {
        return (long) count() + neighbors.length;
    }

    int degree(int vertex) {
        return offsets[vertex + 1] - offsets[vertex];
    }

    double cost(int vertex) {
        return items.cost(itemOf[vertex]);
    }

    int vertexOf(int item) {
        return items.areLinks() ? count() - items.count() + item : items.head(item);
    }
}

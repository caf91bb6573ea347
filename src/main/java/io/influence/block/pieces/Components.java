package io.influence.block.pieces;

import io.influence.block.problem.Judge;
import io.influence.block.problem.Marks;
import io.influence.runtime.Job;
import io.influence.runtime.Limits;
import io.influence.runtime.Pacer;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The connected components that a plan leaves of each world of a {@link Network}, in a union-find. An outbreak is taken to be its source's
 * component. So a component adds its possible sources times its weight, and one world judges all sources at once.
 */
final class Components implements Judge {
    /** In each world. */
    static final int BYTES_PER_VERTEX = 2 * Integer.BYTES + Double.BYTES;

    private final Network network;
    private final int worldCount;
    private final boolean sure;

    /** The number of worlds times that of the possible sources. */
    private final double outbreaks;

    private final Pacer pacer;
    private final Marks roots;
    private final boolean[] removed;

    /** These three have a place for each vertex in each world. The last two hold for roots. */
    private final int[] parents;

    private final int[] sources;
    private final double[] weights;
    private double total;

    /** With a count of 1, the one world has every edge. */
    Components(Network network, int worldCount, Job run) {
        this.network = network;
        this.worldCount = worldCount;
        sure = worldCount == 1;
        outbreaks = (double) worldCount * network.ways;
        pacer = new Pacer(run);
        roots = new Marks(network.count(), run);
        run.reserveArray(network.count(), 1);
        removed = new boolean[network.count()];
        parents = run.ints(Limits.arcs((long) network.count() * worldCount));
        sources = run.ints(parents.length);
        weights = run.doubles(parents.length);
    }

    @Override
    public long work() {
        return pacer.arcs();
    }

    @Override
    public PlanProfile profile(IntList plan) {
        double[] influence = new double[plan.size() + 1];
        influence[plan.size()] = remaining(plan);
        for (int place = plan.size() - 1; place >= 0; place--) {
            restore(plan.getInt(place));
            influence[place] = influence();
        }
        return new PlanProfile(influence, new double[influence.length]);
    }

    @Override
    public Harms harms(IntList plan) {
        return new Harms(
                remaining(plan), plan.intStream().mapToDouble(this::harm).toArray());
    }

    /** It leaves the components as those of this plan. */
    @Override
    public double remaining(IntList plan) {
        Arrays.fill(removed, true);
        total = 0;
        BitSet gone = new BitSet();
        plan.forEach((int item) -> gone.set(network.vertexOf(item)));
        for (int vertex = 0; vertex < removed.length; vertex++) {
            if (!gone.get(vertex)) {
                total += join(vertex, true);
            }
        }
        return influence();
    }

    /** Whether one component still makes up most of what there was, in the first world. */
    boolean leavesGiant(IntList plan) {
        double before = remaining(IntList.of());
        remaining(plan);
        double largest = 0;
        for (int vertex = 0; vertex < removed.length; vertex++) {
            int place = vertex * worldCount;
            largest = removed[vertex] ? largest : Math.max(largest, sources[place] * weights[place]);
        }
        return 2 * largest * worldCount > before * outbreaks;
    }

    /** The work of one pass over all worlds. */
    long size() {
        return network.size() * worldCount;
    }

    double influence() {
        return total / outbreaks;
    }

    /** How much more is reached if this removed item is given back. */
    double harm(int item) {
        return join(network.vertexOf(item), false) / outbreaks;
    }

    void restore(int item) {
        total += join(network.vertexOf(item), true);
    }

    /** What the total gains if the vertex joins the components around it. */
    private double join(int vertex, boolean forGood) {
        double gained = 0;
        for (int world = 0; world < worldCount; world++) {
            pacer.expanded(network.degree(vertex));
            roots.clear();
            for (int edge = network.offsets[vertex]; edge < network.offsets[vertex + 1]; edge++) {
                if (!removed[network.neighbors[edge]] && (sure || (network.worlds[edge] >> world & 1) == 1)) {
                    roots.add(root(network.neighbors[edge], world));
                }
            }
            gained += joinRoots(vertex, world, forGood);
        }
        removed[vertex] = !forGood;
        return gained;
    }

    private double joinRoots(int vertex, int world, boolean forGood) {
        int count = network.sources[vertex];
        double weight = network.weights[vertex];
        double gained = count * weight;
        int largest = vertex;
        double largestWeight = -1;
        for (int at = 0; at < roots.size(); at++) {
            int place = roots.get(at) * worldCount + world;
            gained += count * weights[place] + weight * sources[place];
            count += sources[place];
            weight += weights[place];
            if (weights[place] > largestWeight) {
                largest = roots.get(at);
                largestWeight = weights[place];
            }
        }
        if (forGood) {
            roots.add(vertex);
            for (int at = 0; at < roots.size(); at++) {
                int place = roots.get(at) * worldCount + world;
                parents[place] = largest;
                sources[place] = count;
                weights[place] = weight;
            }
        }
        return gained;
    }

    /** The vertex that stands for this one's component. */
    private int root(int vertex, int world) {
        int at = vertex;
        for (int parent = parents[at * worldCount + world]; parent != at; parent = parents[at * worldCount + world]) {
            parents[at * worldCount + world] = parents[parent * worldCount + world];
            at = parents[at * worldCount + world];
        }
        return at;
    }
}

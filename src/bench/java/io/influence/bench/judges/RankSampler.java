package io.influence.bench.judges;

import io.influence.bench.workloads.ArcsBySource;
import io.influence.bench.workloads.EdgeList;
import io.influence.bench.workloads.Settings;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;

/**
 * Estimates influence under reverse rank with inverse decay, on graphs too large for {@link RankJudge}.
 *
 * <p>A seed that is a node's r-th nearest is worth 1/r to it. So this takes a random node and a random depth that is r or
 * more with chance 1/r, and looks for a seed among that many nearest nodes. The chance of finding one is then just what the
 * best seed is worth, and the average search settles only about ln(nodes) nodes.
 */
final class RankSampler implements InstanceJudge {
    private static final int NODES_PER_INSTANCE = 2048;

    private final ArcsBySource incoming;
    private final boolean storedLengths;
    private final boolean randomLengths;

    private record Reached(int node, double distance) {}

    RankSampler(EdgeList edges, Settings settings) {
        incoming = new ArcsBySource(edges.reversed());
        storedLengths = settings.map().containsKey("relationshipWeightProperty");
        randomLengths = settings.text("weightDistribution", "fixed").equals("exponential");
    }

    @Override
    public boolean isRandom() {
        return true;
    }

    @Override
    public double influence(int instance, List<Integer> seeds) {
        var random = new SplittableRandom(instance);
        var isSeed = new IntOpenHashSet(seeds);
        int found = 0;
        for (int i = 0; i < NODES_PER_INSTANCE; i++) {
            int node = random.nextInt(incoming.nodeCount());
            double depth = 1 / (1 - random.nextDouble());
            found += hasSeedWithin(node, depth, isSeed, Luck.of(random.nextLong())) ? 1 : 0;
        }
        return (double) found * incoming.nodeCount() / NODES_PER_INSTANCE;
    }

    /** Nodes that are as near as the seed count towards its rank, so the search goes on until it has passed them all. */
    private boolean hasSeedWithin(int start, double depth, IntOpenHashSet isSeed, Luck luck) {
        var settled = new IntOpenHashSet();
        var queue = new PriorityQueue<Reached>(Comparator.comparingDouble(Reached::distance));
        queue.add(new Reached(start, 0));
        double seedDistance = Double.POSITIVE_INFINITY;
        while (!queue.isEmpty() && queue.element().distance <= seedDistance) {
            Reached next = queue.remove();
            if (!settled.add(next.node)) {
                continue;
            }
            if (settled.size() > depth) {
                return false;
            }
            if (isSeed.contains(next.node)) {
                seedDistance = next.distance;
            }
            for (int arc = incoming.first[next.node]; arc < incoming.first[next.node + 1]; arc++) {
                double length =
                        (storedLengths ? incoming.weights[arc] : 1) * (randomLengths ? luck.exponential(arc) : 1);
                queue.add(new Reached(incoming.targets[arc], next.distance + length));
            }
        }
        return seedDistance < Double.POSITIVE_INFINITY;
    }
}

package io.influence.bench.judges;

import io.influence.bench.workloads.ArcsBySource;
import io.influence.bench.workloads.EdgeList;
import java.util.SplittableRandom;

/**
 * Every node's own influence under weighted cascade, by plain reverse sampling: in each round every node looks, with fresh
 * coins, for the nodes that reach it. A value v is then off by about 1 / sqrt(v * rounds) of itself.
 */
public final class OwnInfluences {
    private OwnInfluences() {}

    public static double[] underWeightedCascade(EdgeList edges, int rounds) {
        var incoming = new ArcsBySource(edges.reversed());
        var random = new SplittableRandom(1);
        double[] influences = new double[edges.nodeCount()];
        boolean[] found = new boolean[edges.nodeCount()];
        int[] queue = new int[edges.nodeCount()];
        for (int root = 0; root < influences.length; root++) {
            for (int round = 0; round < rounds; round++) {
                int size = search(incoming, root, random, found, queue);
                for (int i = 0; i < size; i++) {
                    found[queue[i]] = false;
                    influences[queue[i]] += 1.0 / rounds;
                }
            }
        }
        return influences;
    }

    private static int search(ArcsBySource incoming, int root, SplittableRandom random, boolean[] found, int[] queue) {
        int size = 0;
        queue[size++] = root;
        found[root] = true;
        for (int head = 0; head < size; head++) {
            int first = incoming.first[queue[head]];
            int end = incoming.first[queue[head] + 1];
            if (first == end) {
                continue;
            }
            // The gaps between kept arcs follow a geometric law, so one draw skips to the next.
            double logOfMiss = Math.log1p(-1.0 / (end - first));
            for (long arc = first + gap(random, logOfMiss); arc < end; arc += 1 + gap(random, logOfMiss)) {
                int source = incoming.targets[(int) arc];
                if (!found[source]) {
                    found[source] = true;
                    queue[size++] = source;
                }
            }
        }
        return size;
    }

    private static long gap(SplittableRandom random, double logOfMiss) {
        return (long) (Math.log(1 - random.nextDouble()) / logOfMiss);
    }
}

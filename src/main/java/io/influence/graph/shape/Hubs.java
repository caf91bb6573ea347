package io.influence.graph.shape;

import io.influence.graph.Graph;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/** Finds the few nodes that are best connected, in one pass. */
public final class Hubs {
    private Hubs() {}

    /** Up to {@code count} of the nodes that most paths pass through, to judge by their degrees; best first. */
    public static int[] through(int count, Graph graph) {
        return best(
                count,
                graph.nodeCount(),
                node -> (double) graph.in().degree(node) * graph.out().degree(node));
    }

    /** Up to {@code count} of the allowed nodes with the most arcs out, best first. */
    public static int[] from(int count, Graph graph, IntPredicate allowed) {
        return best(
                count,
                graph.nodeCount(),
                node -> allowed.test(node) ? graph.out().degree(node) : 0);
    }

    private static int[] best(int count, int nodes, IntToDoubleFunction score) {
        int[] best = new int[count];
        double[] scores = new double[count];
        int size = 0;
        for (int node = 0; node < nodes; node++) {
            double own = score.applyAsDouble(node);
            if (own > scores[count - 1]) {
                int at = count - 1;
                for (; at > 0 && scores[at - 1] < own; at--) {
                    best[at] = best[at - 1];
                    scores[at] = scores[at - 1];
                }
                best[at] = node;
                scores[at] = own;
                size = Math.min(count, size + 1);
            }
        }
        return Arrays.copyOf(best, size);
    }
}

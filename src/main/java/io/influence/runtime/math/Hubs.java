package io.influence.runtime.math;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Finds the few nodes that are best by some cheap measure, in one pass. */
public final class Hubs {
    private Hubs() {}

    /** Up to {@code count} nodes with a score above 0, best first. */
    public static int[] best(int count, int nodes, IntToDoubleFunction score) {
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

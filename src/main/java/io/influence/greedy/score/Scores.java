package io.influence.greedy.score;

import io.influence.runtime.Job;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** The candidates' scores: the mean gain over the instances, and its standard error, which is NaN where it cannot be known. */
public final class Scores {
    private final double[] influences;
    private final double[] standardErrors;
    private final int[] order;

    /** The arrays are by node. */
    Scores(double[] influences, double[] standardErrors, BitSet candidates, Job run) {
        this.influences = influences;
        this.standardErrors = standardErrors;
        run.reserveArray(candidates.cardinality(), Integer.BYTES);
        this.order = candidates.stream().toArray();
        IntArrays.quickSort(order, (left, right) -> {
            run.checkAt(left);
            return influences[left] == influences[right]
                    ? Integer.compare(left, right)
                    : Double.compare(influences[right], influences[left]);
        });
    }

    /** Of equal ones, the lowest node goes first. */
    public IntStream bestFirst() {
        return Arrays.stream(order);
    }

    public double influence(int node) {
        return influences[node];
    }

    public double standardError(int node) {
        return standardErrors[node];
    }

    /** Whether there are candidates, and none of them gains anything. */
    public boolean areAllZero() {
        return order.length > 0 && influences[order[0]] == 0;
    }

    /** How many candidates score 0 although chance could give them more. */
    public long doubtfulZeros() {
        return bestFirst()
                .filter(node -> influences[node] == 0 && standardErrors[node] > 0)
                .count();
    }
}

package io.influence.model;

import java.util.Arrays;

/**
 * One element's best utilities, and what another seed would add to them. A thread keeps one and refills it for each
 * element that it looks at.
 */
public final class Digest {
    private final double[] weights;

    /**
     * {@code weights[i] - weights[i + 1]}. The aggregate equals the sum, over i, of this step times the total of the
     * i + 1 best utilities.
     */
    private final double[] steps;

    /** Falling, padded with zeros. */
    private final double[] best;

    public Digest(Aggregation aggregation) {
        weights =
                aggregation.weights().stream().mapToDouble(Double::doubleValue).toArray();
        steps = new double[weights.length];
        best = new double[weights.length];
        Arrays.setAll(steps, i -> weights[i] - (i + 1 < weights.length ? weights[i + 1] : 0));
    }

    public void clear() {
        Arrays.fill(best, 0);
    }

    /** Overwrites one place, for callers that refill all of them in order. */
    public void set(int place, double utility) {
        best[place] = utility;
    }

    public void add(double utility) {
        int place = best.length - 1;
        if (utility <= best[place]) {
            return;
        }
        for (; place > 0 && best[place - 1] < utility; place--) {
            best[place] = best[place - 1];
        }
        best[place] = utility;
    }

    /**
     * The gain from one more seed. No term is negative, so rounding can neither invent a gain nor make a better seed
     * gain less, as a difference of two aggregates could.
     */
    public double marginal(double utility) {
        double gain = 0;
        for (int i = best.length - 1; i >= 0 && utility > best[i]; i--) {
            gain += steps[i] * (utility - best[i]);
        }
        return gain;
    }

    public double value() {
        double value = 0;
        for (int i = 0; i < best.length; i++) {
            value += weights[i] * best[i];
        }
        return value;
    }
}

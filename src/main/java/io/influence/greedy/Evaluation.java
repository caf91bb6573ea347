package io.influence.greedy;

import java.util.Arrays;
import java.util.OptionalDouble;

/** The mean influence over instances. Its standard error is 0 with nothing random, and unknown from one random draw. */
public record Evaluation(double influence, OptionalDouble standardError) {
    /** From the influence in each instance. */
    static Evaluation of(double[] totals, boolean random) {
        double mean = Arrays.stream(totals).sum() / totals.length;
        if (!random) {
            return new Evaluation(mean, OptionalDouble.of(0));
        }
        if (totals.length == 1) {
            return new Evaluation(mean, OptionalDouble.empty());
        }
        double squares = Arrays.stream(totals)
                .map(total -> (total - mean) * (total - mean))
                .sum();
        return new Evaluation(mean, OptionalDouble.of(Math.sqrt(squares / (totals.length - 1) / totals.length)));
    }
}

package io.influence.runtime.math;

import java.util.Arrays;

/** The mean of independent draws, and its standard error, which is NaN for a single one. */
public record Mean(double value, double standardError) {
    public static Mean of(double[] draws) {
        double mean = Arrays.stream(draws).sum() / draws.length;
        double squares =
                Arrays.stream(draws).map(draw -> (draw - mean) * (draw - mean)).sum();
        return new Mean(mean, Math.sqrt(squares / (draws.length - 1) / draws.length));
    }
}

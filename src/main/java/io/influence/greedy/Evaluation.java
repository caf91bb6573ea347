package io.influence.greedy;

import java.util.OptionalDouble;

/** The mean influence over instances. Its standard error is 0 only if it is exact, and unknown from one random draw. */
public record Evaluation(double influence, OptionalDouble standardError) {
    /** Where there is nothing to gain, any set has all of it. */
    static double share(double influence, double ceiling) {
        return ceiling > 0 ? Math.min(1, influence / ceiling) : 1;
    }
}

package io.influence.greedy.pick;

/**
 * How a {@link Skim} decides.
 *
 * @param sketchSize the samples that an estimate needs to be trusted; 0 for no sampling
 * @param verifies whether to make sure of each pick, within an {@link Allowance}
 * @param tolerance a pick is good enough if no candidate can beat it by more than this factor
 */
public record Method(int sketchSize, boolean verifies, double tolerance) {
    /** A bound three standard errors above a trusted estimate is this much above it. */
    public static Method skim(int sketchSize, boolean verifies) {
        return new Method(sketchSize, verifies, 1 + 3 / Math.sqrt(sketchSize));
    }

    public static Method greedy(double epsilon) {
        return new Method(0, false, 1 / (1 - epsilon));
    }

    boolean samples() {
        return sketchSize > 0;
    }
}

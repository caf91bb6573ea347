package io.influence.model;

/** What an arc's stored weight is multiplied by in one instance: a Weibull draw of scale 1 and this shape. */
public record WeightDistribution(double shape) {
    /** As the shape grows, the draws close in on 1. */
    public static final WeightDistribution FIXED = new WeightDistribution(Double.POSITIVE_INFINITY);

    public static final WeightDistribution EXPONENTIAL = new WeightDistribution(1);

    public boolean isRandom() {
        return Double.isFinite(shape);
    }

    /** The factor at a 32-bit quantile, counted from 0. */
    public double factor(long quantile) {
        return StrictMath.pow(-StrictMath.log1p(-(quantile + 0.5) * 0x1p-32), 1 / shape);
    }

    /** A bound on the sum of this many factors. Draws pass it with a chance too small to ever see. */
    public double largestSum(double count) {
        // The mean is Γ(1 + 1 / shape), which Stirling's formula bounds.
        double power = Math.max(1, 1 / shape);
        double mean = Math.E * Math.sqrt(power) * Math.pow(power / Math.E, power);
        return Math.min(count * largestFactor(), 2 * count * mean + 64 * largestFactor());
    }

    public double largestFactor() {
        return factor(0xFFFF_FFFFL);
    }
}

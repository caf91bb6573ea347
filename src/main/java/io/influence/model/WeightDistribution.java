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
    double factor(long quantile) {
        return StrictMath.pow(-StrictMath.log1p(-(quantile + 0.5) * 0x1p-32), 1 / shape);
    }

    public double largestFactor() {
        return factor(0xFFFF_FFFFL);
    }
}

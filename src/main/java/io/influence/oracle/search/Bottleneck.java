package io.influence.oracle.search;

/**
 * A path is as good as its weakest arc, and no better than the cap. Non-negative doubles are in the same order as their
 * bit patterns, read as longs. So the key is the cap's pattern minus the weight's: smaller for a stronger path, and exact.
 */
public record Bottleneck(double cap, boolean followsPaths) implements Metric {
    public static Bottleneck ofPaths(double cap) {
        return new Bottleneck(cap, /* followsPaths= */ true);
    }

    public static Bottleneck ofSingleArcs(double cap) {
        return new Bottleneck(cap, /* followsPaths= */ false);
    }

    @Override
    public long extend(long key, double weight) {
        return Math.max(key, limit() - Double.doubleToRawLongBits(weight));
    }

    @Override
    public long limit() {
        return Double.doubleToRawLongBits(cap);
    }

    public double weight(long key) {
        return Double.longBitsToDouble(limit() - key);
    }
}

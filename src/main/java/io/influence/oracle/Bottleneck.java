package io.influence.oracle;

/**
 * A path is as good as its weakest arc, and no better than the cap. The bits of non-negative doubles are in the order
 * of their values, so the key is a weight's distance from the cap in bits, and nothing is rounded.
 */
record Bottleneck(double cap, boolean followsPaths) implements Metric {
    static Bottleneck ofPaths(double cap) {
        return new Bottleneck(cap, true);
    }

    static Bottleneck ofSingleArcs(double cap) {
        return new Bottleneck(cap, false);
    }

    @Override
    public long extend(long key, double weight) {
        return Math.max(key, limit() - Double.doubleToRawLongBits(weight));
    }

    @Override
    public long limit() {
        return Double.doubleToRawLongBits(cap);
    }

    double weight(long key) {
        return Double.longBitsToDouble(limit() - key);
    }
}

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
    public void extend(long key, double[] weights, int count, long[] keys) {
        long capBits = limit();
        for (int i = 0; i < count; i++) {
            keys[i] = Math.max(key, capBits - Double.doubleToRawLongBits(weights[i]));
        }
    }

    @Override
    public long limit() {
        return Double.doubleToRawLongBits(cap);
    }

    double weight(long key) {
        return Double.longBitsToDouble(limit() - key);
    }
}

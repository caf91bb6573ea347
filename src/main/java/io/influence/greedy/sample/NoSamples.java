package io.influence.greedy.sample;

import io.influence.greedy.coverage.Coverage;
import java.util.function.IntConsumer;

/** Samples that know nothing, so that a picker must measure every candidate: that makes it plain lazy greedy. */
public record NoSamples(Coverage coverage) implements Samples {
    @Override
    public double certainGain(int item) {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public int smallGains(int item) {
        return 0;
    }

    @Override
    public void forEachItemFrom(double estimate, IntConsumer action) {
        throw new UnsupportedOperationException("Without samples, no item has an estimate");
    }

    @Override
    public double trustedEstimate() {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public boolean deepen(double bestEstimate) {
        return false;
    }

    @Override
    public boolean halve() {
        return false;
    }

    @Override
    public double threshold() {
        return Double.MAX_VALUE;
    }

    @Override
    public boolean isComplete() {
        return false;
    }

    @Override
    public long size() {
        return 0;
    }

    @Override
    public long work() {
        return 0;
    }

    @Override
    public long halvingCost() {
        return Long.MAX_VALUE;
    }
}

package io.influence.greedy.sample;

/**
 * Where in the {@link ElementOrder} the sampled elements end, at one τ, for those of a given gain. Most elements have the
 * same gain as the one before, so the last answer is kept. For one thread.
 */
final class Cutoff {
    private final ElementOrder order;
    private double threshold;
    private double lastGain;
    private long lastPosition;

    Cutoff(ElementOrder order) {
        this.order = order;
    }

    Cutoff at(double newThreshold) {
        if (newThreshold != threshold) {
            threshold = newThreshold;
            lastGain = 0;
            lastPosition = 0;
        }
        return this;
    }

    /** The elements with this gain that come before the result count as τ. A gain above τ never does. */
    long ofSmall(double gain) {
        if (gain != lastGain) {
            lastGain = gain;
            lastPosition = gain > threshold ? 0 : order.positionAfter(gain / threshold);
        }
        return lastPosition;
    }
}

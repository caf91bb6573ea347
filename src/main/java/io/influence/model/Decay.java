package io.influence.model;

/** A function that never rises, from a distance or a rank to a utility. The horizon may be infinite. */
public record Decay(Shape shape, double rate, double horizon) {
    /** The formula inside the horizon. */
    public enum Shape {
        THRESHOLD,
        EXPONENTIAL,
        HARMONIC,
        INVERSE,
        /** Falls to 0 at the horizon, which must be above 0. An infinite one is yet to be set from the graph. It has no rate. */
        LINEAR
    }

    public boolean lacksHorizon() {
        return shape == Shape.LINEAR && Double.isInfinite(horizon);
    }

    public double at(double x) {
        return x > horizon ? 0 : insideHorizon(x);
    }

    /** Beyond this, the decay is 0: by the horizon, or because a double cannot hold so little. */
    public double reach() {
        double underflow = 1 - Math.log(Double.MIN_VALUE);
        return shape == Shape.EXPONENTIAL ? Math.min(horizon, underflow / rate) : horizon;
    }

    /** For callers that apply the horizon themselves, in exact arithmetic. */
    public double insideHorizon(double x) {
        return switch (shape) {
            case THRESHOLD -> 1;
            case EXPONENTIAL -> Math.exp(-rate * x);
            case HARMONIC -> 1 / (1 + rate * x);
            case INVERSE -> 1 / Math.max(1, rate * x);
            case LINEAR -> Math.max(0, 1 - x / horizon);
        };
    }
}

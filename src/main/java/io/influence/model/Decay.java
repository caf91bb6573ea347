package io.influence.model;

/** A function that never rises, from a distance or a rank to a utility. The horizon may be infinite. */
public record Decay(Shape shape, double rate, double horizon) {
    /** The formula inside the horizon. */
    public enum Shape {
        THRESHOLD,
        EXPONENTIAL,
        HARMONIC,
        INVERSE
    }

    public double at(double x) {
        return x > horizon ? 0 : insideHorizon(x);
    }

    /** For callers that apply the horizon themselves, in exact arithmetic. */
    public double insideHorizon(double x) {
        return switch (shape) {
            case THRESHOLD -> 1;
            case EXPONENTIAL -> Math.exp(-rate * x);
            case HARMONIC -> 1 / (1 + rate * x);
            case INVERSE -> 1 / Math.max(1, rate * x);
        };
    }
}

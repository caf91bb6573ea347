package io.influence.model;

import java.util.List;

/**
 * The weights of a node's best utilities, best first. They start at 1 and never rise, which is what makes influence
 * submodular. Trailing zeros are dropped, so that {@link #depth} is the number of seeds that can matter to a node.
 */
public record Aggregation(List<Double> weights) {
    public static final Aggregation MAX = new Aggregation(List.of(1.0));

    public Aggregation {
        if (!isSubmodular(weights)) {
            throw new IllegalArgumentException("Weights must start at 1, never rise and stay at least 0: " + weights);
        }
        weights = weights.stream().filter(weight -> weight > 0).toList();
    }

    public static boolean isSubmodular(List<Double> weights) {
        double previous = 1;
        for (double weight : weights) {
            if (!(weight >= 0 && weight <= previous)) {
                return false;
            }
            previous = weight;
        }
        return !weights.isEmpty() && weights.get(0) == 1;
    }

    public int depth() {
        return weights.size();
    }

    public double total() {
        return weights.stream().mapToDouble(Double::doubleValue).sum();
    }
}

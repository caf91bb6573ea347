package io.influence.graph;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The nodes of a graph, numbered from 0, with what each is worth and what to call it in an error. */
public final class Nodes {
    private final int count;
    private final double @Nullable [] weights;
    private final IntFunction<String> names;

    /** Without weights, every node is worth 1. */
    public Nodes(int count, double @Nullable [] weights, IntFunction<String> names) {
        this.count = count;
        this.weights = weights;
        this.names = names;
    }

    public static Nodes unweighted(int count) {
        return new Nodes(count, null, Integer::toString);
    }

    public int count() {
        return count;
    }

    public boolean weighted() {
        return weights != null;
    }

    public double weight(int node) {
        return weights == null ? 1 : weights[node];
    }

    public String name(int node) {
        return names.apply(node);
    }
}

package io.influence.demo.edgelist;

import org.jspecify.annotations.Nullable;

/**
 * A link between two named nodes.
 *
 * @param undirected whether the file says that it works both ways
 */
public record Edge(String source, String target, @Nullable Double weight, boolean undirected) {
    /** A link from source to target only. */
    public Edge(String source, String target, @Nullable Double weight) {
        this(source, target, weight, false);
    }
}

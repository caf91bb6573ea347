package io.influence.demo.edgelist;

import org.jspecify.annotations.Nullable;

/**
 * A link between two named nodes.
 *
 * @param undirected whether the file says that it works both ways
 * @param time when it happened: a number, a date or a date-time
 */
public record Edge(
        String source,
        String target,
        @Nullable Double weight,
        boolean undirected,
        @Nullable Object time) {
    public Edge(String source, String target, @Nullable Double weight, boolean undirected) {
        this(source, target, weight, undirected, null);
    }

    /** A link from source to target only. */
    public Edge(String source, String target, @Nullable Double weight) {
        this(source, target, weight, false);
    }

    /** The link from target to source only. */
    public Edge wayBack() {
        return new Edge(/* source= */ target, /* target= */ source, weight, false, time);
    }
}

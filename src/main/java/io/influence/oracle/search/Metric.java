package io.influence.oracle.search;

/** How the weights along a path make its key. The empty path has key 0, and no arc lowers a key. */
public interface Metric {
    /** The key of a path after one more arc. */
    long extend(long key, double weight);

    /** Keys from here on are worth nothing. */
    long limit();

    /** Whether paths may have any number of arcs, and not exactly one. */
    default boolean followsPaths() {
        return true;
    }
}

package io.influence.oracle;

/** How the weights along a path make its key. The empty path has key 0, and no arc lowers a key. */
interface Metric {
    /** Writes to {@code keys[i]} the key of a path with key {@code key} and one more arc, of {@code weights[i]}. */
    void extend(long key, double[] weights, int count, long[] keys);

    /** Keys from here on are worth nothing. */
    long limit();

    /** Whether paths may have any number of arcs, and not exactly one. */
    default boolean followsPaths() {
        return true;
    }
}

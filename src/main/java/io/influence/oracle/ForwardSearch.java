package io.influence.oracle;

/**
 * Pruned forward search: the elements of one instance where an item beats the key held there. It stops at every other
 * element. That loses nothing: the seeds that hold it off there do so at everything behind it too.
 */
public interface ForwardSearch extends KeyCursor {
    /** For each node, the key that a new seed must be below to matter there. */
    interface Bounds {
        Bounds NONE = node -> Oracle.NO_KEY;

        long keyToBeat(int node);
    }

    void start(int instance, int item, Bounds bounds);
}

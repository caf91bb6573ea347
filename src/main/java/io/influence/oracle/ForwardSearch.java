package io.influence.oracle;

/**
 * A search along the arcs that finds the elements of one instance where an item would beat the seeds so far. It does
 * not go on through an element where the item cannot: the seeds that are better there are also better at everything
 * that the item would reach through it.
 */
public interface ForwardSearch extends KeyCursor {
    /** For each node, the key that a new seed must be below to matter there. */
    interface Bounds {
        Bounds NONE = node -> Oracle.NO_KEY;

        long keyToBeat(int node);
    }

    void start(int instance, int item, Bounds bounds);

    /**
     * Starts one unpruned search from all these items, which finds each node with its best item's key. Returns false,
     * having done nothing, if this search cannot.
     */
    default boolean startAll(int instance, int[] items) {
        return false;
    }

    /** What all searches so far have cost; 0 if they are not counted. */
    default long arcsRead() {
        return 0;
    }
}

package io.influence.oracle;

/**
 * A search against the arcs that lists the items that reach an element, best key first: the paper's "reverse sorted
 * access". It works only as far as it is read.
 */
public interface ReverseAccess extends KeyCursor {
    /** Starts on the items whose key is below {@code keyToBeat}. */
    void start(int instance, int node, long keyToBeat);

    /** Right after {@link #start}: goes on after these items, which earlier searches from the same element returned. */
    void resumeAfter(int[] items, long[] keys, int count);

    /** What all searches so far have cost. */
    long arcsRead();
}

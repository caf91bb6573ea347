package io.influence.oracle;

import io.influence.runtime.Job;

/**
 * Access to a utility matrix that is never stored. Items are nodes; an element is a node in one instance. Searches
 * speak in <em>keys</em>: non-negative longs, smaller is better, exact, and the same from either end of a path. An
 * element's utility from an item depends on the key alone and never rises with it.
 */
public interface Oracle {
    /** The key of an item that does not reach the element. */
    long NO_KEY = Long.MAX_VALUE;

    /** Needs the instance to be {@link #prepare prepared}. */
    double utility(int instance, int node, long key);

    /** An upper bound on any item's utility to this node, in any instance. */
    double topUtility(int node);

    /** For one thread; its memory is charged to the given run. */
    ReverseAccess newReverseAccess(Job run);

    /** For one thread; its memory is charged to the given run. */
    ForwardSearch newForwardSearch(Job run);

    /** Whether every key is 0, so that a count of seeds can stand in for their keys. */
    default boolean isFlat() {
        return false;
    }

    /** Builds what {@link #utility} and forward searches need in this instance. Threads may prepare different ones. */
    default void prepare(int instance) {}

    default void discard(int instance) {}

    /** Sorted access that needs no prepared instance and estimates nothing. */
    default SortedUtilities newSortedUtilities(Job run) {
        return new KeyedUtilities(this, newReverseAccess(run));
    }
}

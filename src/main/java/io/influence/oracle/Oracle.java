package io.influence.oracle;

import io.influence.oracle.search.Crossings;
import io.influence.oracle.search.Footsteps;
import io.influence.oracle.search.KeyedUtilities;
import io.influence.oracle.search.SharedSearch;
import io.influence.runtime.Job;
import org.jspecify.annotations.Nullable;

/**
 * Tells what any item (a node as a seed) is worth to any element (a node in one instance), without storing that table.
 *
 * <p>Searches speak in <em>keys</em>, such as a distance: non-negative longs, smaller for better, exact, and the same
 * from either end of a path. An element's utility from an item depends on the key alone and never rises with it.
 */
public interface Oracle {
    /** The key of an item that does not reach the element. */
    long NO_KEY = Long.MAX_VALUE;

    /** Needs the instance to be {@link #prepare prepared}. */
    double utility(int instance, int node, long key);

    /** The standard error of {@link #utility}, where that is an estimate. */
    default double utilityError(int instance, int node, long key) {
        return 0;
    }

    /** The distance that a key stands for, where the utility is a decay of it. Otherwise NaN. */
    default double distance(long key) {
        return Double.NaN;
    }

    /** The last key within a distance, which is rounded as an arc's length is. Only where there is a {@link #distance}. */
    default long keyWithin(double distance) {
        throw new UnsupportedOperationException("This oracle's keys are not distances");
    }

    /** The same utilities, from searches that go on to the horizon although the decay has fallen to 0. */
    default Oracle toHorizon() {
        return this;
    }

    /** An upper bound on any item's utility to this node, in any instance. */
    double topUtility(int node);

    /** For one thread; its memory is charged to the given run. */
    ReverseAccess newReverseAccess(Job run);

    /** For one thread; its memory is charged to the given run. */
    ForwardSearch newForwardSearch(Job run);

    /**
     * A pruned search against the arcs: it starts at an element's node and finds the items that reach it. For one
     * thread; its memory is charged to the given run.
     */
    default ForwardSearch newBackwardSearch(Job run) {
        throw new UnsupportedOperationException("This oracle has no pruned search against the arcs");
    }

    /** A forward search that tells of the arcs that it crosses. Only distance and time have one. */
    default ForwardSearch newWatchedSearch(Crossings crossings, Job run) {
        throw new UnsupportedOperationException("This oracle's searches have no routes");
    }

    /** What a series of pruned searches in one instance needs besides its bounds, if {@code enough} of them count at a node. */
    default Footsteps newFootsteps(int enough, Job run) {
        return Footsteps.NONE;
    }

    /** A forward search on all workers; null unless there is one instance, and keys follow from the weights along a path. */
    default @Nullable SharedSearch newSharedSearch(Job run) {
        return null;
    }

    /** If keys count hops, what one hop adds to a key; otherwise 0. Searches by hops can share their work. */
    default long hopKey() {
        return 0;
    }

    /** Keys from here on are worth nothing to any element. */
    default long keyLimit() {
        return NO_KEY;
    }

    /** Whether every key is 0, so that a count of seeds can stand in for their keys. */
    default boolean isFlat() {
        return false;
    }

    /** Builds what {@link #utility} and forward searches need in this instance. Threads may prepare different ones. */
    default void prepare(int instance) {}

    default void discard(int instance) {}

    /** Lists an element's items by their true utilities, best first. It needs no prepared instance and estimates nothing. */
    default SortedUtilities newSortedUtilities(Job run) {
        return new KeyedUtilities(this, newReverseAccess(run));
    }
}

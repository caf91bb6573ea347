package io.influence.oracle.search;

/** Is told of each arc that a forward search crosses, whether or not it leads anywhere new. */
public interface Crossings {
    Crossings IGNORED = (source, target, arrival) -> {};

    /** The arrival is the distance, or the place in time, at which it gets to the target. */
    void crossed(int source, int target, long arrival);
}

package io.influence.graph;

/** A number that every arc of a graph may carry. */
public enum Column {
    WEIGHT,
    PROBABILITY,
    /** The given instance that the arc belongs to, counted from 0. */
    INSTANCE
}

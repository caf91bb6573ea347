package io.influence.graph;

/** With the arcs, as influence flows, or against them. */
public enum Direction {
    FORWARD,
    REVERSE
}

package io.influence.graph.column;

/**
 * What a graph's columns of times do not say themselves.
 *
 * @param backward whether all arcs were turned round, and time with them, so that a search forward goes back in time
 * @param step where arcs stay open: the places that must pass between two crossings, however long both have been open
 */
public record Timing(boolean backward, long step) {
    public static final Timing PLAIN = new Timing(false, 0);
}

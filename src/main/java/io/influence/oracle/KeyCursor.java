package io.influence.oracle;

/** The nodes that a search finds, each once, with their keys. */
public interface KeyCursor {
    /** Moves to the next node, or returns false at the end. */
    boolean next();

    int node();

    long key();
}

package io.influence.model;

/** Which of one direction's arcs an instance keeps. Every search spends most of its time here. */
public interface ArcFilter {
    /**
     * Lists the node's arcs that the instance with this code keeps, in order, and returns how many there are.
     *
     * @param arcs has room for the node's degree
     */
    int keep(int node, int code, int[] arcs);

    /** Whether every instance keeps every arc, so that a search need not ask. */
    default boolean keepsAll() {
        return false;
    }

    /** As {@link #keep}, for one arc. Only the filters of an independent cascade must answer. */
    default boolean keeps(int node, int arc, int code) {
        return keepsAll();
    }

    /** The chance that a random instance keeps this arc of the node. 1 where it is not left to chance, or not known. */
    default double chance(int node, int arc) {
        return 1;
    }

    /** Whether {@link #keep} finds its arcs by an index, so that it costs what it returns and not the node's degree. */
    default boolean readsOnlyKeptArcs() {
        return false;
    }

    /** May read what {@link #keep} will read first for a node with this first arc, to bring it into the cache. */
    default int touch(int arc) {
        return 0;
    }

    /** A filter that can answer for a whole {@link Block} of instances in one pass over the arcs. */
    interface OfBlocks extends ArcFilter {
        /**
         * As {@link #keep}, for the arcs that any of the instances in {@code lanes} keeps; {@code keptLanes} gets which.
         *
         * @param code that of the block's first instance
         */
        int keepInBlock(int node, int code, int lanes, int[] arcs, int[] keptLanes);
    }
}

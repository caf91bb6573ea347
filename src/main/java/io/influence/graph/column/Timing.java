package io.influence.graph.column;

/**
 * What a graph's columns of times do not say themselves.
 *
 * @param backward whether all arcs were turned round, and time with them, so that a search forward goes back in time
 * @param step where arcs stay open: the places that must pass between two crossings, however long both have been open
 */
public record Timing(boolean backward, long step, Start start) {
    public static final Timing PLAIN = new Timing(/* backward= */ false, /* step= */ 0, Start.ANY_TIME);

    /**
     * When the seeds pass influence on. An arc that stays open is given no departure before the first place.
     *
     * @param first the first place at which an arc can leave a seed
     * @param last the last such place, unless influence comes back to the seed
     * @param immune where waiting is limited: whether only a node's first arrival lets influence go on, the start being a seed's first
     */
    public record Start(long first, long last, boolean immune) {
        /** Later than every place. */
        public static final long NEVER = 1L << 53;

        public static final Start ANY_TIME = new Start(/* first= */ 0, NEVER, /* immune= */ false);

        /** Whether an arc that leaves a seed can be too late. */
        public boolean ends() {
            return last < NEVER;
        }
    }
}

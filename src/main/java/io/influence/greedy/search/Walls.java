package io.influence.greedy.search;

/** Where a {@link LaneSearch} may not go. It is asked about many steps at once, so that their memory reads overlap. */
public interface Walls {
    Walls NONE = (nodes, lanes, count) -> count;

    /** Takes the closed lanes out of each step, and returns how many of the steps, from the first, are still to be taken. */
    int pass(int[] nodes, long[] lanes, int count);

    /** Closes at each node the lanes that the array has for it. */
    static Walls of(long[] closed) {
        return (nodes, lanes, count) -> {
            for (int i = 0; i < count; i++) {
                lanes[i] &= ~closed[nodes[i]];
            }
            return count;
        };
    }

    /** Also closes, in some of the lanes only, what the array has for each node. */
    default Walls and(long[] closed, long inLanes) {
        return inLanes == 0
                ? this
                : (nodes, lanes, count) -> {
                    for (int i = 0; i < count; i++) {
                        lanes[i] &= ~(closed[nodes[i]] & inLanes);
                    }
                    return pass(nodes, lanes, count);
                };
    }
}

package io.influence.greedy.search;

/** Sets of nodes as a bit for each node of the graph. */
public final class NodeBitmaps {
    private NodeBitmaps() {}

    public static int words(int nodes) {
        return nodes / Long.SIZE + 1;
    }

    public static void add(long[] bitmap, int[] nodes, int from, int to) {
        for (int at = from; at < to; at++) {
            bitmap[nodes[at] >>> 6] |= 1L << nodes[at];
        }
    }

    /** Empties the bitmap into the array, in order from {@code from} on, and returns where it stopped. */
    public static int drain(long[] bitmap, int[] nodes, int from) {
        int at = from;
        for (int word = 0; word < bitmap.length; word++) {
            for (long bits = bitmap[word]; bits != 0; bits &= bits - 1) {
                nodes[at++] = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
            }
            bitmap[word] = 0;
        }
        return at;
    }
}

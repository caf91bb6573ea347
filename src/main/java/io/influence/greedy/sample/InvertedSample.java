package io.influence.greedy.sample;

/**
 * The items that reverse access has returned for one element, best first, in three segments. With c an item's gain
 * there and r the element's rank: H entries have c ≥ τ and add c to the item's estimate; M entries have r τ ≤ c < τ and
 * add τ; L entries add nothing yet. While the search is paused and not finished, the last entry is the L entry that
 * stopped it.
 */
public final class InvertedSample {
    /** The object, and the headers of its arrays. */
    public static final int OVERHEAD_BYTES = 88;

    public static final int BYTES_PER_ENTRY = Integer.BYTES + Long.BYTES;

    private static final int[] NO_ITEMS = {};
    private static final long[] NO_KEYS = {};

    public int[] items = NO_ITEMS;
    public long[] keys = NO_KEYS;

    /** Where the M segment starts: the paper's HM. */
    public int firstM;

    /** Where the L segment starts: the paper's ML. */
    public int firstL;

    /** Whether no later item can gain here. */
    public boolean finished;

    /** The highest τ at which an entry moves up; 0 if none ever will. */
    public double wakeAt;

    public int size() {
        return items.length;
    }

    /** An empty sample is never kept. */
    public static long bytes(int size) {
        return size == 0 ? 0 : OVERHEAD_BYTES + (long) size * BYTES_PER_ENTRY;
    }
}

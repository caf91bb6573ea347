package io.influence.projection;

import io.influence.runtime.Job;
import java.util.Arrays;

/**
 * Translates between the ids that a source gives its nodes and the numbers, from 0, that the algorithms use. Numbers
 * follow id order, whichever way the nodes were read. Finding an id takes constant time, or a binary search if the ids
 * lie far apart.
 */
public final class NodeIds {
    /** An id takes 8 bytes; while their array grows by half, the old and the new one are both held. */
    static final int MOST_BYTES_PER_NODE = 20;

    public static final int ABSENT = -1;

    /** Ids spread over more than this many times their count are found by bisection, not in a table. */
    private static final int DENSE_SPREAD = 2;

    private final long[] ids;
    private final int count;
    private final long first;
    private final long span;

    /** The node for each id from {@code first} on. Empty where the ids have no gaps, or too many. */
    private final int[] table;

    private NodeIds(long[] ids, int count, Job run) {
        this.ids = ids;
        this.count = count;
        this.first = count == 0 ? 0 : ids[0];
        this.span = count == 0 ? 0 : ids[count - 1] - first + 1;
        boolean tabled = span > count && span <= (long) DENSE_SPREAD * count;
        this.table = run.ints(tabled ? (int) span : 0);
        Arrays.fill(table, ABSENT);
        for (int node = 0; tabled && node < count; node++) {
            table[(int) (ids[node] - first)] = node;
        }
    }

    /** Takes over the array, whose first {@code count} ids must be distinct and rising. */
    public static NodeIds ofRising(long[] ids, int count, Job run) {
        return new NodeIds(ids, count, run);
    }

    public int count() {
        return count;
    }

    /** The memory that it holds. */
    public long bytes() {
        return 2L * Job.ARRAY_HEADER_BYTES + (long) ids.length * Long.BYTES + (long) table.length * Integer.BYTES;
    }

    public long id(int node) {
        return ids[node];
    }

    /** The node with this id, or {@link #ABSENT}. */
    public int find(long id) {
        long offset = id - first;
        if (offset < 0 || offset >= span) {
            return ABSENT;
        }
        if (span == count) {
            return (int) offset;
        }
        return table.length > 0 ? table[(int) offset] : Math.max(ABSENT, Arrays.binarySearch(ids, 0, count, id));
    }
}

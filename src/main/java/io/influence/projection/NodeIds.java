package io.influence.projection;

import io.influence.runtime.Job;
import io.influence.runtime.Limits;
import java.util.Arrays;

/** The database ids of a graph's nodes. Nodes are numbered in id order, whichever way they were read. */
public final class NodeIds {
    /** The ids, with room to grow. */
    static final int MOST_BYTES_PER_NODE = 20;

    public static final int ABSENT = -1;

    /** Ids spread over more than this many times their count are found by bisection, not in a table. */
    private static final int DENSE_SPREAD = 2;

    /** Collects ids in any order, with repeats. */
    static final class Builder {
        private final Job job;
        private long[] ids;
        private int count;
        private boolean ascending = true;

        Builder(Job job, long expected) {
            this.job = job;
            this.ids = job.longs(Limits.nodes(expected));
        }

        void add(long id) {
            if (count == ids.length) {
                ids = job.grow(ids, Limits.nodes(count + 1L));
            }
            ascending &= count == 0 || ids[count - 1] < id;
            ids[count++] = id;
        }

        NodeIds build() {
            if (!ascending) {
                Arrays.sort(ids, 0, count);
                int distinct = 1;
                for (int i = 1; i < count; i++) {
                    if (ids[i] != ids[distinct - 1]) {
                        ids[distinct++] = ids[i];
                    }
                }
                count = distinct;
            }
            return new NodeIds(ids, count, job);
        }
    }

    private final long[] ids;
    private final int count;
    private final long first;
    private final long span;

    /** Empty where the ids have no gaps, or too many. */
    private final int[] table;

    private NodeIds(long[] ids, int count, Job job) {
        this.ids = ids;
        this.count = count;
        this.first = count == 0 ? 0 : ids[0];
        this.span = count == 0 ? 0 : ids[count - 1] - first + 1;
        boolean tabled = span > count && span <= (long) DENSE_SPREAD * count;
        this.table = job.ints(tabled ? (int) span : 0);
        Arrays.fill(table, ABSENT);
        for (int node = 0; tabled && node < count; node++) {
            table[(int) (ids[node] - first)] = node;
        }
    }

    public int count() {
        return count;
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

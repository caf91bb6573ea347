package io.influence.greedy.objective;

import io.influence.oracle.ForwardSearch;
import io.influence.oracle.Oracle;
import io.influence.runtime.Bytes;
import io.influence.runtime.Job;
import io.influence.runtime.Limits;
import java.util.Arrays;

/**
 * For each node of one instance, the keys of its best seeds so far, as many as the aggregation counts. Keys are kept and
 * not utilities: under a threshold a near seed and a far one are worth the same, yet the near one reaches further.
 */
public interface BestKeys extends ForwardSearch.Bounds {
    /** Before the first seed. It takes no memory, and no key. */
    BestKeys NONE = new SeedTally(/* nodes= */ 0, /* depth= */ 1) {
        @Override
        public long get(int node, int place) {
            return Oracle.NO_KEY;
        }
    };

    /** The key in this place, from 0 for the best, or {@link Oracle#NO_KEY}. */
    long get(int node, int place);

    /** The key must beat {@link #keyToBeat}. */
    void add(int node, long key);

    void clear(int node);

    /** Charge {@link #bytes} first. */
    static BestKeys empty(boolean flat, int nodes, int depth) {
        return flat ? new SeedTally(nodes, depth) : new Sorted(nodes, depth);
    }

    static long bytes(boolean flat, long nodes, int depth) {
        return 4 * Job.ARRAY_HEADER_BYTES + nodes * (flat ? Character.BYTES : (long) depth * Long.BYTES);
    }

    /** Whether instances are so many, and so bare, that keys are better kept only for the nodes that have any. */
    static boolean areSparse(boolean givenInstances, long nodes, long arcs, long instances) {
        return givenInstances && instances > Long.SIZE && arcs / instances < nodes / 16;
    }

    /** What one instance's keys hold, where they last for a whole selection. */
    static Bytes lastingBytes(boolean sparse, long nodes, int depth) {
        return sparse ? SparseKeys.bytes(nodes, depth) : Bytes.exactly(bytes(false, nodes, depth));
    }

    /** Any keys. */
    final class Sorted implements BestKeys {
        private final int depth;
        private final long[] keys;

        Sorted(int nodes, int depth) {
            this.depth = depth;
            this.keys = new long[Limits.table(nodes, depth, "topL")];
            Arrays.fill(keys, Oracle.NO_KEY);
        }

        @Override
        public long keyToBeat(int node) {
            return get(node, depth - 1);
        }

        @Override
        public long get(int node, int place) {
            return keys[node * depth + place];
        }

        @Override
        public void add(int node, long key) {
            insert(keys, node * depth, depth, key);
        }

        /** Puts the key among the {@code depth} sorted ones from {@code first}, in place of the worst. */
        static void insert(long[] keys, int first, int depth, long key) {
            int at = first + depth - 1;
            assert key < keys[at] : "a seed that does not count would push out one that does";
            for (; at > first && keys[at - 1] > key; at--) {
                keys[at] = keys[at - 1];
            }
            keys[at] = key;
        }

        @Override
        public void clear(int node) {
            Arrays.fill(keys, node * depth, (node + 1) * depth, Oracle.NO_KEY);
        }
    }

    /** Keys that are all 0. */
    class SeedTally implements BestKeys {
        private final int depth;
        private final char[] counts;

        SeedTally(int nodes, int depth) {
            this.depth = depth;
            this.counts = new char[nodes];
        }

        @Override
        public long keyToBeat(int node) {
            return get(node, depth - 1);
        }

        @Override
        public long get(int node, int place) {
            return place < counts[node] ? 0 : Oracle.NO_KEY;
        }

        @Override
        public void add(int node, long key) {
            assert counts[node] < depth : "more seeds than count";
            counts[node]++;
        }

        @Override
        public void clear(int node) {
            counts[node] = 0;
        }
    }
}

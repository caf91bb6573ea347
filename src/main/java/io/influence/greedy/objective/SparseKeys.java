package io.influence.greedy.objective;

import io.influence.oracle.Oracle;
import io.influence.runtime.Bytes;
import io.influence.runtime.Job;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Arrays;

/**
 * {@link BestKeys} that hold nothing for a node until a seed reaches it. They serve many given instances with few arcs
 * each, where a table of all nodes for every instance would be quadratic in the input. For one thread at a time.
 */
final class SparseKeys implements BestKeys {
    private static final int EMPTY_BYTES = 160;

    /** A slot of the hash table at its emptiest, and the array's header. */
    private static final int BYTES_PER_NODE = 48;

    private final int depth;
    private final Job run;
    private final Int2ObjectMap<long[]> keys = new Int2ObjectOpenHashMap<>(1);

    SparseKeys(int depth, Job run) {
        this.depth = depth;
        this.run = run;
        run.reserve(EMPTY_BYTES);
    }

    static Bytes bytes(long nodes, int depth) {
        return new Bytes(EMPTY_BYTES, EMPTY_BYTES + nodes * (BYTES_PER_NODE + (long) depth * Long.BYTES));
    }

    @Override
    public long keyToBeat(int node) {
        return get(node, depth - 1);
    }

    @Override
    public long get(int node, int place) {
        long[] own = keys.get(node);
        return own == null ? Oracle.NO_KEY : own[place];
    }

    @Override
    public void add(int node, long key) {
        long[] own = keys.get(node);
        if (own == null) {
            run.reserve(BYTES_PER_NODE + (long) depth * Long.BYTES);
            own = new long[depth];
            Arrays.fill(own, Oracle.NO_KEY);
            keys.put(node, own);
        }
        Sorted.insert(own, 0, depth, key);
    }

    @Override
    public void clear(int node) {
        long[] own = keys.get(node);
        if (own != null) {
            Arrays.fill(own, Oracle.NO_KEY);
        }
    }
}

package io.influence.oracle;

import io.influence.runtime.Bytes;
import io.influence.runtime.Job;

/**
 * A 4-ary min-heap of (key, node) pairs. fastutil's indirect heaps reach each key through an index and a comparator;
 * keeping the keys in the heap's own array is what {@code HeapKernel} in the benchmarks measures against them.
 */
final class KeyHeap {
    private static final int ARITY = 4;
    private static final int FIRST_CAPACITY = 256;

    private final Job run;
    private long[] keys;
    private int[] nodes;
    private int size;

    KeyHeap(Job run) {
        this.run = run;
        this.keys = run.longs(FIRST_CAPACITY);
        this.nodes = run.ints(FIRST_CAPACITY);
    }

    /** The most that a heap of this many entries holds while it grows. */
    static long peakBytes(long entries) {
        return Bytes.whileGrowing(entries * (Long.BYTES + Integer.BYTES));
    }

    void clear() {
        size = 0;
    }

    boolean isEmpty() {
        return size == 0;
    }

    long topKey() {
        return keys[0];
    }

    int topNode() {
        return nodes[0];
    }

    void push(long key, int node) {
        if (size == keys.length) {
            keys = run.grow(keys, size + 1);
            nodes = run.grow(nodes, size + 1);
        }
        int at = size++;
        while (at > 0) {
            int parent = (at - 1) / ARITY;
            if (keys[parent] <= key) {
                break;
            }
            keys[at] = keys[parent];
            nodes[at] = nodes[parent];
            at = parent;
        }
        keys[at] = key;
        nodes[at] = node;
    }

    void pop() {
        int last = --size;
        long key = keys[last];
        int at = 0;
        for (long first = 1; first < last; first = (long) at * ARITY + 1) {
            int least = (int) first;
            long leastKey = keys[least];
            int end = Math.min(last, least + ARITY);
            for (int child = least + 1; child < end; child++) {
                long childKey = keys[child];
                least = childKey < leastKey ? child : least;
                leastKey = Math.min(childKey, leastKey);
            }
            if (leastKey >= key) {
                break;
            }
            keys[at] = leastKey;
            nodes[at] = nodes[least];
            at = least;
        }
        keys[at] = key;
        nodes[at] = nodes[last];
    }
}

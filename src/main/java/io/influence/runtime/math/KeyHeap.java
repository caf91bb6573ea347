package io.influence.runtime.math;

import io.influence.runtime.Bytes;
import io.influence.runtime.Job;

/**
 * A 4-ary min-heap of (key, node) pairs. fastutil's indirect heaps reach each key through an index and a comparator;
 * keeping the keys in the heap's own array is what {@code HeapKernel} in the benchmarks measures against them.
 */
public final class KeyHeap {
    private static final int ARITY = 4;
    private static final int FIRST_CAPACITY = 256;

    private final Job run;
    private long[] keys;
    private int[] nodes;
    private int size;

    public KeyHeap(Job run) {
        this.run = run;
        this.keys = run.longs(FIRST_CAPACITY);
        this.nodes = run.ints(FIRST_CAPACITY);
    }

    /** The most that a heap of this many entries holds while it grows. */
    public static long peakBytes(long entries) {
        return Bytes.whileGrowing(entries * (Long.BYTES + Integer.BYTES));
    }

    /** A key that puts the largest number first. Doubles of at least 0 are in the order of their bits. */
    public static long falling(double number) {
        return -Double.doubleToRawLongBits(number);
    }

    public void clear() {
        size = 0;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    public long topKey() {
        return keys[0];
    }

    public int topNode() {
        return nodes[0];
    }

    public void push(long key, int node) {
        if (size == keys.length) {
            keys = run.grow(keys, size + 1);
            nodes = run.grow(nodes, size + 1);
        }
        push(keys, nodes, 0, size++, key, node);
    }

    public void pop() {
        pop(keys, nodes, 0, size--);
    }

    /** For many small heaps in one pair of arrays: adds to the one of this size that starts at {@code base}. */
    public static void push(long[] keys, int[] nodes, int base, int size, long key, int node) {
        int at = size;
        for (int parent = (at - 1) / ARITY; at > 0 && keys[base + parent] > key; parent = (at - 1) / ARITY) {
            keys[base + at] = keys[base + parent];
            nodes[base + at] = nodes[base + parent];
            at = parent;
        }
        keys[base + at] = key;
        nodes[base + at] = node;
    }

    /** Takes the top from such a heap. */
    public static void pop(long[] keys, int[] nodes, int base, int size) {
        int last = base + size - 1;
        long key = keys[last];
        int at = base;
        for (long first = base + 1L; first < last; first = base + (long) (at - base) * ARITY + 1) {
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

package io.influence.greedy;

import io.influence.runtime.Job;
import java.util.Arrays;

/**
 * The elements that one worker's searches found. Each search is a record of its instance, its size and its nodes: as a
 * list, or as a bitmap where that is shorter. So a trail never needs much more than a bit for each element.
 */
final class Trail {
    /** Receives elements. No two threads have the same {@code worker} at once. */
    interface Visitor {
        void visit(int worker, int instance, int node);
    }

    private static final int HEADER = 2;

    private final int bitmapLength;
    private final Job job;
    private int[] records;
    private int length;
    private long elements;

    Trail(int nodes, Job job) {
        this.bitmapLength = nodes / Integer.SIZE + 1;
        this.job = job;
        this.records = job.ints(1 << 10);
    }

    void add(int instance, int[] nodes, int count) {
        int body = Math.min(count, bitmapLength);
        records = job.grow(records, Math.addExact(length, HEADER + body));
        records[length++] = instance;
        records[length++] = count;
        if (count <= bitmapLength) {
            System.arraycopy(nodes, 0, records, length, count);
        } else {
            Arrays.fill(records, length, length + body, 0);
            for (int i = 0; i < count; i++) {
                records[length + (nodes[i] >>> 5)] |= 1 << nodes[i];
            }
        }
        length += body;
        elements += count;
    }

    long elements() {
        return elements;
    }

    /** Visits every element and empties the trail. */
    void drain(int worker, Visitor visitor) {
        for (int at = 0; at < length; ) {
            int instance = records[at++];
            int count = records[at++];
            if (count <= bitmapLength) {
                for (int end = at + count; at < end; at++) {
                    job.checkAt(at);
                    visitor.visit(worker, instance, records[at]);
                }
            } else {
                job.check();
                for (int word = 0; word < bitmapLength; word++) {
                    for (int bits = records[at++]; bits != 0; bits &= bits - 1) {
                        visitor.visit(worker, instance, word * Integer.SIZE + Integer.numberOfTrailingZeros(bits));
                    }
                }
            }
        }
        length = 0;
        elements = 0;
    }
}

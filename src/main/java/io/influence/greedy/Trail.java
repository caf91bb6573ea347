package io.influence.greedy;

import io.influence.runtime.Job;

/** The elements that one worker's searches found: for each block of instances, pairs of a node and its lanes. */
final class Trail {
    /** Receives the elements of one node in one block. No two threads have the same {@code worker} at once. */
    interface Visitor {
        void visit(int worker, int block, int node, int lanes);
    }

    private final Job job;

    /** Pairs, with the second in the high half. A node that has no lanes stands for a block, and starts its record. */
    private long[] pairs;

    private int length;
    private long elements;

    Trail(Job job) {
        this.job = job;
        this.pairs = job.longs(1 << 10);
    }

    /** Makes room for this many nodes. */
    void startBlock(int block, int nodes) {
        pairs = job.grow(pairs, Math.addExact(length, nodes + 1));
        pairs[length++] = block;
    }

    void add(int node, int lanes) {
        pairs[length++] = (long) lanes << 32 | node;
        elements += Integer.bitCount(lanes);
    }

    long elements() {
        return elements;
    }

    /** Visits every element and empties the trail. */
    void drain(int worker, Visitor visitor) {
        int block = 0;
        for (int at = 0; at < length; at++) {
            job.checkAt(at);
            int lanes = (int) (pairs[at] >>> 32);
            if (lanes == 0) {
                block = (int) pairs[at];
            } else {
                visitor.visit(worker, block, (int) pairs[at], lanes);
            }
        }
        length = 0;
        elements = 0;
    }
}

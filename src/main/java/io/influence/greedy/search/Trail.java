package io.influence.greedy.search;

import io.influence.runtime.Job;

/** The elements that one worker's searches found: for each block of instances, pairs of a node and its lanes. */
public final class Trail {
    /** Receives the elements of one node in one block. No two threads have the same {@code worker} at once. */
    public interface Visitor {
        void visit(int worker, int block, int node, int lanes);
    }

    private final Job run;

    /** Pairs, with the second in the high half. A node that has no lanes stands for a block, and starts its record. */
    private long[] pairs;

    private int length;
    private long elements;

    public Trail(Job run) {
        this.run = run;
        this.pairs = run.longs(1 << 10);
    }

    /** Makes room for this many nodes. */
    public void startBlock(int block, int nodes) {
        pairs = run.grow(pairs, Math.addExact(length, nodes + 1));
        pairs[length++] = block;
    }

    public void add(int node, int lanes) {
        pairs[length++] = (long) lanes << 32 | node;
        elements += Integer.bitCount(lanes);
    }

    public long elements() {
        return elements;
    }

    /** Visits every element and empties the trail. */
    public void drain(int worker, Visitor visitor) {
        int block = 0;
        for (int at = 0; at < length; at++) {
            run.checkAt(at);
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

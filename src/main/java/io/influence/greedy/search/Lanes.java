package io.influence.greedy.search;

/**
 * Deals the instances out to blocks. In a block each instance is a <em>lane</em>: one bit of a long, so that a set of
 * instances at a node is one word.
 */
public record Lanes(int instances) {
    /** Few instances go into two narrower blocks, so that two threads have one each. */
    private int widthBits() {
        return Math.max(0, Math.min(6, Integer.SIZE - 1 - Integer.numberOfLeadingZeros(instances - 1)));
    }

    public int blocks() {
        return block(instances - 1) + 1;
    }

    public int block(int instance) {
        return instance >>> widthBits();
    }

    public int lane(int instance) {
        return instance & ((1 << widthBits()) - 1);
    }

    public int firstInstance(int block) {
        return block << widthBits();
    }

    /** The lanes of the block that hold an instance. */
    public long all(int block) {
        return -1L >>> (Long.SIZE - Math.min(1 << widthBits(), instances - firstInstance(block)));
    }
}

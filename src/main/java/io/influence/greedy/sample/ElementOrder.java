package io.influence.greedy.sample;

import io.influence.model.Block;
import io.influence.model.Instances;
import io.influence.runtime.Hash;

/**
 * A random order of all elements, computed and never stored. It runs in rounds, one for each instance, and every round
 * takes every node once, at a hashed phase and in another of its instances. So each element's rank is uniform, each
 * node is sampled evenly, and any stretch of the order can be walked node by node, which suits the cache.
 *
 * <p>A <em>position</em> in the order is a round in its high 32 bits and a phase in its low 32.
 */
public final class ElementOrder {
    public static final long ROUND = 1L << 32;

    private static final int STREAM = 1;

    private final long seed;
    private final int instances;

    public ElementOrder(Instances instances) {
        this.seed = instances.seed(STREAM);
        this.instances = instances.count();
    }

    /** The position after the last element. */
    public long end() {
        return instances * ROUND;
    }

    /** All that the other methods need to know of a node. */
    public long hash(int node) {
        return Hash.of(seed, node);
    }

    /** How many of the node's elements come before the position. */
    public static int roundsBefore(long position, long hash) {
        return (int) ((position - phase(hash) + ROUND - 1) >>> 32);
    }

    /** Which of the node's elements in one block of instances come before the position. */
    public int lanesBefore(long position, long hash, int block) {
        int first = Hash.below(hash, instances) - block * Block.LANES;
        int end = first + roundsBefore(position, hash);
        return (lanesBelow(end) & ~lanesBelow(first)) | lanesBelow(end - instances);
    }

    private static int lanesBelow(int lane) {
        return (int) ((1L << Math.max(0, Math.min(Block.LANES, lane))) - 1);
    }

    public int instance(long hash, int round) {
        int instance = Hash.below(hash, instances) + round;
        return instance < instances ? instance : instance - instances;
    }

    public int round(long hash, int instance) {
        int round = instance - Hash.below(hash, instances);
        return round < 0 ? round + instances : round;
    }

    private static long position(long hash, int round) {
        return round * ROUND + phase(hash);
    }

    /** In (0, 1]. */
    public double rank(long hash, int round) {
        return (position(hash, round) + 1) / (double) end();
    }

    private static long phase(long hash) {
        return hash & (ROUND - 1);
    }
}

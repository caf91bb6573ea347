package io.influence.greedy.sample;

import io.influence.model.Instances;
import io.influence.runtime.Hash;
import java.util.stream.IntStream;

/**
 * All elements in the order of their random ranks, computed and never stored.
 *
 * <p>The order runs in rounds, as many as there are instances. Every round takes every node once, at that node's own
 * <em>phase</em> of the round, and each time in another of its instances. So every random rank is uniform, every node is
 * sampled evenly, and any stretch of the order can be walked node by node, which suits the cache. A <em>position</em> in
 * the order has the round in its high 32 bits and the phase in its low 32.
 *
 * <p>Phases are spread evenly within every aligned run of 2, 4, 8, ... node numbers. Where near numbers are near in the
 * graph, as on most maps, each region then gets its fair share of a sample, and estimates are much steadier.
 */
public final class ElementOrder {
    public static final long ROUND = 1L << 32;
    private static final int STREAM = 1;

    /**
     * Adding and multiplying carry only upwards. With the bits reversed, each bit of the node number is therefore flipped
     * at random by the more significant ones alone, which keeps the phases of an aligned run apart.
     */
    private record Scrambler(int firstTerm, int firstFlip, int factor, int secondTerm, int secondFlip, int thirdFlip) {
        int phaseOf(int reversedNode) {
            int phase = reversedNode + firstTerm;
            phase ^= phase * (firstFlip << 2 | 2);
            phase = phase * (factor | 1) + secondTerm;
            phase ^= phase * (secondFlip << 2 | 2);
            return phase ^ (phase * (thirdFlip << 2 | 2));
        }
    }

    private final long seed;
    private final int instances;
    private final Scrambler scrambler;

    public ElementOrder(Instances instances) {
        this.seed = instances.seed(STREAM);
        this.instances = instances.count();
        int[] random =
                IntStream.range(0, 6).map(i -> (int) Hash.of(seed, -1L - i)).toArray();
        this.scrambler = new Scrambler(random[0], random[1], random[2], random[3], random[4], random[5]);
    }

    /** The position after the last element. */
    public long end() {
        return instances * ROUND;
    }

    /** All that the other methods need to know of a node: what picks its first instance, and its phase. */
    public long hash(int node) {
        return (Hash.of(seed, node) & -ROUND) | Integer.toUnsignedLong(scrambler.phaseOf(Integer.reverse(node)));
    }

    /** The position after the elements whose random rank is at most this. */
    public long positionAfter(double randomRank) {
        return randomRank >= 1 ? end() : (long) (randomRank * end());
    }

    /** How many of the node's elements come before the position. */
    public static int roundsBefore(long position, long hash) {
        return (int) ((position - phase(hash) + ROUND - 1) >>> 32);
    }

    /** Which of the node's elements come before the position, among the 64 instances from {@code firstInstance}. */
    long lanesBefore(long position, long hash, int firstInstance) {
        int first = Hash.below(hash, instances) - firstInstance;
        int end = first + roundsBefore(position, hash);
        return (lanesBelow(end) & ~lanesBelow(first)) | lanesBelow(end - instances);
    }

    private static long lanesBelow(int lane) {
        // Without a branch, since the processor could not guess it. The second term is all ones from 64 up.
        int clamped = lane & ~(lane >> 31);
        return ((1L << clamped) - 1) | ((Long.SIZE - 1 - clamped) >> 31);
    }

    public int instance(long hash, int round) {
        int instance = Hash.below(hash, instances) + round;
        return instance < instances ? instance : instance - instances;
    }

    int round(long hash, int instance) {
        int round = instance - Hash.below(hash, instances);
        return round < 0 ? round + instances : round;
    }

    /** In (0, 1]. */
    public double randomRank(long hash, int round) {
        return (round * ROUND + phase(hash) + 1) / (double) end();
    }

    private static long phase(long hash) {
        return hash & (ROUND - 1);
    }
}

package io.influence.greedy.coverage;

import java.util.Arrays;

/**
 * A sum for each of 64 lanes. A term for many lanes is first filed under each of its mask's eight bytes, which takes
 * eight additions however many lanes it has.
 */
public final class LaneTotals {
    private static final int PATTERNS = 1 << Byte.SIZE;

    private final double[] byLane = new double[Long.SIZE];
    private final double[] byPattern = new double[Long.BYTES * PATTERNS];
    private boolean anyFiled;

    /** Sorting out the filed terms costs a pass over all patterns, so the first terms go straight to their lanes. */
    private int straightAdditions;

    public void add(long lanes, double term) {
        if (Long.bitCount(lanes) <= Long.BYTES / 2 || straightAdditions < byPattern.length) {
            straightAdditions = Math.min(byPattern.length, straightAdditions + Long.bitCount(lanes));
            for (long left = lanes; left != 0; left &= left - 1) {
                byLane[Long.numberOfTrailingZeros(left)] += term;
            }
            return;
        }
        anyFiled = true;
        for (int part = 0; part < Long.BYTES; part++) {
            byPattern[part * PATTERNS + (int) (lanes >>> (part * Byte.SIZE) & (PATTERNS - 1))] += term;
        }
    }

    /** Copies the sums of these lanes into the array, lane 0 at {@code offset}, and starts all again from 0. */
    public void drainInto(double[] sums, int offset, long lanes) {
        for (int at = 0; anyFiled && at < byPattern.length; at++) {
            for (int left = byPattern[at] == 0 ? 0 : at % PATTERNS; left != 0; left &= left - 1) {
                byLane[at / PATTERNS * Byte.SIZE + Integer.numberOfTrailingZeros(left)] += byPattern[at];
            }
            byPattern[at] = 0;
        }
        anyFiled = false;
        straightAdditions = 0;
        for (long left = lanes; left != 0; left &= left - 1) {
            int lane = Long.numberOfTrailingZeros(left);
            sums[offset + lane] = byLane[lane];
        }
        Arrays.fill(byLane, 0);
    }
}

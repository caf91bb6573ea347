package io.influence.model;

/**
 * Thirty-two instances of selection, each a <em>lane</em>: a bit of an int. Their codes are 2^27 apart, so an odd
 * salt's coins in them share their low 27 bits and take every value of the top five once. That makes the block a Latin
 * hypercube, in which each instance alone is still an exact draw, and it gives an arc's 32 coins for the price of one.
 */
public final class Block {
    public static final int LANES = Integer.SIZE;

    private static final int LOW_BITS = 27;

    static final int CODE_STEP = 1 << LOW_BITS;

    /** At {@code count * 32 + step}: the lanes j where {@code step * j mod 32} is below {@code count}. */
    private static final int[] LANES_BELOW = new int[(LANES + 1) * LANES];

    private Block() {}

    static {
        for (int at = 0; at < LANES_BELOW.length; at++) {
            for (int lane = 0; lane < LANES; lane++) {
                LANES_BELOW[at] |= at * lane % LANES < at / LANES ? 1 << lane : 0;
            }
        }
    }

    /** The lanes in which the arc's coin is at most the threshold. */
    static int keeping(int salt, int firstCode, int threshold) {
        int coin = salt * firstCode - Integer.MIN_VALUE;
        long room = (long) threshold - Integer.MIN_VALUE - (coin & (CODE_STEP - 1));
        int count = (int) (room >> LOW_BITS) + 1;
        // Lane j has the top bits t + salt j = salt (j + t / salt), mod 32.
        int inverseSalt = salt * (2 - salt * salt);
        return Integer.rotateRight(
                LANES_BELOW[count * LANES + (salt & (LANES - 1))], (coin >>> LOW_BITS) * inverseSalt);
    }
}

package io.influence.model.lanes;

/**
 * Tosses an arc's coin in the 32 instances of a block for the price of one.
 *
 * <p>A coin is {@code salt * code}, and the codes of a block are 2^27 apart. So the 32 coins have the same low 27 bits,
 * and from one lane to the next their top five bits go up by {@code salt}, modulo 32. The salt is odd, so those bits
 * take each of their 32 values once. The threshold tells how many of the values keep the arc, and a table tells which
 * lanes have them if lane 0 has the value 0. If lane 0 has the value t instead, the same pattern starts t / salt lanes
 * earlier, which is a rotation.
 */
public final class Strata {
    private static final int LANES = Integer.SIZE;
    private static final int LOW_BITS = 27;
    public static final int CODE_STEP = 1 << LOW_BITS;

    /** At {@code count * 32 + step}: the lanes j where {@code step * j mod 32} is below {@code count}. */
    private static final int[] LANES_BELOW = new int[(LANES + 1) * LANES];

    private Strata() {}

    static {
        for (int at = 0; at < LANES_BELOW.length; at++) {
            for (int lane = 0; lane < LANES; lane++) {
                LANES_BELOW[at] |= at * lane % LANES < at / LANES ? 1 << lane : 0;
            }
        }
    }

    /** The lanes in which the arc's coin is at most the threshold. */
    public static int keeping(int salt, int firstCode, int threshold) {
        int coin = salt * firstCode - Integer.MIN_VALUE;
        long room = (long) threshold - Integer.MIN_VALUE - (coin & (CODE_STEP - 1));
        int count = (int) (room >> LOW_BITS) + 1;
        // Dividing by the salt is multiplying by its inverse modulo 32, which one step of Newton's method gives.
        int inverseSalt = salt * (2 - salt * salt);
        return Integer.rotateRight(
                LANES_BELOW[count * LANES + (salt & (LANES - 1))], (coin >>> LOW_BITS) * inverseSalt);
    }
}

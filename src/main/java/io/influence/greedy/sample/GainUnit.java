package io.influence.greedy.sample;

/**
 * The unit in which gains that count in full are added up. Whole numbers of it leave no residue when a gain is taken
 * out again, and their sum does not depend on the order, and so not on the threads.
 *
 * <p>No sum can overflow: an item gains at most the total, which is under 2^61 units, and rounding adds under one unit for
 * each of its elements, which are fewer than 2^54. A gain far below a unit is overrated, so its item is measured early.
 */
record GainUnit(double size) {
    /** @param total the most that one item can gain, over all elements */
    static GainUnit forTotal(double total) {
        return new GainUnit(Math.scalb(1.0, Math.getExponent(total) - 60));
    }

    /** Rounded up, so that an estimate with no sampling error is never too low. */
    long count(double gain) {
        return (long) Math.ceil(gain / size);
    }

    double gain(long units) {
        assert units >= 0 : "a sum of gains overflowed, or lost more than it held";
        return units * size;
    }
}

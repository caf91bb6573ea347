package io.influence.greedy.audit;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.IntToDoubleFunction;

/**
 * Evens out the rises that only the noise of an audit put into a ranking. Greedy gains fall, for each unit of cost. So where a
 * gain comes out above the one before it, and their errors can explain that, the mean of the two is the better estimate of each.
 * This is the pool-adjacent-violators algorithm. It keeps the sum, and a rise that the errors cannot explain stays.
 */
final class Pooling {
    /** A rise of more standard errors than this is taken to be real. Noise gives one in a few hundred rows. */
    private static final double REAL_RISE = 2.5;

    /** The rows from {@code first} up to the next pool. They share their gain in proportion to their prices. */
    private record Pool(int first, double gain, double variance, double price) {
        boolean risesByNoiseFrom(Pool before) {
            double rise = gain / price - before.gain / before.price;
            return rise > 0
                    && rise
                            < REAL_RISE
                                    * Math.hypot(
                                            Math.sqrt(variance) / price, Math.sqrt(before.variance) / before.price);
        }

        Pool after(Pool before) {
            return new Pool(before.first, before.gain + gain, before.variance + variance, before.price + price);
        }
    }

    private Pooling() {}

    /** The gain of each row. Those before {@code firstRow} stay as they are. */
    static double[] of(Findings findings, int firstRow, IntToDoubleFunction prices) {
        double[] gains = findings.gains.clone();
        Deque<Pool> pools = new ArrayDeque<>();
        for (int row = firstRow; row < gains.length; row++) {
            Pool pool = new Pool(row, gains[row], findings.gainVariances[row], prices.applyAsDouble(row));
            while (!pools.isEmpty() && pool.risesByNoiseFrom(pools.element())) {
                pool = pool.after(pools.pop());
            }
            pools.push(pool);
        }
        int end = gains.length;
        for (Pool pool : pools) {
            for (int row = pool.first; row < end && end - pool.first > 1; row++) {
                gains[row] = pool.gain * (prices.applyAsDouble(row) / pool.price);
            }
            end = pool.first;
        }
        return gains;
    }
}

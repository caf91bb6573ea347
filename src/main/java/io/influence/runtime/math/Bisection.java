package io.influence.runtime.math;

import java.util.function.IntPredicate;
import java.util.function.LongPredicate;

/** Binary search on a condition, where the JDK's needs an array and an exact value. */
public final class Bisection {
    private Bisection() {}

    /** The first index in {@code from..to} that passes the test, or {@code to}. All after that one must pass too. */
    public static int first(int from, int to, IntPredicate test) {
        int low = from;
        int high = to;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (test.test(middle)) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    /** As {@link #first}, over longs that are at least 0. */
    public static long firstLong(long from, long to, LongPredicate test) {
        long low = from;
        long high = to;
        while (low < high) {
            long middle = (low + high) >>> 1;
            if (test.test(middle)) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }
}

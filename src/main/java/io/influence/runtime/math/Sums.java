package io.influence.runtime.math;

/**
 * Sums that carry their rounding errors along (Knuth's TwoSum). The order of the terms then no longer shows in the
 * result, so two seeds that gain the same amounts tie exactly, whichever search found them.
 */
public final class Sums {
    /** Each sum, followed by what rounding took from it. */
    private final double[] parts;

    public Sums(int count) {
        parts = new double[2 * count];
    }

    public void add(int index, double term) {
        double before = parts[2 * index];
        double after = before + term;
        double taken = after - before;
        parts[2 * index] = after;
        parts[2 * index + 1] += (before - (after - taken)) + (term - taken);
    }

    /** Adds the term to each sum whose bit is set. */
    public void addToEach(long indexes, double term) {
        for (long left = indexes; left != 0; left &= left - 1) {
            add(Long.numberOfTrailingZeros(left), term);
        }
    }

    /** Returns one sum, and starts it again from 0. */
    public double take(int index) {
        double sum = parts[2 * index] + parts[2 * index + 1];
        parts[2 * index] = 0;
        parts[2 * index + 1] = 0;
        return sum;
    }

    public static double of(double[] terms) {
        Sums sum = new Sums(1);
        for (double term : terms) {
            sum.add(0, term);
        }
        return sum.take(0);
    }

    /** The total of each one's first sum, with what rounding took from those. */
    public static double of(Sums[] parts) {
        Sums sum = new Sums(1);
        for (Sums part : parts) {
            sum.add(0, part.parts[0]);
            sum.add(0, part.parts[1]);
        }
        return sum.take(0);
    }
}

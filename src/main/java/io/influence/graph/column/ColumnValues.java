package io.influence.graph.column;

import io.influence.runtime.Job;
import java.util.Arrays;

/** One number for each of some arcs, held as doubles or as ints. Values move only between two of the same kind. */
public abstract sealed class ColumnValues {
    public abstract double get(int arc);

    public abstract void set(int arc, double value);

    /** The array itself if it holds doubles, and else a copy. */
    public abstract double[] doubles();

    /** Zeros of the same kind. */
    public abstract ColumnValues blank(int length, Job owner);

    /** Puts {@code count} values of {@code from}, starting at {@code first}, at the places that are listed from {@code firstListed} on. */
    public abstract void scatter(ColumnValues from, int first, int count, int[] places, int firstListed);

    public abstract void copy(ColumnValues from, int first, int count, int place);

    /** Full precision. */
    public static final class Doubles extends ColumnValues {
        private final double[] values;

        public Doubles(double[] values) {
            this.values = values;
        }

        @Override
        public double get(int arc) {
            return values[arc];
        }

        @Override
        public void set(int arc, double value) {
            values[arc] = value;
        }

        @Override
        public double[] doubles() {
            return values;
        }

        @Override
        public ColumnValues blank(int length, Job owner) {
            return new Doubles(owner.doubles(length));
        }

        @Override
        public void scatter(ColumnValues from, int first, int count, int[] places, int firstListed) {
            double[] given = ((Doubles) from).values;
            for (int i = 0; i < count; i++) {
                values[places[firstListed + i]] = given[first + i];
            }
        }

        @Override
        public void copy(ColumnValues from, int first, int count, int place) {
            System.arraycopy(((Doubles) from).values, first, values, place, count);
        }
    }

    /**
     * Chances, each held as the <em>threshold</em> that its coin is compared with: the int at or under which that share of all ints lies.
     * Coins can tell no finer difference, and they use this very array, so a chance takes four bytes in all.
     */
    public static final class Chances extends ColumnValues {
        /** Thresholds are 2^-32 apart, so they tell nine decimals apart. */
        private static final double DECIMALS = 1e9;

        private final int[] thresholds;

        public Chances(int[] thresholds) {
            this.thresholds = thresholds;
        }

        public static int threshold(double chance) {
            return (int) Math.min(Integer.MAX_VALUE, Integer.MIN_VALUE + (long) (chance * 0x1p32 + 0.5));
        }

        public int[] thresholds() {
            return thresholds;
        }

        /** Exactly the chance that was set if it had at most nine decimals, and else within 2^-32 of it. */
        @Override
        public double get(int arc) {
            double share = ((long) thresholds[arc] - Integer.MIN_VALUE) * 0x1p-32;
            double decimal = Math.rint(share * DECIMALS) / DECIMALS;
            return threshold(decimal) == thresholds[arc] ? decimal : share;
        }

        @Override
        public void set(int arc, double value) {
            thresholds[arc] = threshold(value);
        }

        @Override
        public double[] doubles() {
            double[] chances = new double[thresholds.length];
            Arrays.setAll(chances, this::get);
            return chances;
        }

        @Override
        public ColumnValues blank(int length, Job owner) {
            return new Chances(owner.ints(length));
        }

        @Override
        public void scatter(ColumnValues from, int first, int count, int[] places, int firstListed) {
            int[] given = ((Chances) from).thresholds;
            for (int i = 0; i < count; i++) {
                thresholds[places[firstListed + i]] = given[first + i];
            }
        }

        @Override
        public void copy(ColumnValues from, int first, int count, int place) {
            System.arraycopy(((Chances) from).thresholds, first, thresholds, place, count);
        }
    }
}

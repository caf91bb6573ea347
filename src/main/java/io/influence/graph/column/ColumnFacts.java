package io.influence.graph.column;

/**
 * What models need to know of a column, found in one pass.
 *
 * @param leastPositive infinite if no value is above 0
 * @param rowMaxima the sum of each node's largest value, as a multiple of {@code largest} so that it cannot overflow
 */
public record ColumnFacts(double largest, double leastPositive, double rowMaxima) {
    /** Keeps a sum of a billion doubles of any size finite, without losing the small ones. */
    private static final double HEADROOM = 0x1p-32;

    public static ColumnFacts of(int[] offsets, double[] values) {
        double largest = 0;
        double leastPositive = Double.POSITIVE_INFINITY;
        double sum = 0;
        for (int node = 0; node < offsets.length - 1; node++) {
            double inRow = 0;
            for (int arc = offsets[node]; arc < offsets[node + 1]; arc++) {
                double value = values[arc];
                inRow = value > inRow ? value : inRow;
                leastPositive = value > 0 && value < leastPositive ? value : leastPositive;
            }
            largest = Math.max(largest, inRow);
            sum += inRow * HEADROOM;
        }
        return new ColumnFacts(largest, leastPositive, largest == 0 ? 0 : Math.max(1, sum / largest / HEADROOM));
    }
}

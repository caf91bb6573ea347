package io.influence.runtime.math;

import java.util.Arrays;
import java.util.function.LongToDoubleFunction;

/**
 * A distribution's quantiles, interpolated from a table, since a search draws one for every arc that it relaxes
 * and a logarithm and a power would be most of its time. The curved tails are computed in full. The distribution
 * function is off by less than 1e-5.
 */
public final class QuantileTable {
    private static final int CELL_BITS = 20;
    private static final int CELLS = 1 << (32 - CELL_BITS);
    private static final int TAIL_CELLS = 16;

    private final LongToDoubleFunction exact;
    private final double[] cellStarts = new double[CELLS];

    /** @param exact the value at a 32-bit quantile, counted from 0 */
    public QuantileTable(LongToDoubleFunction exact) {
        this.exact = exact;
        Arrays.setAll(cellStarts, cell -> exact.applyAsDouble((long) cell << CELL_BITS));
    }

    public double at(long quantile) {
        int cell = (int) (quantile >>> CELL_BITS);
        if (cell < TAIL_CELLS || cell >= CELLS - TAIL_CELLS) {
            return exact.applyAsDouble(quantile);
        }
        double within = (quantile & ((1 << CELL_BITS) - 1)) * (1.0 / (1 << CELL_BITS));
        return cellStarts[cell] + within * (cellStarts[cell + 1] - cellStarts[cell]);
    }
}

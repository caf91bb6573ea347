package io.influence.model;

import java.util.Arrays;

/**
 * A weight distribution's quantiles, interpolated from a table, since a search draws one for every arc that it relaxes
 * and a logarithm and a power would be most of its time. The curved tails are computed in full. The distribution
 * function is off by less than 1e-5.
 */
final class QuantileTable {
    private static final int CELL_BITS = 20;
    private static final int CELLS = 1 << (32 - CELL_BITS);
    private static final int TAIL_CELLS = 16;

    private final WeightDistribution distribution;
    private final double[] cellStarts = new double[CELLS];

    QuantileTable(WeightDistribution distribution) {
        this.distribution = distribution;
        Arrays.setAll(cellStarts, cell -> distribution.factor((long) cell << CELL_BITS));
    }

    double at(long quantile) {
        int cell = (int) (quantile >>> CELL_BITS);
        if (cell < TAIL_CELLS || cell >= CELLS - TAIL_CELLS) {
            return distribution.factor(quantile);
        }
        double within = (quantile & ((1 << CELL_BITS) - 1)) * (1.0 / (1 << CELL_BITS));
        return cellStarts[cell] + within * (cellStarts[cell + 1] - cellStarts[cell]);
    }
}

package io.influence.oracle.search;

import io.influence.graph.Graph;
import io.influence.graph.column.ColumnFacts;
import io.influence.model.Instances;
import io.influence.runtime.InfluenceException;
import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * Path lengths as whole numbers of a decimal unit. Sums of doubles depend on their order, and the two searches walk a
 * path from opposite ends; whole numbers make them agree to the bit, and make 0.1 + 0.2 equal 0.3.
 */
public record FixedPointLength(double scale, long limit) implements Metric {
    /** Two keys below this add up without overflow. */
    private static final long TOO_LONG = 1L << 62;

    /** A double holds 15 decimal digits; a finer unit would count its binary noise. */
    private static final int WEIGHT_DIGITS = 15;

    private static final double PATH_DIGITS = 18.6;
    private static final int LARGEST_EXPONENT = 300;
    private static final double MOST_RELATIVE_ERROR = 1e-3;

    /**
     * The finest unit in which no path that matters can overflow.
     *
     * @param harmlessUnit a unit so fine that rounding to it cannot matter, however short an arc is
     */
    public static FixedPointLength fit(Instances instances, double horizon, double harmlessUnit) {
        Graph graph = instances.graph();
        ColumnFacts stored = StoredWeights.of(graph);
        double longest = stored.largest();
        if (longest == 0) {
            return new FixedPointLength(/* scale= */ 1, TOO_LONG);
        }
        double shortest = stored.leastPositive();
        // A simple path enters each node once, at worst by its longest arc.
        double pathDigits =
                Math.log10(longest) + Math.log10(instances.weightDistribution().largestSum(stored.rowMaxima()));
        double longestThatMatters = Math.min(longest, horizon > 0 ? horizon : shortest);
        double exponent = Math.min(
                WEIGHT_DIGITS - Math.log10(longestThatMatters),
                PATH_DIGITS - Math.min(pathDigits, Math.log10(horizon)));
        BigDecimal exactScale =
                BigDecimal.ONE.scaleByPowerOfTen((int) Math.min(LARGEST_EXPONENT, Math.floor(exponent)));
        double scale = exactScale.doubleValue();
        if (1 / scale > harmlessUnit && shortest * scale < 1 / MOST_RELATIVE_ERROR) {
            requireResolved(graph, scale, longest);
        }
        return new FixedPointLength(scale, Math.min(TOO_LONG, horizonUnits(horizon, exactScale) + 1));
    }

    /**
     * The horizon is rounded like an arc, so that an arc of just that length is inside it. A horizon of more than 15
     * digits is scaled in decimals, since a double would drop the last ones.
     */
    private static long horizonUnits(double horizon, BigDecimal scale) {
        long rounded = units(horizon, scale.doubleValue());
        boolean needsDecimals = rounded > Math.pow(10, WEIGHT_DIGITS) && rounded < TOO_LONG;
        return needsDecimals
                ? BigDecimal.valueOf(horizon)
                        .multiply(scale)
                        .setScale(0, RoundingMode.HALF_UP)
                        .longValue()
                : rounded;
    }

    private static void requireResolved(Graph graph, double scale, double longest) {
        StoredWeights.positive(graph)
                .filter(weight -> weight * scale < 1 / MOST_RELATIVE_ERROR)
                .filter(weight -> Math.abs(units(weight, scale) / scale - weight) > MOST_RELATIVE_ERROR * weight)
                .min()
                .ifPresent(weight -> {
                    throw new InfluenceException(
                            "The lengths from `relationshipWeightProperty` and `defaultWeight` span"
                                    + " too wide a range to be added exactly: with one of " + longest + " the unit is "
                                    + 1 / scale
                                    + ", too coarse for one of " + weight
                                    + ". Round the shortest to 0, cap the longest, or"
                                    + " give `utility: 'distance'` a `horizon`.");
                });
    }

    private static long units(double length, double scale) {
        return Math.min(TOO_LONG, (long) (length * scale + 0.5));
    }

    @Override
    public long extend(long key, double weight) {
        // Only a length of exactly 0 puts two nodes in the same place.
        assert key >= 0 && key < TOO_LONG : "a sum of lengths could overflow";
        return key + Math.max(weight > 0 ? 1 : 0, units(weight, scale));
    }

    /** The same unit, with searches ending at this length if that is sooner. */
    public FixedPointLength upTo(double length) {
        return new FixedPointLength(scale, Math.min(limit, units(length, scale) + 1));
    }

    public double length(long key) {
        return key / scale;
    }
}

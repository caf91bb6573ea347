package io.influence.greedy.limit;

import java.util.DoubleSummaryStatistics;

/**
 * What greedy selection divides a gain by: the candidate's cost, plus a surcharge for the place that any seed takes up.
 * The surcharge is the Lagrange multiplier of a limit on size. Prices are scaled so that the highest is about 1.
 *
 * @param scale 0 if all prices are the same
 */
public record Prices(Constraints constraints, double surcharge, double scale) {
    public static final Prices EQUAL = new Prices(Constraints.NONE, /* surcharge= */ 0, /* scale= */ 0);

    /** A gain over either is still a finite double, and free items go first, by their gain. */
    private static final double LEAST_PRICE = 1e-100;

    private static final double PRICE_OF_FREE = 1e-150;

    /** An infinite surcharge ignores the costs. */
    public static Prices of(Problem problem, double surcharge) {
        Constraints constraints = problem.constraints();
        if (constraints.costs() == null || Double.isInfinite(surcharge)) {
            return EQUAL;
        }
        DoubleSummaryStatistics costs =
                problem.candidates().stream().mapToDouble(constraints::cost).summaryStatistics();
        return costs.getMin() < costs.getMax()
                ? new Prices(
                        constraints, surcharge, Math.scalb(1.0, -Math.getExponent(Math.max(surcharge, costs.getMax()))))
                : EQUAL;
    }

    public boolean differ() {
        return scale > 0;
    }

    /** Above 0. */
    public double of(int item) {
        if (!differ()) {
            return 1;
        }
        double cost = constraints.cost(item);
        return cost + surcharge == 0 ? PRICE_OF_FREE : Math.max(LEAST_PRICE, cost * scale + surcharge * scale);
    }
}

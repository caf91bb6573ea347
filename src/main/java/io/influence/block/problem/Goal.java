package io.influence.block.problem;

/**
 * The cheapest plan that leaves at most {@code maxInfluence}, or failing that the plan that leaves the least. Neither may cost
 * more than the budget.
 *
 * @param budget may be {@link #NO_BUDGET}
 * @param maxInfluence may be {@link #NO_TARGET}
 */
public record Goal(double budget, double maxInfluence) {
    public static final double NO_BUDGET = Double.POSITIVE_INFINITY;
    public static final double NO_TARGET = Double.NEGATIVE_INFINITY;

    /** Sums that are this close differ by rounding alone, so that 0.1 and 0.2 fit a budget of 0.3. */
    private static final double ROUNDING = 1 + 1e-13;

    /** What a plan costs, and the influence that it leaves. */
    public record PlanValue(double cost, double influence) {}

    public static Goal within(double budget) {
        return new Goal(budget, NO_TARGET);
    }

    public static Goal leaving(double maxInfluence) {
        return new Goal(NO_BUDGET, maxInfluence);
    }

    public boolean hasTarget() {
        return maxInfluence > NO_TARGET;
    }

    public boolean affords(double cost) {
        return atMost(cost, budget);
    }

    public boolean isMetBy(double influence) {
        return atMost(influence, maxInfluence);
    }

    /** Whether the first is strictly better. Both must be within the budget. */
    public boolean prefers(PlanValue first, PlanValue second) {
        boolean leavesLess = !atMost(second.influence, first.influence);
        boolean costsLess = !atMost(second.cost, first.cost);
        if (isMetBy(first.influence) && isMetBy(second.influence)) {
            return costsLess || (leavesLess && atMost(first.cost, second.cost));
        }
        return leavesLess || (costsLess && atMost(first.influence, second.influence));
    }

    private static boolean atMost(double value, double limit) {
        return value <= limit * ROUNDING;
    }
}

package io.influence.greedy.limit;

import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * The limits on a set of seeds, besides its size. The arrays are by node, and are never written.
 *
 * @param costs null if each seed costs 1
 * @param budget the most that the new seeds may cost; may be infinite
 * @param groups each node's group, or {@link #NO_GROUP}; null without quotas
 * @param quotas for each group, the most seeds that it may have, existing ones included
 * @param targetInfluence selection stops at this influence; may be infinite
 * @param targetShare or at this share of the most that there is; may be infinite
 */
@SuppressWarnings("ArrayRecordComponent") // Shared to save memory, and never compared.
public record Constraints(
        double @Nullable [] costs,
        double budget,
        int @Nullable [] groups,
        int[] quotas,
        double targetInfluence,
        double targetShare) {
    public static final int NO_GROUP = -1;
    public static final double UNLIMITED = Double.POSITIVE_INFINITY;
    public static final Constraints NONE = new Constraints(null, UNLIMITED, null, new int[0], UNLIMITED, UNLIMITED);

    /** A sum of gains can fall short of a target by rounding alone. */
    private static final double ROUNDING = 1e-12;

    public double cost(int node) {
        return costs == null ? 1 : costs[node];
    }

    public int group(int node) {
        return groups == null ? NO_GROUP : groups[node];
    }

    public boolean hasBudget() {
        return budget < UNLIMITED;
    }

    public boolean hasTarget() {
        return targetInfluence < UNLIMITED || targetShare < UNLIMITED;
    }

    /** The influence at which selection stops, given the most that there is. */
    public double target(double ceiling) {
        return Math.min(targetInfluence, targetShare < UNLIMITED ? targetShare * ceiling : UNLIMITED) * (1 - ROUNDING);
    }

    /** Added in decimals, as people do, so that 0.1 and 0.2 fit a budget of 0.3. */
    public BigDecimal plusCost(BigDecimal total, int node) {
        return total.add(BigDecimal.valueOf(cost(node)));
    }

    public BigDecimal totalCost(IntList seeds) {
        BigDecimal total = BigDecimal.ZERO;
        for (int i = 0; i < seeds.size(); i++) {
            total = plusCost(total, seeds.getInt(i));
        }
        return total;
    }

    /** What is left of the budget after this much is spent. */
    public double left(BigDecimal spent) {
        return hasBudget() ? BigDecimal.valueOf(budget).subtract(spent).doubleValue() : UNLIMITED;
    }

    /** The same costs and quotas, with this budget and no target. */
    Constraints withoutTarget(double newBudget) {
        return new Constraints(costs, newBudget, groups, quotas, UNLIMITED, UNLIMITED);
    }

    /** The quotas alone. */
    public Constraints withoutCosts() {
        return new Constraints(null, UNLIMITED, groups, quotas, UNLIMITED, UNLIMITED);
    }
}

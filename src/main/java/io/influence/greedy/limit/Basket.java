package io.influence.greedy.limit;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigDecimal;

/** A set of seeds that can shrink as well as grow, and what the constraints allow to be done to it. */
public final class Basket {
    /** For {@link #allows}: no seed leaves. */
    public static final int NONE = -1;

    private final Problem problem;
    private final Constraints constraints;
    private final IntArrayList seeds = new IntArrayList();
    private final int[] openPlaces;
    private BigDecimal spent = BigDecimal.ZERO;
    private double left;

    public Basket(Problem problem) {
        this.problem = problem;
        this.constraints = problem.constraints();
        this.openPlaces = constraints.openPlaces(problem.existingSeeds());
        this.left = constraints.left(spent);
    }

    /** A view, in no particular order. */
    public IntList seeds() {
        return seeds;
    }

    public double cost() {
        return spent.doubleValue();
    }

    /** Whether the item may join if the other seed leaves. */
    public boolean allows(int item, int leaving) {
        int group = constraints.group(item);
        boolean takesItsPlace = leaving != NONE && constraints.group(leaving) == group;
        return (leaving != NONE || seeds.size() < problem.limit())
                && (group == Constraints.NO_GROUP || takesItsPlace || openPlaces[group] > 0)
                && isAffordable(constraints.cost(item), leaving == NONE ? 0 : constraints.cost(leaving));
    }

    /** Only a close call needs the slow sum in decimals. */
    private boolean isAffordable(double cost, double refund) {
        double margin = left + refund - cost;
        return Math.abs(margin) > 1e-9 * cost
                ? margin > 0
                : cost <= constraints.left(spent.subtract(BigDecimal.valueOf(refund)));
    }

    public void add(int item) {
        seeds.add(item);
        book(item, 1);
    }

    public void remove(int item) {
        seeds.rem(item);
        book(item, -1);
    }

    private void book(int item, int sign) {
        spent = spent.add(BigDecimal.valueOf(sign * constraints.cost(item)));
        left = constraints.left(spent);
        if (constraints.group(item) != Constraints.NO_GROUP) {
            openPlaces[constraints.group(item)] -= sign;
        }
    }
}

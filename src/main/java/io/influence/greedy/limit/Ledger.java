package io.influence.greedy.limit;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigDecimal;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * A set of new seeds, and what the problem allows to be done to it. It is the one home of the rules on candidates, size,
 * budget and quotas: picking, refining and the certificate all ask it. Each question takes constant time.
 */
public final class Ledger {
    /** In place of a node. */
    public static final int NOBODY = -1;

    private final Problem problem;
    private final Constraints constraints;
    private final BitSet unused;
    private final int candidates;
    private final IntArrayList seeds = new IntArrayList();
    private final int[] openPlaces;
    private BigDecimal spent = BigDecimal.ZERO;
    private double left;

    /** No candidate below this one may join. */
    private int firstAllowed;

    public Ledger(Problem problem) {
        this.problem = problem;
        this.constraints = problem.constraints();
        this.unused = (BitSet) problem.candidates().clone();
        this.candidates = unused.cardinality();
        this.openPlaces = constraints.quotas().clone();
        this.left = constraints.budget();
        problem.existingSeeds().forEach((int seed) -> takePlace(seed, 1));
    }

    /** A view, in the order in which they joined. */
    public IntList seeds() {
        return seeds;
    }

    public double cost() {
        return constraints.costs() == null ? seeds.size() : spent.doubleValue();
    }

    /** Whether this candidate is one of the seeds. */
    public boolean holds(int candidate) {
        return !unused.get(candidate);
    }

    public boolean allows(int item) {
        return allows(item, NOBODY);
    }

    /** Whether the item may join if the other seed leaves. */
    public boolean allows(int item, int leaving) {
        return unused.get(item)
                && (leaving != NOBODY || seeds.size() < problem.limit())
                && (placesFor(item) > 0 || (leaving != NOBODY && constraints.group(leaving) == constraints.group(item)))
                && isAffordable(constraints.cost(item), leaving == NOBODY ? 0 : constraints.cost(leaving));
    }

    /** How many more seeds the item's group may have. */
    int placesFor(int item) {
        int group = constraints.group(item);
        return group == Constraints.NO_GROUP ? Integer.MAX_VALUE : openPlaces[group];
    }

    /** Only a close call needs the slow sum in decimals. */
    private boolean isAffordable(double cost, double refund) {
        double margin = left + refund - cost;
        return (refund == 0 || Math.abs(margin) > 1e-9 * cost) ? margin >= 0 : cost <= leftAfter(-refund);
    }

    /** What the budget would have left after this much more. */
    double leftAfter(double expense) {
        return constraints.left(spent.add(BigDecimal.valueOf(expense)));
    }

    /** Whether no candidate may join. */
    public boolean isClosed() {
        while (seeds.size() < problem.limit() && firstAllowed >= 0 && !allows(firstAllowed)) {
            firstAllowed = unused.nextSetBit(firstAllowed + 1);
        }
        return seeds.size() >= problem.limit() || firstAllowed < 0;
    }

    /** How many candidates are no seeds, allowed or not. */
    public int candidatesLeft() {
        return candidates - seeds.size();
    }

    public IntStream allowed() {
        return unused.stream().filter(this::allows);
    }

    public void add(int item) {
        assert allows(item) : "a seed breaks the constraints";
        seeds.add(item);
        book(item, 1);
    }

    public void remove(int item) {
        seeds.rem(item);
        book(item, -1);
        firstAllowed = 0;
    }

    private void book(int item, int sign) {
        unused.set(item, sign < 0);
        takePlace(item, sign);
        if (constraints.costs() != null || constraints.hasBudget()) {
            spent = spent.add(BigDecimal.valueOf(sign * constraints.cost(item)));
            left = constraints.left(spent);
        }
    }

    private void takePlace(int item, int sign) {
        if (constraints.group(item) != Constraints.NO_GROUP) {
            openPlaces[constraints.group(item)] -= sign;
        }
    }
}

package io.influence.greedy.limit;

import io.influence.runtime.Job;
import io.influence.runtime.math.Bisection;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The one place where pickers learn what the constraints still allow. It is told of each seed, and strikes out the
 * candidates that can then never be taken. Each is struck out once, so all of it costs one sort of the candidates.
 */
public final class Ledger {
    /** Prices are scaled so that the highest is about 1. Then a gain over any of these is still a finite double. */
    private static final double LEAST_PRICE = 1e-100;

    private static final double PRICE_OF_FREE = 1e-150;

    private final Constraints constraints;
    private final BitSet allowed;
    private final double target;
    private final double priceScale;
    private final boolean hasPrices;
    private final int[] openPlaces;

    /** The candidates by rising cost, if there is a budget, and by group, if there are quotas. */
    private final int[] byCost;

    private final int[] byGroup;

    private int affordable;
    private int remaining;
    private int seedsLeft;
    private BigDecimal spent = BigDecimal.ZERO;
    private double total;

    /** @param target the total gain at which to stop */
    public Ledger(Problem problem, double target, Job run) {
        this.constraints = problem.constraints();
        this.allowed = (BitSet) problem.candidates().clone();
        this.target = target;
        this.remaining = allowed.cardinality();
        this.seedsLeft = problem.limit();
        this.openPlaces = constraints.openPlaces(problem.existingSeeds());
        DoubleSummaryStatistics costs = constraints.costs() == null
                ? new DoubleSummaryStatistics()
                : allowed.stream().mapToDouble(constraints::cost).summaryStatistics();
        this.hasPrices = costs.getMin() < costs.getMax();
        this.priceScale = hasPrices ? Math.scalb(1.0, -Math.getExponent(costs.getMax())) : 1;
        this.byCost = sorted(constraints.hasBudget() ? constraints::cost : null, run);
        this.byGroup = sorted(constraints.groups() == null ? null : constraints::group, run);
        this.affordable = byCost.length;
        strikeUnaffordable();
        for (int group = 0; group < openPlaces.length; group++) {
            if (openPlaces[group] <= 0) {
                forEachMember(group, this::strike);
            }
        }
    }

    private int[] sorted(@Nullable IntToDoubleFunction key, Job run) {
        if (key == null) {
            return new int[0];
        }
        run.reserveArray(remaining, Integer.BYTES);
        int[] items = allowed.stream().toArray();
        IntArrays.quickSort(items, (left, right) -> {
            run.checkAt(left);
            return Double.compare(key.applyAsDouble(left), key.applyAsDouble(right));
        });
        return items;
    }

    /** Whether the candidates differ in cost. */
    public boolean hasPrices() {
        return hasPrices;
    }

    /** What to divide a gain by. It is in proportion to the cost, but above 0, so that free items go by gain. */
    public double price(int item) {
        if (!hasPrices) {
            return 1;
        }
        double cost = constraints.cost(item);
        return cost == 0 ? PRICE_OF_FREE : Math.max(LEAST_PRICE, cost * priceScale);
    }

    public boolean allows(int item) {
        return allowed.get(item);
    }

    public void forEachAllowed(IntConsumer action) {
        allowed.stream().forEach(action);
    }

    public int remaining() {
        return remaining;
    }

    public boolean reachedTarget() {
        return total >= target;
    }

    /** Whether no further seed may be taken, or none is needed. */
    public boolean isClosed() {
        return remaining == 0 || seedsLeft == 0 || reachedTarget();
    }

    /** Counts gain that no taken seed accounts for. */
    public void credit(double gain) {
        total += gain;
    }

    public void take(int item, double gain) {
        strike(item);
        credit(gain);
        seedsLeft--;
        if (constraints.hasBudget()) {
            spent = constraints.plusCost(spent, item);
            strikeUnaffordable();
        }
        int group = constraints.group(item);
        if (group != Constraints.NO_GROUP && --openPlaces[group] == 0) {
            forEachMember(group, this::strike);
        }
    }

    /** The other candidates that are allowed now, and will not be once this item is taken. */
    public IntList ruledOutBy(int item) {
        IntSet out = new IntOpenHashSet();
        IntConsumer collect = other -> {
            if (other != item && allows(other)) {
                out.add(other);
            }
        };
        int group = constraints.group(item);
        if (seedsLeft == 1) {
            forEachAllowed(collect);
        } else if (group != Constraints.NO_GROUP && openPlaces[group] == 1) {
            forEachMember(group, collect);
        }
        Arrays.stream(byCost, affordableAfter(constraints.plusCost(spent, item)), affordable)
                .forEach(collect);
        return new IntArrayList(out);
    }

    private int affordableAfter(BigDecimal spending) {
        double left = constraints.left(spending);
        return Bisection.first(0, affordable, place -> constraints.cost(byCost[place]) > left);
    }

    private void strikeUnaffordable() {
        for (int end = affordableAfter(spent); affordable > end; affordable--) {
            strike(byCost[affordable - 1]);
        }
    }

    private void forEachMember(int group, IntConsumer action) {
        int place = Bisection.first(0, byGroup.length, at -> constraints.group(byGroup[at]) >= group);
        for (; place < byGroup.length && constraints.group(byGroup[place]) == group; place++) {
            action.accept(byGroup[place]);
        }
    }

    private void strike(int item) {
        remaining -= allowed.get(item) ? 1 : 0;
        allowed.clear(item);
    }
}

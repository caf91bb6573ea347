package io.influence.greedy.limit;

import io.influence.runtime.Job;
import io.influence.runtime.math.Bisection;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Lists the candidates that the next seed would rule out: by its price, or by taking the last place of the set or of a
 * group. A candidate is ruled out only once, so all the lists of a selection cost about one sort of the candidates.
 */
public final class LastChances {
    private final Problem problem;
    private final Constraints constraints;
    private final Ledger ledger;
    private final int[] byCost;
    private final int[] byGroup;

    public LastChances(Problem problem, Ledger ledger, Job run) {
        this.problem = problem;
        this.constraints = problem.constraints();
        this.ledger = ledger;
        this.byCost = sorted(constraints::cost, run);
        this.byGroup = constraints.groups() == null ? new int[0] : sorted(constraints::group, run);
    }

    private int[] sorted(IntToDoubleFunction key, Job run) {
        run.reserveArray(problem.candidates().cardinality(), Integer.BYTES);
        int[] items = problem.candidates().stream().toArray();
        IntArrays.quickSort(items, (left, right) -> {
            run.checkAt(left);
            return Double.compare(key.applyAsDouble(left), key.applyAsDouble(right));
        });
        return items;
    }

    /** The other candidates that are allowed now, and will not be once this item is a seed. */
    public IntList before(int item) {
        boolean fillsTheSet = ledger.seeds().size() + 1 == problem.limit();
        IntStream pricedOut = Arrays.stream(
                byCost,
                fillsTheSet ? 0 : firstDearerThan(ledger.leftAfter(constraints.cost(item))),
                firstDearerThan(ledger.leftAfter(0)));
        int group = constraints.group(item);
        IntStream sameGroup = ledger.placesFor(item) > 1
                ? IntStream.empty()
                : Arrays.stream(byGroup, firstOf(group), firstOf(group + 1));
        return IntArrayList.toList(IntStream.concat(pricedOut, sameGroup)
                .filter(other -> other != item && ledger.allows(other))
                .distinct());
    }

    private int firstDearerThan(double cost) {
        return Bisection.first(0, byCost.length, place -> constraints.cost(byCost[place]) > cost);
    }

    private int firstOf(int group) {
        return Bisection.first(0, byGroup.length, place -> constraints.group(byGroup[place]) >= group);
    }
}

package io.influence.greedy.limit;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;

/**
 * A choice to make: up to {@code limit} seeds from the candidates, under the constraints, on top of the existing seeds.
 *
 * @param candidates holds no existing seed
 * @param existingSeeds count towards quotas, and cost nothing
 */
public record Problem(BitSet candidates, IntList existingSeeds, int limit, Constraints constraints) {
    /** The existing seeds, then these. */
    public IntList with(IntList seeds) {
        IntList all = new IntArrayList(existingSeeds);
        all.addAll(seeds);
        return all;
    }

    /** The same problem, with only these as candidates. */
    public Problem among(IntList only) {
        BitSet chosen = new BitSet();
        only.forEach((int node) -> chosen.set(node));
        return new Problem(chosen, existingSeeds, limit, constraints);
    }

    /** The same problem under its size and quotas alone. */
    public Problem withoutCosts() {
        return new Problem(candidates, existingSeeds, limit, constraints.withoutCosts());
    }

    /** The same problem with no target. */
    public Problem withoutTarget() {
        return new Problem(candidates, existingSeeds, limit, constraints.withoutTarget(constraints.budget()));
    }

    /** The same candidates, prices and quotas, with no size, budget or target to end the ranking. */
    public Problem endless() {
        return new Problem(
                candidates, existingSeeds, Integer.MAX_VALUE, constraints.withoutTarget(Constraints.UNLIMITED));
    }

    /** Whether the budget is spent on differing costs, so that a larger one may buy other seeds and not just more. */
    public boolean needsBudgeting() {
        return constraints.hasBudget() && Prices.of(this, 0).differ();
    }

    /** Whether seeds can run out of places, in the set or in a group, and not only out of money. */
    public boolean limitsPlaces() {
        return limit < candidates.cardinality() || constraints.groups() != null;
    }
}

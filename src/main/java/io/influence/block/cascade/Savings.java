package io.influence.block.cascade;

import io.influence.block.problem.Items;
import io.influence.block.problem.Marks;
import io.influence.runtime.Job;

/**
 * What removing each item saves in one cascade: the weight that it <em>dominates</em>, which no way from the root reaches without it
 * (Xie et al., ICDE 2023). An item is listed once for each place in the cascade's dominator tree at which it saves anything.
 *
 * @param reached the weight that the root reaches
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Savings(double reached, int[] items, double[] saved) {
    /** The record, its arrays' headers and its place in an array. */
    static final int OVERHEAD_BYTES = 80;

    /** Finds the savings of cascades, for one thread. They are charged to their owner. */
    interface Finder {
        Savings find(KeptCascade cascade, Marks removed, Job owner);

        long work();
    }

    /** Reads them off a dominator tree whose root is 0, and in which parents come first. It overwrites the weights. */
    static Savings ofTree(int count, int[] parents, int[] itemOf, double[] weights, Job owner) {
        int listed = 0;
        for (int at = count - 1; at > 0; at--) {
            weights[parents[at]] += weights[at];
            listed += itemOf[at] != Items.NONE && weights[at] > 0 ? 1 : 0;
        }
        owner.reserve(OVERHEAD_BYTES + (long) listed * (Integer.BYTES + Double.BYTES));
        Savings savings = new Savings(weights[0], new int[listed], new double[listed]);
        for (int at = 1; listed > 0; at++) {
            if (itemOf[at] != Items.NONE && weights[at] > 0) {
                savings.items[--listed] = itemOf[at];
                savings.saved[listed] = weights[at];
            }
        }
        return savings;
    }
}

package io.influence.block.cascade;

import io.influence.block.problem.Items;
import io.influence.runtime.Job;

/**
 * What removing each item saves in one cascade: the weight that it <em>dominates</em>, which no way from the root reaches without it
 * (Xie et al., ICDE 2023). It has an <em>entry</em> for each place in the cascade's dominator tree at which an item saves anything.
 */
final class Savings {
    /** The object and its arrays' headers. */
    static final int OVERHEAD_BYTES = 96;

    /** Finds the savings of cascades, for one thread. */
    interface Finder {
        void find(KeptCascade cascade, boolean[] removed, Savings savings);

        long work();
    }

    private final Job run;
    private int[] items = {};
    private double[] saved = {};
    private int size;
    private double reached;

    Savings(Job run) {
        this.run = run;
    }

    /** Reads them off a dominator tree whose root is 0, and in which parents come first. It overwrites the weights. */
    void set(int count, int[] parents, int[] itemOf, double[] weights) {
        int needed = 0;
        for (int at = count - 1; at > 0; at--) {
            weights[parents[at]] += weights[at];
            needed += itemOf[at] != Items.NONE && weights[at] > 0 ? 1 : 0;
        }
        items = run.grow(items, needed);
        saved = run.grow(saved, needed);
        size = 0;
        for (int at = 1; at < count; at++) {
            if (itemOf[at] != Items.NONE && weights[at] > 0) {
                items[size] = itemOf[at];
                saved[size++] = weights[at];
            }
        }
        reached = weights[0];
    }

    double reached() {
        return reached;
    }

    int size() {
        return size;
    }

    int item(int entry) {
        return items[entry];
    }

    double saved(int entry) {
        return saved[entry];
    }
}

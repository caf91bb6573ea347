package io.influence.block.cascade;

import io.influence.block.problem.Items;
import io.influence.runtime.Job;
import io.influence.runtime.math.Bisection;
import java.util.Arrays;

/**
 * What each item prevents in one cascade: the weight that it dominates, which no way from the root reaches without it (Xie et al.,
 * ICDE 2023). An <em>entry</em> comes after its parent, and entry 0 is the root, which holds all that is reached.
 */
final class DominatorTree {
    static final int OVERHEAD_BYTES = 256;

    /** Sorting the entries by item costs about as much as this many scans for one. */
    private static final int SCANS_PER_SORT = 128;

    private static final int[] NO_INTS = {};
    private static final long[] NO_LONGS = {};

    /** Told of each change in what an item prevents. */
    interface Listener {
        void changed(int item, double before, double after);
    }

    /** Makes trees for one thread. */
    interface Builder {
        void build(KeptCascade cascade, boolean[] removed, DominatorTree tree);

        long work();
    }

    private final Job run;
    private int[] parents = NO_INTS;
    private int[] items = NO_INTS;
    private double[] prevented = {};
    private int size;

    /** For {@link #cut}, made when it needs them. A child or sibling of 0 is none. */
    private int[] firstChildren = NO_INTS;

    private int[] siblings = NO_INTS;
    private long[] byItem = NO_LONGS;
    private int cuts;

    DominatorTree(Job run) {
        this.run = run;
    }

    double reached() {
        return size == 0 ? 0 : prevented[0];
    }

    /** Takes over a tree in which parents come first, without what has no item or no weight below it. Overwrites the arrays. */
    void set(int count, int[] parentOf, int[] itemOf, double[] weights) {
        int needed = 1;
        for (int at = count - 1; at > 0; at--) {
            weights[parentOf[at]] += weights[at];
            needed += itemOf[at] != Items.NONE && weights[at] > 0 ? 1 : 0;
        }
        parents = run.grow(parents, needed);
        items = run.grow(items, needed);
        prevented = run.grow(prevented, needed);
        items[0] = Items.NONE;
        prevented[0] = weights[0];
        size = 1;
        cuts = 0;
        // From here on, a place that is passed holds the nearest entry at or above it.
        parentOf[0] = 0;
        for (int at = 1; at < count; at++) {
            int above = parentOf[parentOf[at]];
            if (itemOf[at] != Items.NONE && weights[at] > 0) {
                parents[size] = above;
                items[size] = itemOf[at];
                prevented[size] = weights[at];
                above = size++;
            }
            parentOf[at] = above;
        }
    }

    /** Tells of all entries, as they come or as they go. */
    void tell(Listener listener, boolean coming) {
        for (int entry = 1; entry < size; entry++) {
            run.checkAt(entry);
            listener.changed(items[entry], coming ? 0 : prevented[entry], coming ? prevented[entry] : 0);
        }
    }

    /**
     * Takes out what the item dominates, far sooner than a new tree is built. What dominated before still does, so the rest stays
     * true, but misses the items that have now become the only way.
     */
    void cut(int item, Listener listener) {
        index();
        if (cuts < SCANS_PER_SORT) {
            for (int entry = 1; entry < size; entry++) {
                if (items[entry] == item) {
                    cutEntry(entry, listener);
                }
            }
            return;
        }
        int first = Bisection.first(0, size, at -> byItem[at] >> Integer.SIZE >= item);
        for (int at = first; at < size && byItem[at] >> Integer.SIZE == item; at++) {
            cutEntry((int) byItem[at], listener);
        }
    }

    private void index() {
        cuts++;
        if (cuts == 1) {
            firstChildren = run.grow(firstChildren, size);
            siblings = run.grow(siblings, size);
            Arrays.fill(firstChildren, 0, size, 0);
            for (int entry = 1; entry < size; entry++) {
                siblings[entry] = firstChildren[parents[entry]];
                firstChildren[parents[entry]] = entry;
            }
        } else if (cuts == SCANS_PER_SORT) {
            byItem = run.grow(byItem, size);
            for (int entry = 0; entry < size; entry++) {
                byItem[entry] = (long) items[entry] << Integer.SIZE | entry;
            }
            Arrays.sort(byItem, 0, size);
        }
    }

    private void cutEntry(int top, Listener listener) {
        double lost = prevented[top];
        if (lost == 0) {
            return;
        }
        for (int above = parents[top]; above != 0; above = parents[above]) {
            lower(above, Math.max(0, prevented[above] - lost), listener);
        }
        prevented[0] -= lost;
        // Children are unlinked on the way down, so no later cut walks them again.
        int entry = top;
        while (entry != top || firstChildren[top] != 0) {
            int child = firstChildren[entry];
            if (child == 0) {
                lower(entry, 0, listener);
                entry = parents[entry];
            } else {
                firstChildren[entry] = siblings[child];
                entry = child;
            }
        }
        lower(top, 0, listener);
    }

    private void lower(int entry, double value, Listener listener) {
        run.checkAt(entry);
        listener.changed(items[entry], prevented[entry], value);
        prevented[entry] = value;
    }
}

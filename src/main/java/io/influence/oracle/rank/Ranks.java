package io.influence.oracle.rank;

import io.influence.oracle.Oracle;
import io.influence.runtime.Job;
import io.influence.runtime.math.Bisection;
import java.util.Arrays;

/**
 * For each node of one instance, how many nodes lie within any distance of it. That is a staircase: from one step's key
 * up to the next, the count is about that step's. Every staircase starts at key 0 and rises. A look-up is a binary
 * search among a node's steps.
 */
public final class Ranks {
    public static final int BYTES_PER_STEP = Long.BYTES + Float.BYTES;
    static final int PAGE_BITS = 8;

    /** Nodes are stored, and built, in pages of this many, so that a page's work stays in the cache. */
    static final int PAGE_NODES = 1 << PAGE_BITS;

    /** The steps of the page's i-th node lie from {@code starts[i]} to {@code starts[i + 1]}. */
    @SuppressWarnings("ArrayRecordComponent") // Shared for speed, and never compared.
    record Page(int[] starts, long[] keys, float[] counts) {}

    private final Job owner;
    private final Page[] pages;

    /** The pages are charged to {@code owner}. */
    Ranks(Page[] pages, Job owner) {
        this.owner = owner;
        this.pages = pages;
    }

    public double rank(int node, long key) {
        Page page = pages[node >>> PAGE_BITS];
        int slot = node & (PAGE_NODES - 1);
        int found = Arrays.binarySearch(page.keys(), page.starts()[slot], page.starts()[slot + 1], key);
        assert found != -page.starts()[slot] - 1 : "a staircase must start at key 0";
        return page.counts()[found >= 0 ? found : -found - 2];
    }

    public long firstKeyRankedOver(int node, double rank) {
        Page page = pages[node >>> PAGE_BITS];
        int slot = node & (PAGE_NODES - 1);
        int end = page.starts()[slot + 1];
        int step = Bisection.first(page.starts()[slot], end, at -> page.counts()[at] > rank);
        return step < end ? page.keys()[step] : Oracle.NO_KEY;
    }

    public void release() {
        owner.close();
    }
}

package io.influence.oracle.rank;

import io.influence.oracle.Oracle;
import io.influence.runtime.Job;
import java.util.Arrays;

/**
 * For one page of nodes, the distances of the k nearest sources so far, and how the k-th has fallen from batch to batch.
 * In the end it turns into a page of {@link Ranks}.
 */
final class NearestSources {
    static final int BYTES_PER_FALL = Long.BYTES + 2 * Integer.BYTES;

    private final int firstNode;
    private final int nodes;
    private final int k;
    private final Job run;

    /** A max-heap of k distances for each node, padded with NO_KEY. */
    private final long[] heaps;

    /** Each time that a node's k-th distance fell: the new distance; and the estimated count within it, and the node. */
    private long[] fallKeys = {};

    private long[] fallNotes = {};
    private int falls;

    NearestSources(int firstNode, int nodes, int k, Job run) {
        this.firstNode = firstNode;
        this.nodes = nodes;
        this.k = k;
        this.run = run;
        this.heaps = run.longs(nodes * k);
        Arrays.fill(heaps, Oracle.NO_KEY);
    }

    void offer(int node, long distance) {
        int base = (node - firstNode) * k;

        if (distance >= heaps[base]) {
            return;
        }
        int at = 0;
        for (int child = 1; child < k; child = 2 * at + 1) {
            int sibling = Math.min(child + 1, k - 1);
            // Keys are not negative, so the sign of the difference picks the larger without a branch to guess.
            child += (int) ((heaps[base + child] - heaps[base + sibling]) >>> 63);
            if (heaps[base + child] <= distance) {
                break;
            }
            heaps[base + at] = heaps[base + child];
            at = child;
        }
        heaps[base + at] = distance;
    }

    /** Lowers the bounds to the k-th distances, and notes each fall with this estimate of the nodes within it. */
    void endBatch(long[] bounds, float count) {
        for (int slot = 0; slot < nodes; slot++) {
            long kth = heaps[slot * k];
            if (kth < bounds[firstNode + slot]) {
                bounds[firstNode + slot] = kth;
                if (falls == fallKeys.length) {
                    fallKeys = run.grow(fallKeys, falls + nodes);
                    fallNotes = run.grow(fallNotes, falls + nodes);
                }
                fallKeys[falls] = kth;
                fallNotes[falls++] = (long) Float.floatToRawIntBits(count) << Integer.SIZE | slot;
            }
        }
    }

    /** Below the last k-th distance the heap holds every node, so those steps are exact counts. The falls come above. */
    Ranks.Page finish(Job owner) {
        int[] starts = owner.ints(nodes + 1);
        for (int fall = 0; fall < falls; fall++) {
            starts[slotOf(fall) + 1]++;
        }
        for (int slot = 0; slot < nodes; slot++) {
            run.check();
            Arrays.sort(heaps, slot * k, (slot + 1) * k);
            starts[slot + 1] += starts[slot];
            for (int at = slot * k + 1; at < (slot + 1) * k; at++) {
                starts[slot + 1] += heaps[at - 1] < heaps[at] ? 1 : 0;
            }
        }
        owner.reserve(2 * Job.ARRAY_HEADER_BYTES + (long) starts[nodes] * Ranks.BYTES_PER_STEP);
        Ranks.Page page = new Ranks.Page(starts, new long[starts[nodes]], new float[starts[nodes]]);
        int[] next = Arrays.copyOf(starts, nodes);
        for (int slot = 0; slot < nodes; slot++) {
            for (int count = 1; count < k; count++) {
                if (heaps[slot * k + count - 1] < heaps[slot * k + count]) {
                    page.keys()[next[slot]] = heaps[slot * k + count - 1];
                    page.counts()[next[slot]++] = count;
                }
            }
        }
        for (int fall = falls - 1; fall >= 0; fall--) {
            int slot = slotOf(fall);
            page.keys()[next[slot]] = fallKeys[fall];
            page.counts()[next[slot]++] = Float.intBitsToFloat((int) (fallNotes[fall] >>> Integer.SIZE));
        }
        return page;
    }

    private int slotOf(int fall) {
        return (int) fallNotes[fall];
    }
}

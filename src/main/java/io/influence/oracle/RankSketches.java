package io.influence.oracle;

import io.influence.runtime.Job;
import java.util.Arrays;

/**
 * The all-distances sketches of one instance, each read out as a staircase: from {@code keys[v][i]} up to the next key,
 * about {@code ranks[v][i]} nodes are at least that close to v. Every staircase starts at key 0 and rises.
 */
public final class RankSketches {
    static final int BYTES_PER_STEP = Long.BYTES + Float.BYTES;
    static final int BYTES_PER_NODE = 2 * (Job.ARRAY_HEADER_BYTES + Job.REFERENCE_BYTES);

    private final Job owner;
    private final long[][] keys;
    private final float[][] ranks;

    RankSketches(int nodes, Job owner) {
        owner.reserve((long) nodes * BYTES_PER_NODE);
        this.owner = owner;
        this.keys = new long[nodes][];
        this.ranks = new float[nodes][];
    }

    /** What one instance's sketches hold if no node is reached by another. */
    public static long leastBytes(long nodes) {
        return nodes * (BYTES_PER_NODE + BYTES_PER_STEP);
    }

    /** What they are expected to hold if all nodes reach each other and no distances tie. */
    public static long mostBytes(long nodes, int sketchSize) {
        double steps =
                Math.min((double) nodes, sketchSize * (1.25 + Math.log(Math.max(1, (double) nodes / sketchSize))));
        return (long) (nodes * (BYTES_PER_NODE + steps * BYTES_PER_STEP));
    }

    /** What building one instance's sketches holds besides, from the start. */
    public static long builderBytes(long nodes, int sketchSize) {
        return RankSketchBuilder.bytes(nodes, sketchSize);
    }

    /** Different threads may set different nodes. The caller has charged the steps to {@link #owner}. */
    void set(int node, long[] stepKeys, float[] stepRanks) {
        keys[node] = stepKeys;
        ranks[node] = stepRanks;
    }

    double rank(int node, long key) {
        int found = Arrays.binarySearch(keys[node], key);
        return ranks[node][found >= 0 ? found : -found - 2];
    }

    long firstKeyRankedOver(int node, double rank) {
        float[] steps = ranks[node];
        int low = 0;
        int high = steps.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (steps[middle] <= rank) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low < steps.length ? keys[node][low] : Oracle.NO_KEY;
    }

    void release() {
        owner.close();
    }
}

package io.influence.greedy.coverage;

import io.influence.graph.Nodes;
import io.influence.model.Aggregation;
import io.influence.runtime.Job;
import java.util.Arrays;

/**
 * Under reachability, how many seeds reach each node in each lane of one block, up to the number that can matter. The
 * counts are stored by binary digit, a long for each digit and node, so that all lanes count at once.
 */
public final class SeedCounts {
    private final Nodes nodes;

    /** What the next seed is worth to a node of weight 1, by how many it has; 0 at the end. */
    private final double[] worths;

    private final long[] full;
    private final long[][] digits;

    public SeedCounts(Nodes nodes, double[] worths, Job run) {
        this.nodes = nodes;
        this.worths = worths;
        this.full = run.longs(nodes.count());
        this.digits = new long[digitsFor(worths.length - 1)][];
        Arrays.setAll(digits, digit -> run.longs(nodes.count()));
    }

    public static double[] worths(Aggregation aggregation) {
        return Arrays.copyOf(
                aggregation.weights().stream().mapToDouble(Double::doubleValue).toArray(), aggregation.depth() + 1);
    }

    private static int digitsFor(int depth) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(depth - 1);
    }

    public static long bytes(long nodes, int depth) {
        return (1 + digitsFor(depth)) * (nodes * Long.BYTES + Job.ARRAY_HEADER_BYTES);
    }

    /** By node, the lanes in which no further seed matters. Never write it. */
    public long[] full() {
        return full;
    }

    /** The seeds that reach the node in the lowest of these lanes, which must not be full. */
    public int count(int node, long lanes) {
        int lane = Long.numberOfTrailingZeros(lanes);
        int count = 0;
        for (int digit = 0; digit < digits.length; digit++) {
            count |= (int) (digits[digit][node] >>> lane & 1) << digit;
        }
        return count;
    }

    /** Those of the lanes in which this many seeds reach the node. */
    public long with(int count, int node, long lanes) {
        long same = lanes;
        for (int digit = 0; digit < digits.length; digit++) {
            same &= ~(digits[digit][node] ^ -(long) (count >>> digit & 1));
        }
        return same;
    }

    /** What a seed gains at the node, in one lane where it has this many already. */
    public double gain(int node, int count) {
        return nodes.weight(node) * worths[count];
    }

    /** What a seed gains at the node in all these lanes, none of them full. */
    public double gain(int node, long lanes) {
        double worth = 0;
        for (long left = lanes; left != 0; ) {
            int count = count(node, left);
            long same = with(count, node, left);
            worth += worths[count] * Long.bitCount(same);
            left &= ~same;
        }
        return nodes.weight(node) * worth;
    }

    /** Adds to each lane's total what a seed gains at the node in that lane. None may be full. */
    public void addGains(int node, long lanes, double[] totals) {
        for (long left = lanes; left != 0; ) {
            int count = count(node, left);
            long same = with(count, node, left);
            double gain = gain(node, count);
            for (long rest = same; rest != 0; rest &= rest - 1) {
                totals[Long.numberOfTrailingZeros(rest)] += gain;
            }
            left &= ~same;
        }
    }

    /** One more seed reaches the node in these lanes, none of them full. */
    public void add(int node, long lanes) {
        assert (lanes & full[node]) == 0 : "a count would overflow its digits";
        long filled = with(worths.length - 2, node, lanes);
        full[node] |= filled;
        long carry = lanes & ~filled;
        for (long[] digit : digits) {
            long before = digit[node];
            digit[node] = before ^ carry;
            carry &= before;
        }
    }

    public boolean isUnreached(int node) {
        long any = full[node];
        for (long[] digit : digits) {
            any |= digit[node];
        }
        return any == 0;
    }

    public void clear(int node) {
        full[node] = 0;
        for (long[] digit : digits) {
            digit[node] = 0;
        }
    }
}

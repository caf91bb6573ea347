package io.influence.greedy.coverage;

import io.influence.greedy.search.Core;
import io.influence.greedy.search.Lanes;
import io.influence.runtime.Job;
import java.util.Arrays;

/** For each instance, what a seed would still gain downstream of the {@link Core}'s hub. */
public final class CoreGains {
    /** A gain that has fallen to this share by subtraction is summed afresh, before rounding errors show in it. */
    private static final double CANCELLATION = 0x1p-20;

    private final Core core;
    private final Lanes lanes;
    private final SeedCounts[] counts;
    private final double[] gains;
    private final double[] lastSummed;

    /** By block: the lanes with any gain, the largest of those gains, and the lanes that must be summed afresh. */
    private final long[] live;

    private final double[] largest;
    private final long[] stale;

    CoreGains(Core core, Lanes lanes, SeedCounts[] counts, Job run) {
        this.core = core;
        this.lanes = lanes;
        this.counts = counts;

        this.gains = run.doubles(lanes.instances());
        this.lastSummed = run.doubles(lanes.instances());
        this.live = run.longs(lanes.blocks());
        this.largest = run.doubles(lanes.blocks());
        this.stale = run.longs(lanes.blocks());
        run.forEach(lanes.blocks(), (worker, block) -> refresh(block, lanes.all(block)));
    }

    public Core core() {
        return core;
    }

    public boolean anyLeft() {
        return Arrays.stream(live).anyMatch(block -> block != 0);
    }

    /** The lanes of the block in which the item gains through the hub. */
    long lanesOf(int block, int item) {
        return live[block] == 0 ? 0 : live[block] & core.upstream(block)[item];
    }

    /** What the item gains through the hubs of all instances. */
    public double of(int item) {
        double gain = 0;
        for (int block = 0; block < live.length; block++) {
            int first = lanes.firstInstance(block);
            for (long left = lanesOf(block, item); left != 0; left &= left - 1) {
                gain += gains[first + Long.numberOfTrailingZeros(left)];
            }
        }
        return gain;
    }

    /** At least {@link #of}, and much quicker. */
    public double atMost(int item) {
        double gain = 0;
        for (int block = 0; block < live.length; block++) {
            gain += largest[block] * Long.bitCount(lanesOf(block, item));
        }
        return gain;
    }

    /** A seed that did not come through the hub has lowered the gain at a node. */
    void lower(int block, int node, long inLanes, double by) {
        int first = lanes.firstInstance(block);
        for (long left = live[block] == 0 ? 0 : inLanes & core.downstream(block)[node]; left != 0; left &= left - 1) {
            int instance = first + Long.numberOfTrailingZeros(left);
            gains[instance] -= by;
            stale[block] |= gains[instance] < CANCELLATION * lastSummed[instance] ? left & -left : 0;
        }
    }

    /** Sums these lanes afresh, and those that have lost their digits. */
    void refresh(int block, long changed) {
        long summed = changed | stale[block];
        if (summed == 0) {
            return;
        }
        stale[block] = 0;
        long[] downstream = core.downstream(block);
        long[] full = counts[block].full();
        double[] sums = new double[Long.SIZE];
        for (int node = 0; node < full.length; node++) {
            counts[block].addGains(node, summed & downstream[node] & ~full[node], sums);
        }
        int first = lanes.firstInstance(block);

        for (long left = summed; left != 0; left &= left - 1) {
            int instance = first + Long.numberOfTrailingZeros(left);
            gains[instance] = sums[instance - first];
            lastSummed[instance] = gains[instance];
            largest[block] = Math.max(largest[block], gains[instance]);
            live[block] = gains[instance] > 0 ? live[block] | (left & -left) : live[block] & ~(left & -left);
        }
    }
}

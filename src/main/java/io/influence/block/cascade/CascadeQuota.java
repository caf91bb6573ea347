package io.influence.block.cascade;

import io.influence.model.Instances.Purpose;
import io.influence.runtime.tuning.Blocking;

/** How many cascades a sample has at least and at most, and the size at which it has enough. So small ones are many, and large ones few. */
public record CascadeQuota(int least, int most, long size) {
    /**
     * The quota of a sample for this purpose.
     *
     * @param ways the number of possible sources, or 1 if they are known
     * @param endless whether the instances are random, and their count is no limit
     * @param times from {@link #times}
     */
    public static CascadeQuota of(Purpose purpose, int ways, int instances, boolean endless, int times) {
        // Judging one plan is easier than choosing among all, so it gets half.
        double share = purpose == Purpose.SELECTION ? times : times / 2.0;
        long perSource =
                purpose == Purpose.SELECTION ? Blocking.UNKNOWN_SOURCE_TIMES : Blocking.JUDGING_CASCADES_PER_SOURCE;
        long forSources = Math.min(Blocking.MOST_CASCADES, perSource * ways);
        int most = (int) Math.max(instances, share * Math.max(Blocking.CASCADES, forSources));
        long size = (long) (share * Blocking.SAMPLE_SIZE);
        return endless
                ? new CascadeQuota(/* least= */ 1, most, size)
                : new CascadeQuota(instances, (int) Math.min((long) instances * ways, most), size);
    }

    /** How many times the usual sample a call gets. */
    public static int times(boolean knownSources, boolean refine) {
        return (knownSources ? 1 : Blocking.UNKNOWN_SOURCE_TIMES) * (refine ? Blocking.REFINE_SAMPLE_TIMES : 1);
    }

    boolean isFilledBy(int drawn, long drawnSize, long tosses) {
        long effort = Math.max(drawnSize, tosses / Blocking.TOSSES_PER_SIZE);
        long enough = drawn < Blocking.FEWEST_CASCADES ? Math.max(size, Blocking.FEWEST_CASCADES_SIZE) : size;
        return drawn >= most || (drawn >= least && effort >= enough);
    }
}

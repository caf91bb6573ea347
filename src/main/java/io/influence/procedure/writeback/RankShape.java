package io.influence.procedure.writeback;

import io.influence.runtime.Job;
import java.util.Arrays;

/** How the positive integers in a rank property are spread. Making one sorts them, so it takes m log m for m values. */
final class RankShape {
    private final int count;
    private final double[] distinct;
    private final int distinctCount;
    private final int ascents;

    RankShape(StoredValues ranks, Job owner) {
        count = ranks.count();
        distinct = owner.doubles(count);
        int rising = 0;
        for (int holder = 0; holder < count; holder++) {
            distinct[holder] = ranks.number(holder);
            rising += holder > 0 && distinct[holder] > distinct[holder - 1] ? 1 : 0;
        }
        ascents = rising;
        Arrays.sort(distinct);
        int kept = 0;
        for (int i = 0; i < count; i++) {
            if (kept == 0 || distinct[i] != distinct[kept - 1]) {
                distinct[kept++] = distinct[i];
            }
        }
        distinctCount = kept;
    }

    int count() {
        return count;
    }

    int distinct() {
        return distinctCount;
    }

    /** In a ranking, these come from nodes that left the chosen graph with their ranks and have returned. */
    int repeats() {
        return count - distinctCount;
    }

    /** The length of the ranking, if it is one. */
    long highest() {
        return count == 0 ? 0 : (long) distinct[distinctCount - 1];
    }

    /** In a ranking, these come from seeds that were deleted or have left the chosen graph. */
    long gaps() {
        return highest() - distinctCount;
    }

    /** Where a stored value stands among the distinct ones, from 0. Gaps and repeats do not shift it. */
    int placeOf(double value) {
        return Arrays.binarySearch(distinct, 0, distinctCount, value);
    }

    /** Whether every value is above that of the node before, as serial numbers given at creation are. */
    boolean alwaysRisesWithNodeId() {
        return ascents == count - 1;
    }

    /** The same for nine values in ten, since Neo4j gives the ids of deleted nodes to new ones. */
    boolean mostlyRisesWithNodeId() {
        return count > 1 && ascents >= 0.9 * (count - 1);
    }
}

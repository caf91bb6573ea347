package io.influence.greedy.sample;

import io.influence.runtime.Job;
import org.jspecify.annotations.Nullable;

/**
 * The items that a reverse search has returned for one element, best first. Their gains fall along the list, which
 * splits it in three: the <em>certain</em> ones gain τ or more, the <em>small</em> ones are sampled and count as τ, and
 * the <em>waiting</em> ones gain too little to be sampled yet. (The paper calls them H, M and L.) While the search is
 * paused, the last entry is the waiting one that stopped it.
 *
 * <p>The same search always gives the same keys, so the list itself may be dropped to save memory, and found again.
 */
final class InvertedSample {
    static final int OBJECT_BYTES = 48;
    static final int BYTES_PER_ENTRY = Integer.BYTES + Long.BYTES;

    /** Both null while the list is dropped. */
    int @Nullable [] items;

    long @Nullable [] keys;
    int size;
    int firstSmall;
    int firstWaiting;

    /** Whether no later item can gain here. */
    boolean finished;

    /** The highest τ at which another of this element's items joins a sample or starts to count in full; 0 if none ever will. */
    double wakeAt;

    static long listBytes(int size) {
        return 2 * Job.ARRAY_HEADER_BYTES + Integer.BYTES + (long) size * BYTES_PER_ENTRY;
    }
}

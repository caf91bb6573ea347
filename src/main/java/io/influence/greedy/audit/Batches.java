package io.influence.greedy.audit;

import io.influence.greedy.pick.Pick;
import io.influence.greedy.pick.Picker;
import io.influence.runtime.Job;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Cuts a picker's seeds into the batches that an {@link Audit} measures together. They end at ranks 10, 50, 250, 1,250 and so
 * on, whatever the number of seeds that is wanted. So the figures of a shorter run are those of a longer one.
 */
final class Batches {
    /** The first batch is the default number of seeds. */
    static final int FIRST = 10;

    /** Each batch spreads all earlier seeds again, so there are few: each ends at this many times the rank of the one before. */
    static final int GROWTH = 5;

    /**
     * If the tenth seed adds less than this share of the influence, as it does behind a giant component, the first two batches
     * are one, also where ten seeds are wanted. Choosing forty more then costs less than spreading the first ten again would.
     */
    private static final double SLIGHT_GAIN = 0.005;

    private final Picker chooser;
    private final int limit;
    private final Job run;
    private final Deque<List<Pick>> waiting = new ArrayDeque<>();
    private int chosen;
    private boolean chooserHasMore = true;

    /** @param chosen how many seeds came before the chooser's first */
    Batches(Picker chooser, int chosen, int limit, Job run) {
        this.chooser = chooser;
        this.chosen = chosen;
        this.limit = limit;
        this.run = run;
    }

    /** Empty once the chooser has no more seeds, or the limit is reached. */
    List<Pick> next() {
        while (chooserHasMore && (waiting.isEmpty() || AuditedPicker.choosesBeforeAuditing(limit))) {
            waiting.add(choose());
        }
        return waiting.isEmpty() ? List.of() : waiting.remove();
    }

    private List<Pick> choose() {
        long end = FIRST;
        while (end <= chosen) {
            end *= GROWTH;
        }
        List<Pick> batch = new ArrayList<>();
        for (Pick pick; chosen < end && (pick = chooser.next()) != null; ) {
            run.reserve(3L * Picker.BYTES_PER_PICK);
            batch.add(pick);
            chosen++;
            if (chosen == FIRST && pick.gain() < SLIGHT_GAIN * (chooser.baseGain() + Pick.gain(batch))) {
                end *= GROWTH;
            }
        }
        if (chosen < end || chosen >= limit) {
            // No more seeds will come from it, so the audit may have the memory that choosing held.
            chooserHasMore = false;
            chooser.close();
        }
        return batch;
    }
}

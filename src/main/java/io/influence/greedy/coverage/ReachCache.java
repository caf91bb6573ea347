package io.influence.greedy.coverage;

import io.influence.runtime.Job;
import io.influence.runtime.tuning.Threshold;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What items reach that were measured and not picked. New seeds only take elements away from that, so measuring such an
 * item again is one pass over a list, at a fraction of the cost of a search. The least recently used go first.
 */
final class ReachCache<R> {

    private record Kept<R>(R reach, long entries, Job owner) {}

    private final Job run;
    private final long budget;
    private final Map<Integer, Kept<R>> kept = new LinkedHashMap<>(16, 0.75f, true);
    private long held;

    /** @param budget in entries, of which one item may take half */
    ReachCache(long budget, Job run) {
        this.run = run;
        this.budget = budget;
    }

    @Nullable
    R get(int item) {
        Kept<R> known = kept.get(item);
        return known == null ? null : known.reach();
    }

    /** Keeps a copy, charged to the run that it is given, if that is worth it and there is none yet. */
    void offer(int item, long entries, Function<Job, R> copy) {
        if (entries >= run.threshold(Threshold.KEPT_REACH_ELEMENTS)
                && entries <= budget / 2
                && !kept.containsKey(item)) {
            while (held + entries > budget) {
                remove(kept.keySet().iterator().next());
            }
            Job owner = run.scope();
            kept.put(item, new Kept<>(copy.apply(owner), entries, owner));
            held += entries;
        }
    }

    void remove(int item) {
        Kept<R> known = kept.remove(item);
        if (known != null) {
            held -= known.entries();
            known.owner().close();
        }
    }
}

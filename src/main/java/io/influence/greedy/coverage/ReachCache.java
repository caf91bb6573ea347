package io.influence.greedy.coverage;

import io.influence.graph.Graph;
import io.influence.runtime.Job;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Reach} of items that were measured and not picked. New seeds only take elements away from it, so measuring
 * such an item again is one pass over a list, at a tenth of the cost of a search. The least recently used go first.
 */
final class ReachCache {
    /** Smaller ones are as quickly found again. */
    private static final int LEAST_ENTRIES = 256;

    private record Kept(Reach reach, long entries) {}

    private final Job run;
    private final long budget;
    private final Map<Integer, Kept> kept = new LinkedHashMap<>(16, 0.75f, true);
    private long held;

    ReachCache(Graph graph, Job run) {
        this.run = run;
        this.budget = budgetEntries(graph.nodeCount(), graph.arcCount());
    }

    static long budgetEntries(long nodes, long arcs) {
        return Math.min(8 * (nodes + arcs), Math.max(1 << 21, 4 * nodes));
    }

    @Nullable
    Reach get(int item) {
        Kept known = kept.get(item);
        return known == null ? null : known.reach();
    }

    /** Keeps a copy, if that is worth it. */
    void offer(int item, Reach reach) {
        long entries = reach.entries();
        if (entries >= LEAST_ENTRIES && entries <= budget / 2) {
            while (held + entries > budget) {
                remove(kept.keySet().iterator().next());
            }
            kept.put(item, new Kept(reach.copy(run.scope()), entries));
            held += entries;
        }
    }

    void remove(int item) {
        Kept known = kept.remove(item);
        if (known != null) {
            held -= known.entries();
            known.reach().release();
        }
    }
}

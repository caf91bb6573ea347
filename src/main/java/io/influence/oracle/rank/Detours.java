package io.influence.oracle.rank;

import io.influence.graph.Graph;
import io.influence.graph.shape.Hubs;
import io.influence.oracle.ForwardSearch;
import io.influence.oracle.Oracle;
import io.influence.runtime.Job;
import java.util.Arrays;
import java.util.function.Function;

/**
 * Tells arcs that lie on no shortest path of one instance, because the way through a hub is shorter. On a social graph
 * with uneven lengths that is most arcs. It costs two searches, and without it sketches on Epinions and on roads take an eighth longer.
 */
public final class Detours {
    static final int BYTES_PER_NODE = 2 * Long.BYTES;

    private final long[] toHub;
    private final long[] fromHub;

    public Detours(
            Function<Job, ForwardSearch> forward,
            Function<Job, ForwardSearch> backward,
            Graph graph,
            int instance,
            Job run) {
        int[] hubs = Hubs.through(1, graph);
        int hub = hubs.length > 0 ? hubs[0] : 0;
        toHub = run.longs(graph.nodeCount());
        fromHub = run.longs(graph.nodeCount());
        if (graph.nodeCount() > 0) {
            try (Job scratch = run.scope()) {
                measure(backward.apply(scratch), instance, hub, toHub);
                measure(forward.apply(scratch), instance, hub, fromHub);
            }
        }
    }

    private static void measure(ForwardSearch search, int instance, int hub, long[] distances) {
        Arrays.fill(distances, Oracle.NO_KEY);
        search.start(instance, hub, ForwardSearch.Bounds.NONE);
        while (search.next()) {
            distances[search.node()] = search.key();
        }
    }

    boolean isShorterThan(int source, int target, long length) {
        return fromHub[target] < length - toHub[source];
    }
}

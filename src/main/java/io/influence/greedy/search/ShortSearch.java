package io.influence.greedy.search;

import io.influence.graph.Direction;
import io.influence.graph.Graph;
import io.influence.model.Instances;
import io.influence.model.lanes.ArcCoins;
import io.influence.runtime.Job;
import io.influence.runtime.Pacer;
import io.influence.runtime.tuning.Speed;
import io.influence.runtime.tuning.Threshold;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One plain reverse search that gives up once it has found more than a few nodes. Where chances are low most searches end before
 * that, and a {@link LaneSearch} would only add its bookkeeping. It suits a graph that fits in the processor's cache. On a larger
 * one lanes are faster, since they wait for memory together.
 */
public final class ShortSearch {
    public static final int TOO_LONG = -1;

    private final int[] offsets;
    private final int[] sources;
    private final ArcCoins coins;
    private final Pacer pacer;
    private final int[] found = new int[Speed.NODES_AT_ONCE];

    /** By node, the number of the last search that found it. */
    private final int[] foundBy;

    private int searches;

    private ShortSearch(Instances.Arcs arcs, ArcCoins coins, Job run) {
        this.offsets = arcs.adjacency().offsets();
        this.sources = arcs.adjacency().neighbors();
        this.coins = coins;
        this.pacer = new Pacer(run);
        this.foundBy = run.ints(offsets.length - 1);
    }

    public static long mostBytes(long nodes) {
        return Math.min(nodes, Threshold.SMALL_GRAPH.usual()) * Integer.BYTES;
    }

    /** Null unless the graph is small, and each arc has a coin of its own. */
    public static @Nullable ShortSearch of(Instances instances, Job run) {
        Graph graph = instances.graph();
        boolean isSmall = (long) graph.nodeCount() + graph.arcCount() < run.threshold(Threshold.SMALL_GRAPH);
        Instances.Arcs arcs = instances.arcs(Direction.REVERSE);
        return isSmall && arcs.filter() instanceof ArcCoins.CoinSource source
                ? new ShortSearch(arcs, source.coins(), run)
                : null;
    }

    /** Returns how many nodes reach the root in the instance with this code, the root among them, or {@link #TOO_LONG}. */
    public int run(int root, int code) {
        if (++searches == 0) {
            Arrays.fill(foundBy, 0);
            searches = 1;
        }
        found[0] = root;
        foundBy[root] = searches;
        int count = 1;
        for (int head = 0; head < count; head++) {
            int first = offsets[found[head]];
            int end = offsets[found[head] + 1];
            pacer.expanded(end - first);
            for (int arc = first; arc < end; arc++) {
                if (coins.keeps(arc, end - first, code)) {
                    if (count == found.length) {
                        return TOO_LONG;
                    }
                    found[count] = sources[arc];
                    count += Steps.oneIfAny(foundBy[sources[arc]] ^ searches);
                    foundBy[sources[arc]] = searches;
                }
            }
        }
        return count;
    }

    /** One of the nodes that the last search found. */
    public int found(int place) {
        return found[place];
    }
}

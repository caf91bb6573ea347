package io.influence.greedy.search;

import io.influence.graph.Adjacency;
import io.influence.graph.Direction;
import io.influence.model.Instances;
import io.influence.model.lanes.ArcCoins;
import io.influence.runtime.Job;
import io.influence.runtime.Pacer;
import io.influence.runtime.tuning.Threshold;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One plain reverse search that gives up once it has found more than a few nodes. Where chances are low most searches
 * end before that, and a {@link LaneSearch} would only add its bookkeeping. In a graph that outgrows the cache, lanes pay
 * from the second node on, since they wait for memory together.
 */
public final class ShortSearch {
    public static final int MOST_BYTES_PER_NODE = Integer.BYTES;
    public static final int TOO_LONG = -1;

    private final int[] offsets;
    private final int[] sources;
    private final @Nullable ArcCoins coins;
    private final Pacer pacer;
    private final int[] found;

    /** By node, the number of the last search that found it. Empty where it gives up at the second. */
    private final int[] foundBy;

    private int searches;

    public ShortSearch(Instances instances, Job run) {
        Instances.Arcs arcs = instances.arcs(Direction.REVERSE);
        Adjacency in = arcs.adjacency();
        this.offsets = in.offsets();
        this.sources = in.neighbors();
        this.coins = arcs.filter() instanceof ArcCoins.Source source ? source.coins() : null;
        this.found = new int[1 + (int) run.threshold(Threshold.SHORT_SEARCH_ITEMS)];
        this.pacer = new Pacer(run);
        boolean cached = sources.length < run.threshold(Threshold.UNCACHED_ARCS);
        this.foundBy = run.ints(coins != null && cached ? offsets.length - 1 : 0);
    }

    /**
     * Adds {@code change} to the tally of each node that reaches the root in the instance with this code, the root among
     * them, and returns how many they are. If it returns {@link #TOO_LONG}, the tally is as it was.
     */
    public int run(int root, int code, int[] tally, int change) {
        found[0] = root;
        if (coins != null && goesBeyondRoot()) {
            return spread(coins, code, tally, change);
        }
        int first = offsets[root];
        int end = offsets[root + 1];
        pacer.expanded(coins == null ? 0 : end - first);
        for (int arc = first; arc < end; arc++) {
            if (coins == null || coins.keeps(arc, end - first, code)) {
                return TOO_LONG;
            }
        }
        tally[root] += change;
        return 1;
    }

    /** It tallies on the way and resets nothing, since the processor guesses wrong at the end of every short loop. */
    private int spread(ArcCoins tossed, int code, int[] tally, int change) {
        if (++searches == 0) {
            Arrays.fill(foundBy, 0);
            searches = 1;
        }
        foundBy[found[0]] = searches;
        int count = 1;
        int read = 0;
        for (int head = 0; head < count; head++) {
            int node = found[head];
            int end = offsets[node + 1];

            read += end - offsets[node];
            tally[node] += change;
            for (int arc = offsets[node]; arc < end; arc++) {
                if (tossed.keeps(arc, end - offsets[node], code)) {
                    int source = sources[arc];
                    found[count] = source;
                    count += Steps.oneIfAny(foundBy[source] ^ searches);
                    foundBy[source] = searches;
                    if (count == found.length) {
                        pacer.expanded(read);
                        return giveUp(head + 1, tally, change);
                    }
                }
            }
        }
        pacer.expanded(read);
        return count;
    }

    private int giveUp(int tallied, int[] tally, int change) {
        for (int at = 0; at < tallied; at++) {
            tally[found[at]] -= change;
        }
        return TOO_LONG;
    }

    /** If not, it tells no more than the {@link Entrances} do. */
    public boolean goesBeyondRoot() {
        return foundBy.length > 0;
    }

    /** Starts with the nodes that the last search found. Never write it. */
    public int[] found() {
        return found;
    }
}

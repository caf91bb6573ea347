package io.influence.greedy.search;

import io.influence.graph.Adjacency;
import io.influence.graph.Direction;
import io.influence.model.Instances;
import io.influence.model.lanes.ArcCoins;
import io.influence.runtime.Job;
import io.influence.runtime.Pacer;
import org.jspecify.annotations.Nullable;

/**
 * One plain reverse search that gives up once it has found more than a few nodes. Where chances are low most searches
 * end before that, and a {@link LaneSearch} would only add its bookkeeping. In a graph that outgrows the cache, lanes pay
 * from the second node on, since they wait for memory together.
 */
public final class ShortSearch {
    public static final int TOO_LONG = -1;

    private static final int MOST_NODES = 128;

    private final int[] offsets;
    private final int[] sources;
    private final @Nullable ArcCoins coins;
    private final Pacer pacer;
    private final int[] found;

    /** A bit for each node. Empty where it gives up at the second. */
    private final long[] seen;

    public ShortSearch(Instances instances, Job run) {
        Instances.Arcs arcs = instances.arcs(Direction.REVERSE);
        Adjacency in = arcs.adjacency();
        boolean cached = in.neighbors().length < LaneArcs.LEAST_ARCS_TO_PREFETCH;
        this.offsets = in.offsets();
        this.sources = in.neighbors();
        this.coins = arcs.filter() instanceof ArcCoins.Source source ? source.coins() : null;
        this.pacer = new Pacer(run);
        this.found = new int[cached ? MOST_NODES : 1];
        this.seen = run.longs(cached ? offsets.length / Long.SIZE + 1 : 0);
    }

    public static long bytes(long nodes) {
        return nodes / Byte.SIZE + 2 * Long.BYTES;
    }

    /** How many nodes reach the root in the instance with this code, the root among them; or {@link #TOO_LONG}. */
    public int run(int root, int code) {
        found[0] = root;
        if (offsets[root] == offsets[root + 1]) {
            return 1;
        }
        if (coins == null) {
            return TOO_LONG;
        }
        if (!goesBeyondRoot()) {
            pacer.expanded(offsets[root + 1] - offsets[root]);
            return coins.keepsAny(offsets[root], offsets[root + 1], code) ? TOO_LONG : 1;
        }
        seen[root >>> 6] = 1L << root;
        int count = spread(coins, code);
        for (int at = 0; at < count; at++) {
            seen[found[at] >>> 6] = 0;
        }
        return count < found.length ? count : TOO_LONG;
    }

    private int spread(ArcCoins tossed, int code) {
        int[] salts = tossed.salts();
        int[] own = tossed.ownThresholds();
        int count = 1;
        for (int head = 0; head < count; head++) {
            int first = offsets[found[head]];
            int end = offsets[found[head] + 1];
            pacer.expanded(end - first);
            int shared = tossed.sharedThreshold(end - first);
            for (int arc = first; arc < end; arc++) {
                if (salts[arc] * code <= (own == null ? shared : own[arc])) {
                    int source = sources[arc];
                    long word = seen[source >>> 6];
                    seen[source >>> 6] = word | 1L << source;
                    found[count] = source;
                    count += (int) (~word >>> source) & 1;
                    if (count == found.length) {
                        return count;
                    }
                }
            }
        }
        return count;
    }

    /** If not, it tells no more than the {@link Entrances} do. */
    public boolean goesBeyondRoot() {
        return seen.length > 0;
    }

    /** Starts with the nodes that the last search found. Never write it. */
    public int[] found() {
        return found;
    }
}

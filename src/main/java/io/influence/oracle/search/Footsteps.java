package io.influence.oracle.search;

import io.influence.oracle.ForwardSearch;
import io.influence.runtime.Job;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * How many searches of a series have crossed each arc of one instance. Where waiting is limited, a node's best key says
 * nothing of what a later arrival can reach. But what lies behind an <em>arc</em> is the same whoever crosses it. So an arc
 * that enough searches have crossed is <em>closed</em> to the next ones. Arcs are named by their place in the search's order.
 */
public final class Footsteps {
    /** For the searches that can prune by keys. It holds nothing. */
    public static final Footsteps NONE = new Footsteps();

    /** Bounds, with the arcs to pass over. A search that {@code counts} adds its own, and must run to its end. */
    record Pruning(ForwardSearch.Bounds keys, Footsteps steps, boolean counts) implements ForwardSearch.Bounds {
        @Override
        public long keyToBeat(int node) {
            return keys.keyToBeat(node);
        }
    }

    private final int enough;
    private final int countBits;
    private final long[] counts;

    /** A bit for each closed arc, and over it a bit for each full word, and so on, so that a long run is passed at once. */
    private final long[][] closed;

    private boolean anyCrossed;

    private Footsteps() {
        this.enough = 0;
        this.countBits = 0;
        this.counts = new long[0];
        this.closed = new long[0][];
    }

    /** @param enough how many searches close an arc */
    public Footsteps(int arcs, int enough, Job run) {
        this.enough = enough;
        this.countBits = countBits(enough);
        this.counts = run.longs((int) ((long) arcs * countBits / Long.SIZE + 1));
        List<long[]> levels = new ArrayList<>();
        int words = arcs;
        do {
            words = words / Long.SIZE + 1;
            levels.add(run.longs(words));
        } while (words > 1);
        this.closed = levels.toArray(long[][]::new);
    }

    /** A power of two, so that no count straddles two words. The last step is in {@link #closed} alone. */
    private static int countBits(int enough) {
        int needed = Integer.SIZE - Integer.numberOfLeadingZeros(enough - 1);
        return needed <= 1 ? needed : Integer.highestOneBit(needed - 1) * 2;
    }

    public static long bytes(long arcs, int enough) {
        return arcs * (countBits(enough) + 1) / Byte.SIZE + arcs / 256 + 8L * (Job.ARRAY_HEADER_BYTES + Long.BYTES);
    }

    /** For a search that passes over the closed arcs. Any number may run at once. */
    public ForwardSearch.Bounds following(ForwardSearch.Bounds keys) {
        return enough == 0 ? keys : new Pruning(keys, this, /* counts= */ false);
    }

    /** For the next search of the series. */
    public ForwardSearch.Bounds extending(ForwardSearch.Bounds keys) {
        return enough == 0 ? keys : new Pruning(keys, this, /* counts= */ true);
    }

    /** Starts a new series. */
    public void clear() {
        if (anyCrossed) {
            Arrays.fill(counts, 0);
            for (long[] level : closed) {
                Arrays.fill(level, 0);
            }
            anyCrossed = false;
        }
    }

    /** The first arc from this one on that is not closed. It may be one past the last. */
    int nextOpen(int place) {
        return enough == 0 ? place : nextOpen(0, place);
    }

    /** Each level has more bits than can be set, so the top one always has an answer. */
    private int nextOpen(int level, int bit) {
        int word = bit >>> 6;
        long open = ~closed[level][word] & -1L << bit;
        if (open == 0) {
            word = nextOpen(level + 1, word + 1);
            open = ~closed[level][word];
        }
        return word * Long.SIZE + Long.numberOfTrailingZeros(open);
    }

    void cross(int place) {
        anyCrossed = true;
        long bit = (long) place * countBits;
        int word = (int) (bit >>> 6);
        if ((counts[word] >>> bit & ((1L << countBits) - 1)) + 1 < enough) {
            counts[word] += 1L << bit;
            return;
        }
        int at = place;
        for (long[] level : closed) {
            level[at >>> 6] |= 1L << at;
            if (level[at >>> 6] != -1) {
                return;
            }
            at >>>= 6;
        }
    }
}

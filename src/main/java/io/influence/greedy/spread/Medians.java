package io.influence.greedy.spread;

import io.influence.runtime.Job;
import io.influence.runtime.Limits;
import java.util.Arrays;

/**
 * Each node's exact median arrival, the lower of two, without storing the arrivals. They are shown in rounds, in any order. The first
 * finds each node's range. Each further round counts them in {@link #SLOTS} parts of the range and keeps the part with the median,
 * or, once no more than that many are left, collects them. Most nodes take two or three rounds.
 */
final class Medians {
    private static final int SLOT_BITS = 4;
    private static final int SLOTS = 1 << SLOT_BITS;

    /** A node that is still open has a row: what it has seen of its range in this round, and then the slots. */
    private static final int SEEN = 0;

    private static final int LEAST = 1;
    private static final int MOST = 2;
    private static final int FIRST_SLOT = 3;
    private static final int ROW = FIRST_SLOT + SLOTS;
    private static final int CLOSED = -1;

    /** Most routes have fewer hops than this. */
    private static final int FEW_HOPS = 24;

    static final int BYTES_PER_REACHED_NODE = 4 * Integer.BYTES + 2 * Long.BYTES + FEW_HOPS * Integer.BYTES;
    static final int BYTES_PER_OPEN_NODE = ROW * Long.BYTES;

    private final Job scratch;
    /** By node, its place plus 1 in the arrays below, which so grow with the spread and not with the graph; 0 if it is not reached. */
    private final int[] places;

    private int size;
    private int[] counts = {};

    /** By place: the range that holds the median, how many arrivals are in it, and how many of those come before the median. */
    private long[] lows = {};

    private long[] highs = {};
    private int[] inRange = {};
    private int[] ranks = {};
    private int[] rows = {};

    /** By place and hop, how many instances arrive then, so that the first round is often the only one. */
    private int[] early = {};

    private final int earlyHops;

    private long[] table = {};
    private boolean firstRound = true;

    Medians(int nodes, int instances, boolean hops, Job scratch) {
        this.earlyHops = hops && instances > 1 && nodes <= Limits.ARCS / FEW_HOPS ? FEW_HOPS : 0;
        this.scratch = scratch;
        this.places = scratch.ints(nodes);
    }

    private int placeOf(int node) {
        if (places[node] == 0) {
            counts = scratch.grow(counts, size + 1);
            lows = scratch.grow(lows, size + 1);
            highs = scratch.grow(highs, size + 1);
            early = scratch.grow(early, (size + 1) * earlyHops);
            lows[size] = Long.MAX_VALUE;
            highs[size] = Long.MIN_VALUE;
            places[node] = ++size;
        }
        return places[node] - 1;
    }

    synchronized void show(Wave wave) {
        for (int i = 0; i < wave.size; i++) {
            int place = placeOf(wave.nodes[i]);
            long arrival = wave.arrivals[i];
            if (firstRound && earlyHops > 0 && arrival < earlyHops) {
                early[place * FEW_HOPS + (int) arrival]++;
            } else if (firstRound) {
                count(place, arrival, 1);
            } else if (rows[place] != CLOSED && arrival >= lows[place] && arrival <= highs[place]) {
                file(place, rows[place], arrival);
            }
        }
    }

    private void count(int place, long arrival, int times) {
        if (times > 0) {
            counts[place] += times;
            lows[place] = Math.min(lows[place], arrival);
            highs[place] = Math.max(highs[place], arrival);
        }
    }

    private void file(int place, int row, long arrival) {
        if (inRange[place] <= SLOTS) {
            table[row + FIRST_SLOT + (int) table[row + SEEN]++] = arrival;
        } else {
            table[row + FIRST_SLOT + (int) ((arrival - lows[place]) >>> widthBits(place))]++;
            table[row + LEAST] = Math.min(table[row + LEAST], arrival);
            table[row + MOST] = Math.max(table[row + MOST], arrival);
        }
    }

    private int widthBits(int place) {
        return Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(highs[place] - lows[place]) - SLOT_BITS);
    }

    /** Ends a round, and tells whether another is needed. */
    synchronized boolean narrow() {
        int open = 0;
        if (firstRound) {
            inRange = scratch.ints(size);
            ranks = scratch.ints(size);
            rows = scratch.ints(size);
        }
        for (int place = 0; place < size; place++) {
            scratch.checkAt(place);
            if (firstRound) {
                for (int hop = 0; hop < earlyHops; hop++) {
                    count(place, hop, early[place * FEW_HOPS + hop]);
                }
                inRange[place] = counts[place];
                ranks[place] = (counts[place] - 1) / 2;
                closeIfEarly(place);
            } else if (rows[place] != CLOSED) {
                narrow(place, rows[place]);
            }
            rows[place] = lows[place] < highs[place] ? ROW * open++ : CLOSED;
        }
        if (firstRound) {
            Limits.require(open, Limits.ARCS / ROW, "reached nodes", "Trace fewer seeds, or choose a smaller graph.");
            table = scratch.longs(open * ROW);
            firstRound = false;
        }
        Arrays.fill(table, 0, open * ROW, 0);
        for (int row = 0; row < open * ROW; row += ROW) {
            table[row + LEAST] = Long.MAX_VALUE;
        }
        return open > 0;
    }

    private void closeIfEarly(int place) {
        int seen = 0;
        for (int hop = 0; hop < earlyHops && lows[place] < highs[place]; hop++) {
            seen += early[place * FEW_HOPS + hop];
            if (seen > ranks[place]) {
                lows[place] = hop;
                highs[place] = hop;
            }
        }
    }

    private void narrow(int place, int row) {
        int first = row + FIRST_SLOT;
        if (inRange[place] <= SLOTS) {
            Arrays.sort(table, first, first + inRange[place]);
            lows[place] = table[first + ranks[place]];
            highs[place] = lows[place];
            return;
        }
        int slot = 0;
        for (; ranks[place] >= table[first + slot]; slot++) {
            ranks[place] -= (int) table[first + slot];
        }
        long width = 1L << widthBits(place);
        long start = lows[place] + slot * width;
        inRange[place] = (int) table[first + slot];
        lows[place] = Math.max(start, table[row + LEAST]);
        highs[place] = Math.min(start + width - 1, table[row + MOST]);
    }

    /** How many instances reach the node. */
    int count(int node) {
        return places[node] == 0 ? 0 : counts[places[node] - 1];
    }

    /** Of a node that is reached, once no round is needed. */
    long median(int node) {
        return lows[places[node] - 1];
    }
}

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
    private static final int FEW_HOPS = 32;

    static final int HOP_BYTES_PER_NODE = FEW_HOPS * Character.BYTES;
    static final int BYTES_PER_NODE = 4 * Integer.BYTES + 2 * Long.BYTES;
    static final int BYTES_PER_OPEN_NODE = ROW * Long.BYTES;

    private final Job scratch;
    private final int[] counts;

    /** By node: the range that holds the median, how many arrivals are in it, and how many of those come before the median. */
    private final long[] lows;

    private final long[] highs;
    private final int[] inRange;
    private final int[] ranks;
    private final int[] rows;

    /** By node and hop, how many instances arrive then, so that the first round is often the only one. It may be empty. */
    private final char[] early;

    private long[] table = {};
    private boolean firstRound = true;

    /** The {@link #counts} are charged to {@code run}. */
    Medians(int nodes, int instances, boolean hops, Job run, Job scratch) {
        boolean fits = hops && instances > 1 && instances <= Character.MAX_VALUE && nodes <= Limits.ARCS / FEW_HOPS;
        scratch.reserveArray(fits ? nodes : 0, HOP_BYTES_PER_NODE);
        this.early = new char[fits ? nodes * FEW_HOPS : 0];
        this.scratch = scratch;
        this.counts = run.ints(nodes);
        this.lows = scratch.longs(nodes);
        this.highs = scratch.longs(nodes);
        this.inRange = scratch.ints(nodes);
        this.ranks = scratch.ints(nodes);
        this.rows = scratch.ints(nodes);
        Arrays.fill(lows, Long.MAX_VALUE);
        Arrays.fill(highs, Long.MIN_VALUE);
    }

    synchronized void show(Wave wave) {
        for (int i = 0; i < wave.size; i++) {
            int node = wave.nodes[i];
            long arrival = wave.arrivals[i];
            if (firstRound && early.length > 0 && arrival < FEW_HOPS) {
                early[node * FEW_HOPS + (int) arrival]++;
            } else if (firstRound) {
                count(node, arrival, 1);
            } else if (rows[node] != CLOSED && arrival >= lows[node] && arrival <= highs[node]) {
                file(node, rows[node], arrival);
            }
        }
    }

    private void count(int node, long arrival, int times) {
        if (times > 0) {
            counts[node] += times;
            lows[node] = Math.min(lows[node], arrival);
            highs[node] = Math.max(highs[node], arrival);
        }
    }

    private void file(int node, int row, long arrival) {
        if (inRange[node] <= SLOTS) {
            table[row + FIRST_SLOT + (int) table[row + SEEN]++] = arrival;
        } else {
            table[row + FIRST_SLOT + (int) ((arrival - lows[node]) >>> widthBits(node))]++;
            table[row + LEAST] = Math.min(table[row + LEAST], arrival);
            table[row + MOST] = Math.max(table[row + MOST], arrival);
        }
    }

    private int widthBits(int node) {
        return Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(highs[node] - lows[node]) - SLOT_BITS);
    }

    /** Ends a round, and tells whether another is needed. */
    synchronized boolean narrow() {
        int open = 0;
        for (int node = 0; node < counts.length; node++) {
            scratch.checkAt(node);
            if (firstRound) {
                for (int hop = 0; hop < FEW_HOPS && early.length > 0; hop++) {
                    count(node, hop, early[node * FEW_HOPS + hop]);
                }
                inRange[node] = counts[node];
                ranks[node] = (counts[node] - 1) / 2;
                closeIfEarly(node);
            } else if (rows[node] != CLOSED) {
                narrow(node, rows[node]);
            }
            rows[node] = lows[node] < highs[node] ? ROW * open++ : CLOSED;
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

    private void closeIfEarly(int node) {
        int seen = 0;
        for (int hop = 0; hop < FEW_HOPS && early.length > 0 && lows[node] < highs[node]; hop++) {
            seen += early[node * FEW_HOPS + hop];
            if (seen > ranks[node]) {
                lows[node] = hop;
                highs[node] = hop;
            }
        }
    }

    private void narrow(int node, int row) {
        int first = row + FIRST_SLOT;
        if (inRange[node] <= SLOTS) {
            Arrays.sort(table, first, first + inRange[node]);
            lows[node] = table[first + ranks[node]];
            highs[node] = lows[node];
            return;
        }
        int slot = 0;
        for (; ranks[node] >= table[first + slot]; slot++) {
            ranks[node] -= (int) table[first + slot];
        }
        long width = 1L << widthBits(node);
        long start = lows[node] + slot * width;
        inRange[node] = (int) table[first + slot];
        lows[node] = Math.max(start, table[row + LEAST]);
        highs[node] = Math.min(start + width - 1, table[row + MOST]);
    }

    /** By node, how many instances reach it. */
    int[] counts() {
        return counts;
    }

    /** By node, once no round is needed. */
    long[] medians() {
        return lows;
    }
}

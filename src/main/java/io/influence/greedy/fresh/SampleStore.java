package io.influence.greedy.fresh;

import io.influence.runtime.Job;
import io.influence.runtime.Limits;
import io.influence.runtime.Pacer;
import java.util.BitSet;
import java.util.function.IntPredicate;

/**
 * One worker's samples, and for each item a chain of the entries that hold it. Adding or removing a sample costs its size. An item's
 * count is the sum over the stores, so it cannot matter which worker drew what.
 */
final class SampleStore implements SampleSource.Sink {
    static final int BYTES_PER_NODE = 2 * Integer.BYTES;
    static final int BYTES_PER_ENTRY = 3 * Integer.BYTES;

    /** Place 0 holds nothing, so it can end a chain. */
    private static final int END = 0;

    private final IntPredicate isCounted;
    private final Job run;

    /** Two ints for each item, side by side since both change together: its count, and its latest entry. */
    private final int[] byItem;

    /** Where hubs take nearly everything, few items are ever in a sample, and a search for the leaders need not read the others. */
    private final BitSet everCounted;

    private final BitSet found;

    /** Each sample is its size, negated once it is removed, and then its items. */
    private int[] entries;

    /** Beside a sample's size: its open places. Beside an item: where its sample starts, and the item's entry before. */
    private long[] links;

    private int size = 1;
    private int removedEntries;

    private long filledWhenDrawn;

    SampleStore(int nodes, IntPredicate isCounted, Job run) {
        this.isCounted = isCounted;
        this.run = run;
        this.byItem = run.ints(2 * nodes);
        run.reserve(2L * nodes / Byte.SIZE);
        this.everCounted = new BitSet(nodes);
        this.found = new BitSet(nodes);
        this.entries = run.ints(1);
        this.links = run.longs(1);
    }

    /** A sample of one item is only counted: it is removed only with that item, whose count then no longer matters. */
    @Override
    public void accept(int[] items, int from, int end, int filled, int open) {
        filledWhenDrawn += filled;
        if (open == 0) {
            return;
        }
        int to = from;
        for (int at = from; at < end; at++) {
            items[to] = items[at];
            to += isCounted.test(items[at]) ? 1 : 0;
        }
        if (to - from == 1) {
            byItem[2 * items[from]]++;
            everCounted.set(items[from]);
        } else if (to > from) {
            if (to - from >= entries.length - size) {
                int length = Limits.require(
                        size + 1L + to - from, Limits.ARCS, "entries of the samples", "Give `monteCarloSimulations`.");
                entries = run.grow(entries, length);
                links = run.grow(links, length);
            }

            append(items, from, to, open);
        }
    }

    private void append(int[] items, int from, int to, int open) {
        int start = size;
        links[start] = open;
        int end = start;
        entries[end++] = to - from;
        for (int at = from; at < to; at++) {
            int item = items[at];
            entries[end] = item;
            links[end] = (long) start << Integer.SIZE | byItem[2 * item + 1];
            byItem[2 * item]++;
            everCounted.set(item);
            byItem[2 * item + 1] = end++;
        }
        size = end;
    }

    /** Fills a place in each sample that holds the item, and removes those that are then full. */
    void fillPlacesOf(int item) {
        Pacer pacer = new Pacer(run);
        for (int entry = byItem[2 * item + 1]; entry != END; entry = (int) links[entry]) {
            int start = (int) (links[entry] >>> Integer.SIZE);
            int length = entries[start];
            if (length > 0 && --links[start] == 0) {
                entries[start] = -length;
                removedEntries += 1 + length;
                for (int at = start + 1; at <= start + length; at++) {
                    assert byItem[2 * entries[at]] > 0 : "a sample was removed twice";
                    byItem[2 * entries[at]]--;
                }
                pacer.expanded(length);
            }
        }
    }

    int count(int item) {
        return byItem[2 * item];
    }

    /** The items with at least this count, which must be positive. The next call overwrites the set. */
    BitSet itemsFrom(int count) {
        found.clear();
        for (int item = everCounted.nextSetBit(0); item >= 0; item = everCounted.nextSetBit(item + 1)) {
            if (count(item) >= count) {
                found.set(item);
            }
        }
        return found;
    }

    /** The places that seeds had filled before their samples came here. */
    long filledWhenDrawn() {
        return filledWhenDrawn;
    }

    /** Removed samples keep theirs. */
    int entries() {
        return size - 1;
    }

    /** Those of the samples that are still open. */
    int openEntries() {
        return entries() - removedEntries;
    }
}

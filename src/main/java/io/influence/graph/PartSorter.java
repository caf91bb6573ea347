package io.influence.graph;

import io.influence.graph.column.ColumnValues;
import io.influence.runtime.Job;
import java.util.Arrays;
import java.util.List;

/**
 * Sorts one part of a {@link RowBuilder} after another, for one thread: by row, then by neighbour, and parallel arcs by their columns.
 * It is a radix sort from the least significant digit. Only the arcs' numbers within the part are sorted, and their neighbours and
 * columns move once, when their places are known.
 */
final class PartSorter {
    /** What it holds for each arc of its largest part, besides a copy of the columns. */
    static final int BYTES_PER_ARC = 3 * Integer.BYTES;

    /** A hub's part can hold most of the graph, so a pass over it stops after this many arcs to check for cancellation. */
    static final int ARCS_PER_SLICE = 1 << 16;

    /** The counters of a digit this wide fit the processor's first cache, and two such digits number 16 million nodes. */
    private static final int MOST_DIGIT_BITS = 12;

    /** A loop over some arcs. With the check for cancellation outside it and only locals inside, it runs three times as fast. */
    private interface Pass {
        void over(int from, int to);
    }

    /** The order in which a part's arcs come. Those of a transposition need sorting only by row. */
    enum Arrival {
        IN_ANY_ORDER,
        BY_NEIGHBOR
    }

    private final int[] offsets;
    private final int[] neighbors;
    private final List<ColumnValues> values;
    private final char[] rows;
    private final Arrival arrival;
    private final Job run;
    private final Job room;
    private int[] counts;

    /** The numbers of the part's arcs, counted from 0 as they came, in the order that the sort has reached. */
    private int[] order = {};

    private int[] spare = {};

    /** By those numbers, the neighbours and the columns as they came. */
    private int[] neighborCopy = {};

    private List<ColumnValues> copies = List.of();

    PartSorter(int[] offsets, int[] neighbors, List<ColumnValues> values, char[] rows, Arrival arrival, Job run) {
        this.offsets = offsets;
        this.neighbors = neighbors;
        this.values = values;
        this.rows = rows;
        this.arrival = arrival;
        this.run = run;
        this.room = run.scope();
        this.counts = run.ints(0);
    }

    /** The bits that the numbers up to this one take. */
    static int bitsOf(int number) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(number);
    }

    /** Sorts the {@code size} arcs from {@code first} on, which belong to so many nodes, and sets those nodes' offsets. */
    void sort(int firstNode, int nodes, int first, int size) {
        makeRoom(size);
        int[] numbers = order;
        inSlices(size, (from, to) -> {
            System.arraycopy(neighbors, first + from, neighborCopy, from, to - from);
            for (int number = from; number < to; number++) {
                numbers[number] = number;
            }
        });
        if (arrival == Arrival.IN_ANY_ORDER) {
            sortByNeighbor(size);
        }
        int[] cursors = clearCounts(nodes);
        char[] rowOf = rows;
        inSlices(size, (from, to) -> {
            for (int arc = first + from; arc < first + to; arc++) {
                cursors[rowOf[arc]]++;
            }
        });
        accumulateCounts(nodes, first);
        System.arraycopy(cursors, 0, offsets, firstNode, nodes);
        putInRows(first, size);
        if (arrival == Arrival.IN_ANY_ORDER && !values.isEmpty()) {
            for (int node = 0; node < nodes; node++) {
                sortParallelArcs(offsets[firstNode + node], cursors[node]);
            }
        }
    }

    private void inSlices(int size, Pass pass) {
        for (int from = 0; from < size; from += ARCS_PER_SLICE) {
            run.check();
            pass.over(from, Math.min(size, from + ARCS_PER_SLICE));
        }
    }

    private void makeRoom(int size) {
        if (size > order.length) {
            order = spare = neighborCopy = new int[0];
            copies = List.of();
            room.close();
            order = room.ints(size);
            spare = room.ints(size);
            neighborCopy = room.ints(size);
            copies = values.stream().map(column -> column.blank(size, room)).toList();
        }
    }

    private void sortByNeighbor(int size) {
        int bits = bitsOf(offsets.length - 1);
        int digits = (bits + MOST_DIGIT_BITS - 1) / MOST_DIGIT_BITS;
        for (int digit = 0; digit < digits; digit++) {
            int width = (bits + digits - 1) / digits;
            sortByDigit(digit * width, (1 << width) - 1, size);
        }
    }

    private void sortByDigit(int shift, int mask, int size) {
        int[] given = order;
        int[] sorted = spare;
        int[] ends = neighborCopy;
        int[] cursors = clearCounts(mask + 1);
        inSlices(size, (from, to) -> {
            for (int number = from; number < to; number++) {
                cursors[(ends[number] >>> shift) & mask]++;
            }
        });
        accumulateCounts(mask + 1, 0);
        inSlices(size, (from, to) -> {
            for (int i = from; i < to; i++) {
                int number = given[i];
                sorted[cursors[(ends[number] >>> shift) & mask]++] = number;
            }
        });
        order = sorted;
        spare = given;
    }

    private int[] clearCounts(int range) {
        counts = run.grow(counts, range);
        Arrays.fill(counts, 0, range, 0);
        return counts;
    }

    /** Turns each count into the place at which its arcs start. */
    private void accumulateCounts(int range, int firstPlace) {
        for (int digit = 0, place = firstPlace; digit < range; digit++) {
            int count = counts[digit];
            counts[digit] = place;
            place += count;
        }
    }

    private void putInRows(int first, int size) {
        int[] numbers = order;
        int[] placeOf = spare;
        int[] cursors = counts;
        char[] rowOf = rows;
        int[] given = neighborCopy;
        int[] ends = neighbors;
        inSlices(size, (from, to) -> {
            for (int i = from; i < to; i++) {
                int number = numbers[i];
                int place = cursors[rowOf[first + number]]++;
                ends[place] = given[number];
                placeOf[number] = place;
            }
        });
        for (int column = 0; column < copies.size(); column++) {
            ColumnValues own = values.get(column);
            ColumnValues copy = copies.get(column);
            inSlices(size, (from, to) -> copy.copy(own, first + from, to - from, from));
            inSlices(size, (from, to) -> own.scatter(copy, from, to - from, placeOf, from));
        }
    }

    private void sortParallelArcs(int first, int end) {
        for (int start = first, arc = first + 1; arc <= end; arc++) {
            run.checkAt(arc);
            if (arc == end || neighbors[arc] != neighbors[start]) {
                if (arc - start > 1) {
                    it.unimi.dsi.fastutil.Arrays.quickSort(start, arc, this::compareValues, this::swapValues);
                }
                start = arc;
            }
        }
    }

    private int compareValues(int left, int right) {
        run.checkAt(left);
        for (ColumnValues column : values) {
            int comparison = Double.compare(column.get(left), column.get(right));
            if (comparison != 0) {
                return comparison;
            }
        }
        return 0;
    }

    private void swapValues(int left, int right) {
        for (ColumnValues column : values) {
            double value = column.get(left);
            column.set(left, column.get(right));
            column.set(right, value);
        }
    }
}

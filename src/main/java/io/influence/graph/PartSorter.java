package io.influence.graph;

import io.influence.graph.column.ColumnValues;
import io.influence.runtime.Job;
import java.util.Arrays;
import java.util.List;

/**
 * Sorts one part of {@link Rows} after another, for one thread: by row, then by neighbour, and parallel arcs by their columns. It is a
 * radix sort from the least significant digit, of the arcs' places alone, so that each column moves once.
 */
final class PartSorter {
    /** What it holds for each arc of its largest part, besides a copy of the columns. */
    static final int BYTES_PER_ARC = 3 * Integer.BYTES;

    /** The counters of a digit this wide fit the processor's first cache, and two such digits number 16 million nodes. */
    private static final int MOST_DIGIT_BITS = 12;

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

    /** By an arc's place in the part as it came: the digit that is being sorted by, and in the end the place that the arc goes to. */
    private int[] digits = {};

    /** The places as they came, in the order so far. */
    private int[] order = {};

    private int[] spare = {};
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

    /** Sorts the arcs of so many nodes, and sets those nodes' offsets. */
    void sort(int firstNode, int nodes, int first, int size) {
        makeRoom(size);
        for (int i = 0; i < size; i++) {
            order[i] = i;
        }
        if (arrival == Arrival.IN_ANY_ORDER) {
            orderByNeighbor(first, size);
        }
        for (int i = 0; i < size; i++) {
            digits[i] = rows[first + i];
        }
        countDigits(size, nodes, first);
        System.arraycopy(counts, 0, offsets, firstNode, nodes);
        for (int i = 0; i < size; i++) {
            run.checkAt(i);
            digits[order[i]] = counts[digits[order[i]]]++;
        }
        move(first, size);
        for (int node = 0; node < nodes && arrival == Arrival.IN_ANY_ORDER && !values.isEmpty(); node++) {
            sortParallelArcs(offsets[firstNode + node], counts[node]);
        }
    }

    private void makeRoom(int size) {
        if (size > order.length) {
            digits = order = spare = new int[0];
            copies = List.of();
            room.close();
            digits = room.ints(size);
            order = room.ints(size);
            spare = room.ints(size);
            copies = values.stream().map(column -> column.blank(size, room)).toList();
        }
    }

    private void orderByNeighbor(int first, int size) {
        int bits = bitsOf(offsets.length - 1);
        int digitCount = (bits + MOST_DIGIT_BITS - 1) / MOST_DIGIT_BITS;
        for (int digit = 0; digit < digitCount; digit++) {
            int width = (bits + digitCount - 1) / digitCount;
            int shift = digit * width;
            int mask = (1 << width) - 1;
            for (int i = 0; i < size; i++) {
                digits[i] = neighbors[first + i] >>> shift & mask;
            }
            countDigits(size, mask + 1, 0);
            int[] sorted = spare;
            for (int i = 0; i < size; i++) {
                run.checkAt(i);
                sorted[counts[digits[order[i]]]++] = order[i];
            }
            spare = order;
            order = sorted;
        }
    }

    /** Leaves in {@link #counts} the place at which the arcs with each digit start. */
    private void countDigits(int size, int range, int firstPlace) {
        run.check();
        counts = run.grow(counts, range);
        Arrays.fill(counts, 0, range, 0);
        for (int i = 0; i < size; i++) {
            counts[digits[i]]++;
        }
        for (int digit = 0, place = firstPlace; digit < range; digit++) {
            int count = counts[digit];
            counts[digit] = place;
            place += count;
        }
    }

    private void move(int first, int size) {
        System.arraycopy(neighbors, first, spare, 0, size);
        for (int i = 0; i < size; i++) {
            neighbors[digits[i]] = spare[i];
        }
        for (int column = 0; column < copies.size(); column++) {
            run.check();
            copies.get(column).copy(values.get(column), first, size, 0);
            values.get(column).scatter(copies.get(column), 0, size, digits);
        }
    }

    private void sortParallelArcs(int first, int end) {
        for (int start = first, arc = first + 1; arc <= end; arc++) {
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

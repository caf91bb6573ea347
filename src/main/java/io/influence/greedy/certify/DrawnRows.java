package io.influence.greedy.certify;

import io.influence.runtime.Job;
import io.influence.runtime.Limits;

/**
 * Some elements, each with the list of candidates and seeds that are worth anything to it, best first. A list may be cut
 * short; its <em>floor</em> is then the most that any item after the cut is worth.
 */
final class DrawnRows {
    static final int BYTES_PER_ENTRY = Integer.BYTES + Double.BYTES;
    static final int BYTES_PER_ROW = Integer.BYTES + Double.BYTES;

    private final Job run;
    int[] items;
    double[] worths;

    /** Row r has the entries from {@code starts[r]} to {@code starts[r + 1]}. */
    int[] starts;

    double[] floors;
    int count;
    int entries;

    /** The sum of the floors of the elements that have no entry above theirs, and so need no row. */
    double bareFloors;

    /** What the seeds give all the elements. */
    double seedsValue;

    DrawnRows(Job run) {
        this.run = run;
        this.items = run.ints(0);
        this.worths = run.doubles(0);
        this.starts = run.ints(1);
        this.floors = run.doubles(0);
    }

    void addEntry(int item, double worth) {
        if (entries == items.length) {
            makeRoom(count, entries + Long.SIZE);
        }
        items[entries] = item;
        worths[entries++] = worth;
    }

    void endRow(double floor) {
        while (entries > starts[count] && worths[entries - 1] <= floor) {
            entries--;
        }
        if (entries == starts[count]) {
            bareFloors += floor;
            return;
        }
        if (count == floors.length) {
            makeRoom(count + Long.SIZE, entries);
        }
        floors[count++] = floor;
        starts[count] = entries;
    }

    void makeRoom(long rowCount, long entryCount) {
        int room = Limits.require(entryCount, Limits.ARCS, "entries of the certificate", "Pass `certify: false`.");
        items = run.grow(items, room);
        worths = run.grow(worths, room);
        floors = run.grow(floors, (int) rowCount);
        starts = run.grow(starts, floors.length + 1);
    }

    /** There must be room. */
    void append(DrawnRows other) {
        System.arraycopy(other.items, 0, items, entries, other.entries);
        System.arraycopy(other.worths, 0, worths, entries, other.entries);
        System.arraycopy(other.floors, 0, floors, count, other.count);
        for (int row = 1; row <= other.count; row++) {
            starts[count + row] = entries + other.starts[row];
        }
        count += other.count;
        entries += other.entries;
        bareFloors += other.bareFloors;
        seedsValue += other.seedsValue;
    }
}

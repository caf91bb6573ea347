package io.influence.block.cascade;

import io.influence.runtime.Job;
import java.util.Arrays;

/** A time for each vertex of a cascade, for a {@link Flood} that tries an item and then takes back what that changed. */
final class UndoableTimes {
    static final long NEVER = Long.MAX_VALUE;

    private final Job run;
    private long[] times;

    /** The times that were overwritten since the mark. */
    private int[] changedVertices;

    private long[] formerTimes;
    private int changes;

    UndoableTimes(Job run) {
        this.run = run;
        times = run.longs(0);
        changedVertices = run.ints(0);
        formerTimes = run.longs(0);
    }

    /** Gives this many vertices the time {@link #NEVER}. */
    void reset(int vertices) {
        mark();
        times = run.grow(times, vertices);
        Arrays.fill(times, 0, vertices, NEVER);
    }

    long of(int vertex) {
        return times[vertex];
    }

    void set(int vertex, long time) {
        changedVertices = run.grow(changedVertices, changes + 1);
        formerTimes = run.grow(formerTimes, changes + 1);
        changedVertices[changes] = vertex;
        formerTimes[changes++] = times[vertex];
        times[vertex] = time;
    }

    /** Makes the present times those that {@link #undo} returns to. */
    void mark() {
        changes = 0;
    }

    void undo() {
        while (changes > 0) {
            changes--;
            times[changedVertices[changes]] = formerTimes[changes];
        }
    }
}

package io.influence.block.cascade;

import io.influence.runtime.Job;
import io.influence.runtime.math.KeyHeap;
import java.util.Arrays;

/** A flood that passes vertices in the order of time, and notes a time for each. Subclasses say what that time means. */
abstract class TimedFlood extends Flood {
    static final long NEVER = Long.MAX_VALUE;

    /** The vertices that are reached and not yet passed, the earliest first. */
    final KeyHeap waiting;

    private long[] times = {};

    /** The times that were overwritten since the mark. */
    private int[] changedVertices = {};

    private long[] formerTimes = {};
    private int changes;

    TimedFlood(int[] ranks, Job run) {
        super(ranks, run);
        waiting = new KeyHeap(run);
    }

    /** Gives every vertex the time {@link #NEVER}. */
    final void clearTimes(KeptCascade cascade) {
        mark();
        times = run.grow(times, cascade.vertices());
        Arrays.fill(times, 0, cascade.vertices(), NEVER);
    }

    final long timeOf(int vertex) {
        return times[vertex];
    }

    final void setTime(int vertex, long time) {
        changedVertices = run.grow(changedVertices, changes + 1);
        formerTimes = run.grow(formerTimes, changes + 1);
        changedVertices[changes] = vertex;
        formerTimes[changes++] = times[vertex];
        times[vertex] = time;
    }

    @Override
    final boolean anyWaiting() {
        return !waiting.isEmpty();
    }

    @Override
    final void mark() {
        changes = 0;
    }

    @Override
    final void undo() {
        waiting.clear();
        while (changes > 0) {
            changes--;
            times[changedVertices[changes]] = formerTimes[changes];
        }
    }
}

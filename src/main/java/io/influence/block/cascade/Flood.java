package io.influence.block.cascade;

import io.influence.block.problem.Items;
import io.influence.runtime.Job;
import io.influence.runtime.Pacer;
import io.influence.runtime.math.KeyHeap;
import io.influence.runtime.tuning.Blocking;

/** One thread's searches in a {@link KeptCascade} from which a plan is removed. An item's <em>rank</em> is its place in the plan, from 1. */
abstract class Flood {
    final Job run;
    final Pacer pacer;

    /** By item; 0 for those that are not in the plan. */
    private final int[] ranks;

    /** Where closed arcs leave what is reached, the highest rank first. */
    private final KeyHeap boundary;

    /** The ranks that are given back. */
    private int lowest;

    private int highest;

    /** Whether nothing will be given back on top of this search, so that its boundary is of no use. */
    private boolean trial;

    Flood(int[] ranks, Job run) {
        this.run = run;
        this.ranks = ranks;
        this.pacer = new Pacer(run);
        this.boundary = new KeyHeap(run);
    }

    /** Forgets all, and lets the root wait. */
    abstract void reset(KeptCascade cascade);

    /** Lets a vertex wait that was handed to {@link #passes}. */
    abstract void enter(int vertex);

    abstract boolean anyWaiting();

    /** Goes on from the vertices that wait, until the pacer is at this limit. Returns the weight that it adds. */
    abstract double spread(KeptCascade cascade, long workLimit);

    /** Makes the present state the one that {@link #undo} returns to. */
    abstract void mark();

    abstract void undo();

    /** Whether an arc with this label is open. If not, the vertex is entered when the label's item is given back. */
    final boolean passes(int label, int vertex) {
        int rank = label == Items.NONE ? 0 : ranks[label];
        if (rank == 0 || (rank >= lowest && rank <= highest)) {
            return true;
        }
        if (!trial) {
            boundary.push(-rank, vertex);
        }
        return false;
    }

    /** For a search that starts again from the root, and so finds the whole boundary anew. */
    final void forgetBoundary() {
        if (!trial) {
            boundary.clear();
        }
    }

    final long work() {
        return pacer.arcs();
    }

    /**
     * Gives the items back from the last to the first, in one pass over the cascade. Adds at index i how much more is reached
     * without the first i items than without one more, and likewise for the square of what is reached.
     */
    final void addProfile(KeptCascade cascade, double[] steps, double[] squareSteps) {
        int whole = steps.length - 1;
        double total = start(cascade, false);
        steps[whole] += total;
        squareSteps[whole] += total * total;
        highest = whole;
        while (!boundary.isEmpty()) {
            mark();
            lowest = enterNext();
            double more = spread(cascade, Long.MAX_VALUE);
            steps[lowest - 1] += more;
            squareSteps[lowest - 1] += more * (2 * total + more);
            total += more;
        }
    }

    /** Adds each item's harm, and after the last what remains. It counts the touched. A search that is cut short is taken to reach all. */
    final void addHarms(KeptCascade cascade, double[] harms, double[] touches) {
        double remaining = start(cascade, false);
        harms[harms.length - 1] += remaining;
        long allowed = pacer.arcs()
                + cascade.size()
                + Math.min(Blocking.HARM_PASSES * cascade.size() + Blocking.LEAST_HARM_STEPS, Blocking.MOST_HARM_STEPS);
        trial = true;
        mark();
        while (!boundary.isEmpty()) {
            lowest = enterNext();
            highest = lowest;
            touches[lowest - 1] += anyWaiting() ? 1 : 0;
            double harm = spread(cascade, Math.max(allowed, pacer.arcs() + Blocking.LATE_HARM_STEPS));
            harms[lowest - 1] += anyWaiting() ? Math.max(harm, cascade.weight() - remaining) : harm;
            undo();
        }
    }

    /** Returns what the whole plan leaves. */
    final double start(KeptCascade cascade, boolean onlyThat) {
        lowest = 0;
        highest = 0;
        trial = onlyThat;
        reset(cascade);
        return spread(cascade, Long.MAX_VALUE);
    }

    /** Enters the boundary of the highest rank, and returns that. */
    private int enterNext() {
        long key = boundary.topKey();
        while (!boundary.isEmpty() && boundary.topKey() == key) {
            pacer.expanded(0);
            enter(boundary.topNode());
            boundary.pop();
        }
        return (int) -key;
    }
}

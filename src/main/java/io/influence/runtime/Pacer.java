package io.influence.runtime;

/**
 * Counts the arcs that one thread's searches read, and checks for cancellation every so many. A search on a long chain
 * and one at a huge hub therefore stop equally soon.
 */
public final class Pacer {
    private static final int ARCS_PER_CHECK = 1 << 13;

    private final Job run;
    private long arcs;
    private long reported;

    public Pacer(Job run) {
        this.run = run;
    }

    /** A node without arcs counts as one. */
    public void expanded(int degree) {
        arcs += degree + 1L;
        if (arcs - reported > ARCS_PER_CHECK) {
            run.countArcs(arcs - reported);
            reported = arcs;
            run.check();
        }
    }

    public long arcs() {
        return arcs;
    }
}

package io.influence.runtime;

/** Counts the arcs that one thread's searches read, and checks for cancellation every so many, however they are spread. */
public final class Pacer {
    private static final int ARCS_PER_CHECK = 1 << 15;

    private final Job run;
    private long arcs;
    private long nextCheck = ARCS_PER_CHECK;

    public Pacer(Job run) {
        this.run = run;
    }

    /** A node without arcs counts as one. */
    public void expanded(int degree) {
        arcs += degree + 1L;
        if (arcs > nextCheck) {
            nextCheck = arcs + ARCS_PER_CHECK;
            run.check();
        }
    }

    public long arcs() {
        return arcs;
    }
}

package io.influence.procedure;

/** The benchmark's way into this package, to the graphs that are kept between calls. */
public final class KeptGraphs {
    private KeptGraphs() {}

    public static void dropAll() {
        HeapShare.KEPT.shrinkTo(0);
    }
}

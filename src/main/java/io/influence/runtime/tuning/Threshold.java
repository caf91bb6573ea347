package io.influence.runtime.tuning;

/**
 * The sizes at which the engine changes its method. Most are far above what a brute force can check, so a test may give a
 * run lower ones. Whatever their values, every gain stays exact and every error honest. The figures tell how much longer a call
 * takes without the method, measured as for {@link Speed}.
 */
public enum Threshold {
    /** Nodes from which a hub is tried as the first seed before any sampling. On fewer, a sample of the whole graph is cheap. */
    OPENING_NODES(20_000),
    /** Arcs that sampling and auditing each spend in any case. They take about a millisecond, and settle near ties on a tiny graph. */
    FREE_WORK(250_000),
    /** Arcs that making an influence precise may cost on a graph of any size. They take about half a second. */
    PRECISE_ARCS(200_000_000),
    /** Arcs that making single gains precise may cost on a graph of any size. They take about a twentieth of a second. */
    CHEAP_ARCS(20_000_000),
    /** Nodes and arcs below which work is nearly free. Such a graph keeps all its instances, and gets precise figures in every row. */
    SMALL_GRAPH(100_000),
    /** Arcs that a search in a single instance must read before all threads share it. Without it, survival on Epinions and DBLP takes 1.7 times as long. */
    SHARED_SEARCH_ARCS(1 << 15),
    /** Nodes up to which a model with nothing random gets exact greedy. */
    EXACT_GREEDY_NODES(8_000),
    /** Nodes on each side of a hub from which its component is searched once for all. Without it, Epinions at p 0.1 takes 2.1 times as long. */
    CORE_NODES(32),
    /** Waiting nodes from which a lane search may sweep over all nodes in order. */
    SWEEP_NODES(64),
    /** The degree above which a paused search takes a node's arcs a few at a time. Without it, survival on Epinions takes a tenth longer. */
    HUB_DEGREE(96),
    /** Arcs from which a search is worth a thread of its own. At a million, Epinions under the weighted cascade takes 1.3 times as long. */
    TASK_ARCS(8_192),
    /** Elements that seeds may take from each other before equal gains go in a random order. */
    CHURN_ELEMENTS(1 << 16),
    /** Entries of the utility matrix up to which refining holds it whole. */
    MATRIX_ENTRIES(1 << 22),
    /** Arcs that the certificate may read on a graph of any size. */
    CERTIFICATE_ARCS(600_000_000),
    /** Arcs that scores and their errors may read on a graph of any size, to be exact or to look for rare events. */
    SCORING_ARCS(20_000_000),
    /** Passes over a graph with nothing random that exact scores may cost besides. A sketch takes 64 or more. */
    EXACT_SCORE_PASSES(32);

    private final long usual;

    Threshold(long usual) {
        this.usual = usual;
    }

    public long usual() {
        return usual;
    }
}

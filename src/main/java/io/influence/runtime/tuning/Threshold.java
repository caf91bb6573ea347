package io.influence.runtime.tuning;

/**
 * The sizes at which the engine changes its method, and the work that counts as little on a graph of any size. Most are far above
 * what a brute force can check, so a test may give a run lower ones. Whatever their values, every figure keeps its meaning.
 */
public enum Threshold {
    /**
     * This many arcs take about a millisecond, so sampling and auditing spend them in any case. They settle near ties on a tiny
     * graph.
     */
    FREE_WORK(250_000),

    /**
     * This many arcs take about a twentieth of a second, which nobody notices. Work that only polishes a result may cost that
     * much.
     */
    CHEAP_ARCS(20_000_000),

    /** This many arcs take about half a second. Making an influence precise, or the best seed certain, is worth that much. */
    PRECISE_ARCS(200_000_000),

    /**
     * The certificate may read this many arcs on a graph of any size. It gets more than other work, since its bound is loose with
     * few draws.
     */
    CERTIFICATE_ARCS(600_000_000),

    /**
     * Below this many nodes and arcs, work is nearly free. Such a graph keeps all its instances, and gets precise figures in every
     * row.
     */
    SMALL_GRAPH(100_000),

    /** Up to this many nodes, a model with nothing random gets exact greedy, since measuring every node takes under a second. */
    EXACT_GREEDY_NODES(8_000),

    /**
     * A search counts as large only from this many nodes on, however small the graph. Below that, neither a sweep nor a core can
     * save anything.
     */
    LARGE_SEARCH_NODES(32),

    /**
     * A reverse search takes a node's arcs a few at a time if it has more than this many. Otherwise sampling a star would take
     * quadratic time.
     */
    HUB_DEGREE(96),

    /**
     * A search is worth a thread of its own from this many arcs on. At a million, Epinions under the weighted cascade takes 1.3
     * times as long.
     */
    TASK_ARCS(8_192),

    /** Refining holds the whole utility matrix if it has at most this many entries, which take about 100 MB. */
    MATRIX_ENTRIES(1 << 22),

    /** With nothing random, scores are exact if that costs at most this many passes over the graph. A sketch takes twice as many. */
    EXACT_SCORE_PASSES(32);

    private final long usual;

    Threshold(long usual) {
        this.usual = usual;
    }

    public long usual() {
        return usual;
    }
}

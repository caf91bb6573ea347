package io.influence.runtime;

import java.util.Locale;

/** The largest inputs the engine takes. Memory usually binds long before these do. */
public final class Limits {
    /** Rank sketches are built with two longs a node in one array. */
    public static final int NODES = 1_000_000_000;

    /** Arcs are indexed by int. */
    public static final int ARCS = 2_000_000_000;

    public static final int INSTANCES = 10_000_000;
    public static final int TOP_L = 10_000;
    public static final int SKETCH_SIZE = 1_000_000;
    public static final int CONCURRENCY = 1_024;

    private Limits() {}

    /** Returns the count, or refuses it by name. */
    public static int require(long count, int limit, String what, String fix) {
        if (count > limit) {
            throw new InfluenceException(
                    String.format(Locale.ROOT, "%,d %s are over the limit of %,d. %s", count, what, limit, fix));
        }
        return (int) count;
    }

    public static int nodes(long count) {
        return require(count, NODES, "nodes", "Choose fewer with `nodeLabels`.");
    }

    public static int arcs(long count) {
        return require(count, ARCS, "arcs", "Choose fewer with `relationshipTypes` or `nodeLabels`.");
    }

    /** The length of a table with {@code width} entries for each node, where {@code key} sets the width. */
    public static int table(int nodes, int width, String key) {
        return require((long) nodes * width, ARCS, "entries (nodes x " + key + ")", "Lower `" + key + "`.");
    }
}

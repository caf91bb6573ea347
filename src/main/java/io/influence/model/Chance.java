package io.influence.model;

/** Where an arc's chance to be kept comes from. */
public sealed interface Chance {
    /** The same for every arc. */
    record Uniform(double probability) implements Chance {}

    /** The arc's probability column. */
    record Stored() implements Chance {}

    /** A rule from the literature. */
    enum Rule implements Chance {
        /** 1 over the in-degree of the arc's target. */
        WEIGHTED_CASCADE,
        /** 0.1, 0.01 or 0.001, drawn once for each arc. */
        TRIVALENCY
    }
}

package io.influence.config;

import java.util.OptionalDouble;

/**
 * The settings of influence.block.
 *
 * @param knownSources whether the spread starts at all of {@code sources}, and not at one of {@code possibleSources}
 * @param budget empty if the plan may cost any amount
 * @param maxInfluence empty if the plan is to leave as little as the budget allows
 */
public record BlockSpec(
        boolean knownSources, Removed removed, Targets targets, OptionalDouble budget, OptionalDouble maxInfluence) {
    /** What a plan consists of. */
    public enum Removed {
        NODES,
        LINKS
    }

    /** Whether a plan may remove the nodes that {@code targets} names. */
    public enum Targets {
        SPARED,
        REMOVABLE,
        /** They are removable only because the config does not say otherwise, so removing one deserves a warning. */
        OVERLOOKED
    }

    /** The key that names where the spread starts. */
    public Key sourceKey() {
        return knownSources ? Key.SOURCES : Key.POSSIBLE_SOURCES;
    }

    public boolean removesLinks() {
        return removed == Removed.LINKS;
    }
}

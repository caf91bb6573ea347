package io.influence.config;

import io.influence.model.Model;
import io.influence.projection.Quoted;
import io.influence.runtime.InfluenceException;

/** The keys of influence.block, and {@code blocked}, which every procedure takes. */
final class BlockKeys {
    private static final double DEFAULT_BUDGET = 10;

    private enum Removed {
        NODES,
        LINKS
    }

    private BlockKeys() {}

    /** Returns whether links are to be removed. */
    static boolean read(ConfigReader config, GraphKeys graphKeys, Model model, Mode mode) {
        if (config.has(Key.BLOCKED)) {
            graphKeys.nodes(Key.BLOCKED);
        }
        if (!mode.blocks()) {
            config.refuse(
                    "belongs to influence.block (to score a plan here, give its nodes as " + Key.BLOCKED + ")",
                    Key.SOURCES,
                    Key.POSSIBLE_SOURCES,
                    Key.REMOVE,
                    Key.MAX_INFLUENCE,
                    Key.REMOVABLE_PROPERTY);
            return false;
        }
        requireReachability(config, model, mode);
        refuseKeysOfSeeds(config);
        if (config.has(Key.SOURCES)) {
            config.refuse("conflicts with " + Key.SOURCES, Key.POSSIBLE_SOURCES);
            graphKeys.nodes(Key.SOURCES);
        } else if (!graphKeys.isEveryone(Key.POSSIBLE_SOURCES)) {
            graphKeys.nodes(Key.POSSIBLE_SOURCES);
        }
        if (config.number(Key.MAX_INFLUENCE, Range.NON_NEGATIVE).isEmpty()) {
            config.number(Key.BUDGET, DEFAULT_BUDGET, Range.NON_NEGATIVE);
        }
        boolean links = config.choice(Key.REMOVE, Removed.NODES) == Removed.LINKS;
        if (!links) {
            config.refuse("needs `remove: 'links'` (for nodes, use " + Key.CANDIDATES + ")", Key.REMOVABLE_PROPERTY);
        } else if (!graphKeys.isEveryone(Key.CANDIDATES)) {
            config.refuse("needs `remove: 'nodes'` (for links, use " + Key.REMOVABLE_PROPERTY + ")", Key.CANDIDATES);
        }
        return links;
    }

    private static void requireReachability(ConfigReader config, Model model, Mode mode) {
        boolean reachability = ModelKeys.isReachability(model.utility());
        if (!reachability || model.aggregation().depth() > 1) {
            Key key = reachability ? Key.AGGREGATION : Key.UTILITY;
            throw new InfluenceException(mode.procedure()
                    + " counts each node that is reached once, so it cannot take `" + key.text() + ": "
                    + Quoted.value(config.raw(key))
                    + "`. Remove that. influence.evaluate scores a plan under any model, with " + Key.BLOCKED + ".");
        }
    }

    private static void refuseKeysOfSeeds(ConfigReader config) {
        String ofSeeds = "belongs to choosing seeds";
        config.refuse(ofSeeds + " (the most to remove is " + Key.BUDGET + ")", Key.SEED_SET_SIZE);
        config.refuse(ofSeeds + " (the spread starts at " + Key.SOURCES + ")", Key.EXISTING_SEEDS);
        config.refuse(
                ofSeeds + " (the most that may remain is " + Key.MAX_INFLUENCE + ")",
                Key.TARGET_INFLUENCE,
                Key.TARGET_SHARE);
        config.refuse(
                ofSeeds,
                Key.SKETCH_SIZE,
                Key.VERIFY_PICKS,
                Key.EPSILON,
                Key.CERTIFY,
                Key.GROUP_PROPERTY,
                Key.MAX_PER_GROUP);
    }
}

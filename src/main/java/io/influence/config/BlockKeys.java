package io.influence.config;

import io.influence.config.BlockSpec.Removed;
import io.influence.config.BlockSpec.Targets;
import io.influence.model.Model;
import io.influence.projection.Quoted;
import io.influence.runtime.InfluenceException;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The keys of influence.block, and {@code blocked}, which every procedure takes. */
final class BlockKeys {
    private static final double DEFAULT_BUDGET = 10;

    /** The keys that only influence.block takes. */
    private static final List<Key> OWN_KEYS = List.of(
            Key.SOURCES,
            Key.POSSIBLE_SOURCES,
            Key.REMOVE,
            Key.MAX_INFLUENCE,
            Key.REMOVABLE_PROPERTY,
            Key.SPARE_TARGETS);

    private BlockKeys() {}

    /** An estimate with any key that only influence.block takes is one for that procedure. */
    static Mode modeOf(ConfigReader config, Mode mode) {
        return mode == Mode.ESTIMATE && OWN_KEYS.stream().anyMatch(config::has) ? Mode.BLOCK_STATS : mode;
    }

    /** Null for a procedure that removes nothing. */
    static @Nullable BlockSpec read(ConfigReader config, GraphKeys graphKeys, Model model, Mode mode) {
        if (config.has(Key.BLOCKED)) {
            graphKeys.nodes(Key.BLOCKED);
        }
        if (!mode.blocks()) {
            config.refuse(
                    "belongs to influence.block (to score a plan here, give its nodes as " + Key.BLOCKED + ")",
                    OWN_KEYS.toArray(Key[]::new));
            return null;
        }
        requireReachability(config, model, mode);
        refuseKeysOfSeeds(config);
        if (config.has(Key.SOURCES)) {
            config.refuse("conflicts with " + Key.SOURCES, Key.POSSIBLE_SOURCES);
            graphKeys.nodes(Key.SOURCES);
        } else if (!graphKeys.isEveryone(Key.POSSIBLE_SOURCES)) {
            graphKeys.nodes(Key.POSSIBLE_SOURCES);
        }
        OptionalDouble maxInfluence = config.number(Key.MAX_INFLUENCE, Range.NON_NEGATIVE);
        OptionalDouble budget = maxInfluence.isPresent()
                ? config.number(Key.BUDGET, Range.NON_NEGATIVE)
                : OptionalDouble.of(config.number(Key.BUDGET, DEFAULT_BUDGET, Range.NON_NEGATIVE));
        Removed removed = config.choice(Key.REMOVE, Removed.NODES);
        if (removed == Removed.NODES) {
            config.refuse("needs `remove: 'links'` (for nodes, use " + Key.CANDIDATES + ")", Key.REMOVABLE_PROPERTY);
        } else if (!graphKeys.isEveryone(Key.CANDIDATES)) {
            config.refuse("needs `remove: 'nodes'` (for links, use " + Key.REMOVABLE_PROPERTY + ")", Key.CANDIDATES);
        }
        return new BlockSpec(
                config.has(Key.SOURCES), removed, targets(config, graphKeys, removed), budget, maxInfluence);
    }

    private static Targets targets(ConfigReader config, GraphKeys graphKeys, Removed removed) {
        boolean named = !graphKeys.isEveryone(Key.TARGETS);
        if (config.flag(Key.SPARE_TARGETS, false)) {
            if (removed == Removed.LINKS) {
                config.refuse("needs `remove: 'nodes'` (removing links spares every node)", Key.SPARE_TARGETS);
            }
            if (!named) {
                config.refuse("needs " + Key.TARGETS + ", which names the nodes to spare", Key.SPARE_TARGETS);
            }
            return Targets.SPARED;
        }
        boolean decided = config.has(Key.SPARE_TARGETS) || config.has(Key.CANDIDATES);
        return named && !decided && config.has(Key.SOURCES) && removed == Removed.NODES
                ? Targets.OVERLOOKED
                : Targets.REMOVABLE;
    }

    private static void requireReachability(ConfigReader config, Model model, Mode mode) {
        boolean reachability = ModelKeys.isReachability(model.utility());
        if (!reachability || model.aggregation().depth() > 1) {
            Key key = reachability ? Key.AGGREGATION : Key.UTILITY;
            // An estimate is one for influence.block only by these keys, so the user must be told which they are.
            String given =
                    OWN_KEYS.stream().filter(config::has).map(Key::toString).collect(Collectors.joining(", "));
            throw new InfluenceException(mode.procedure() + (given.isEmpty() ? "" : ", which takes " + given + ",")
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

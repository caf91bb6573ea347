package io.influence.config;

import java.util.Arrays;
import java.util.List;

/** Every config key. In Cypher, a key is its constant's name in camel case. */
public enum Key {
    GRAPH_NAME,
    NODE_LABELS,
    RELATIONSHIP_TYPES,
    ORIENTATION,
    RELATIONSHIP_WEIGHT_PROPERTY,
    DEFAULT_WEIGHT,
    PROPAGATION_PROBABILITY,
    PROBABILITY_PROPERTY,
    DEFAULT_PROBABILITY,
    DIFFUSION,
    WEIGHT_DISTRIBUTION,
    WEIBULL_SHAPE,
    INSTANCE_PROPERTY,
    MONTE_CARLO_SIMULATIONS,
    RANDOM_SEED,
    UTILITY,
    DECAY,
    DECAY_RATE,
    HORIZON,
    RANK_SKETCH_SIZE,
    MAX_LIFETIME,
    AGGREGATION,
    TOP_L,
    NODE_WEIGHT_PROPERTY,
    DEFAULT_NODE_WEIGHT,
    CANDIDATES,
    EXISTING_SEEDS,
    SEED_SET_SIZE,
    SKETCH_SIZE,
    EPSILON,
    CONCURRENCY,
    CERTIFY,
    WRITE_PROPERTY,
    GAIN_PROPERTY,
    OVERWRITE,
    MUTATE_PROPERTY,
    VERIFY_PICKS,
    REFINE,
    RELATIONSHIP_QUERY,
    NODE_QUERY,
    PARAMETERS,
    TARGETS,
    CLEAR_EVERYWHERE,
    COST_PROPERTY,
    DEFAULT_COST,
    BUDGET,
    TARGET_INFLUENCE,
    TARGET_SHARE,
    GROUP_PROPERTY,
    MAX_PER_GROUP,
    KEEP_WITHIN,
    TIME_PROPERTY,
    MIN_DELAY,
    ADAPTIVE,
    END_PROPERTY,
    ARRIVAL_PROPERTY,
    MAX_DELAY,
    TIME_DIRECTION,
    AT,
    SOURCES,
    POSSIBLE_SOURCES,
    REMOVE,
    MAX_INFLUENCE,
    REMOVABLE_PROPERTY,
    BLOCKED,
    SPARE_TARGETS,
    START_TIME,
    IMMUNITY,
    REUSE_GRAPH;

    private final String text = CamelCase.of(this);

    public String text() {
        return text;
    }

    public static List<String> texts() {
        return Arrays.stream(values()).map(Key::text).toList();
    }

    /** In backticks, for messages. */
    @Override
    public String toString() {
        return "`" + text + "`";
    }
}

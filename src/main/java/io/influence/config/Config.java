package io.influence.config;

import io.influence.greedy.Engine;
import io.influence.greedy.Ranking;
import io.influence.greedy.Strategy;
import io.influence.model.Chance;
import io.influence.model.Decay;
import io.influence.model.Model;
import io.influence.model.Utility;
import io.influence.projection.Goals;
import io.influence.projection.GraphSpec;
import io.influence.projection.SeedSpec;
import io.influence.runtime.InfluenceException;
import io.influence.runtime.Limits;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A procedure's config map, checked and typed.
 *
 * @param write present for write mode, and for the estimate of one
 * @param values the keys in force, defaults filled in; parsing them again gives the same config
 * @param block present for influence.block, and for the estimate of it
 */
public record Config(
        GraphSpec graph,
        Model model,
        SeedSpec seeds,
        Tuning tuning,
        @Nullable WriteSpec write,
        @Nullable String mutateProperty,
        Map<String, Object> values,
        @Nullable BlockSpec block) {
    public Config(
            GraphSpec graph,
            Model model,
            SeedSpec seeds,
            Tuning tuning,
            @Nullable WriteSpec write,
            @Nullable String mutateProperty,
            Map<String, Object> values) {
        this(graph, model, seeds, tuning, write, mutateProperty, values, null);
    }

    /** How much to compute, and how. */
    public record Tuning(
            int seedSetSize,
            int sketchSize,
            double epsilon,
            int concurrency,
            boolean certify,
            boolean verifyPicks,
            boolean refine,
            boolean adaptive) {
        public Tuning(
                int seedSetSize,
                int sketchSize,
                double epsilon,
                int concurrency,
                boolean certify,
                boolean verifyPicks,
                boolean refine) {
            this(seedSetSize, sketchSize, epsilon, concurrency, certify, verifyPicks, refine, false);
        }

        public Tuning(int seedSetSize, int sketchSize, double epsilon, int concurrency, boolean certify) {
            this(seedSetSize, sketchSize, epsilon, concurrency, certify, false, false);
        }

        public Strategy strategy() {
            return new Strategy(sketchSize, verifyPicks, refine, adaptive);
        }
    }

    private static final int DEFAULT_CONCURRENCY =
            Math.min(4, Runtime.getRuntime().availableProcessors());
    private static final Range EPSILONS = new Range(0, Math.nextDown(1.0), "a number from 0 to below 1");

    /** Checks all that can be checked without the graph. A null map is an empty one. */
    public static Config parse(@Nullable Map<String, ? extends @Nullable Object> map, Mode called) {
        ConfigReader config = new ConfigReader(map == null ? Map.of() : map);
        Mode mode = BlockKeys.modeOf(config, called);
        Model model = new ModelKeys(config).model();
        SpreadKeys.read(config, model, mode);
        GraphKeys graphKeys = new GraphKeys(config);
        BlockSpec block = BlockKeys.read(config, graphKeys, model, mode);
        GraphSpec graph = graphKeys.graph(model.utility(), block);
        TimeKeys.requireOneOutbreak(config, model, mode);
        SeedSpec seeds = graphKeys.seeds();

        Tuning tuning = new Tuning(
                seedSetSize(config, seeds.goals()),
                config.count(Key.SKETCH_SIZE, defaultSketchSize(model, graph), 1, Limits.SKETCH_SIZE),
                epsilon(config, mode),
                config.count(Key.CONCURRENCY, DEFAULT_CONCURRENCY, 1, Limits.CONCURRENCY),
                (mode == Mode.STATS || config.has(Key.CERTIFY)) && config.flag(Key.CERTIFY, true),
                // Whoever names a sketch size wants the paper's rule at that size, unless they say otherwise.
                config.flag(Key.VERIFY_PICKS, !config.has(Key.SKETCH_SIZE)),
                config.flag(Key.REFINE, false),
                adaptive(config, model));
        if (config.has(Key.REUSE_GRAPH)) {
            // The default is not filled in, so that a job made from a call's `configuration` keeps that of jobs.
            config.flag(Key.REUSE_GRAPH, true);
        }
        WriteSpec write = write(config, mode);
        if (mode.blocks()) {
            config.forget(Key.SEED_SET_SIZE, Key.SKETCH_SIZE, Key.VERIFY_PICKS);
        }
        return new Config(graph, model, seeds, tuning, write, mutateProperty(config, mode), config.used(), block);
    }

    /** A warning if {@code map}, which this was parsed from, leaves a chance to a default that is only a guess. */
    public Optional<String> assumption(@Nullable Map<String, ? extends @Nullable Object> map) {
        boolean given = map != null && new ConfigReader(map).has(Key.PROPAGATION_PROBABILITY);
        if (!given && model.instances().chance() instanceof Chance.Uniform uniform && uniform.probability() < 1) {
            return Optional.of("No chance was given, so " + uniform.probability() + " was assumed for every arc. Give "
                    + Key.PROPAGATION_PROBABILITY + ", which is 1 if arcs never fail, or " + Key.PROBABILITY_PROPERTY
                    + ".");
        }
        return Optional.empty();
    }

    /** {@link #values}, with the horizon that the graph gave a linear decay. */
    public Map<String, Object> valuesFor(Model fitted) {
        Map<String, Object> all = new LinkedHashMap<>(values);
        Decay decay = fitted.utility() instanceof Utility.Distance distance
                ? distance.decay()
                : fitted.utility() instanceof Utility.ReverseRank rank ? rank.decay() : null;
        if (decay != null && Double.isFinite(decay.horizon())) {
            all.put(Key.HORIZON.text(), decay.horizon());
        }
        return Collections.unmodifiableMap(all);
    }

    /** Whether the call may use an earlier call's graph, and leave its own for later ones. */
    public boolean reusesGraph() {
        return !Boolean.FALSE.equals(values.get(Key.REUSE_GRAPH.text()));
    }

    /** The hops, distances or times at which a curve is wanted; empty if it is to choose them. */
    public List<?> at() {
        return values.get(Key.AT.text()) instanceof List<?> given ? given : List.of();
    }

    /** The labels and element ids that a key for a set of nodes holds. None if it is absent. */
    public List<String> nodesOf(Key key) {
        Object value = values.get(key.text());
        return value == null ? List.of() : NodeLists.elementIds(key.text(), value);
    }

    /** The labels and element ids of the nodes that matter to the answer even if they have no arc. */
    public List<String> namedNodes() {
        return Stream.of(
                        graph.targets(),
                        seeds.existingSeeds(),
                        nodesOf(Key.SOURCES),
                        nodesOf(Key.POSSIBLE_SOURCES),
                        nodesOf(Key.BLOCKED))
                .filter(Objects::nonNull)
                .flatMap(List::stream)
                .toList();
    }

    /**
     * Sizes at which the benchmarks keep 99% of the best influence, with a margin. A model needs larger sketches when
     * many candidates are nearly as good as the best, which happens when each reaches only its own neighbourhood.
     */
    private static int defaultSketchSize(Model model, GraphSpec graph) {
        if (model.utility() instanceof Utility.Reachability) {
            return Engine.isUniform(model, graph.hasNodeWeights()) ? 256 : 128;
        }
        return model.utility() instanceof Utility.ReverseRank ? 256 : 64;
    }

    /** Whoever names a number of instances gets just those, for the seeds and for the figures, unless they say otherwise. */
    private static boolean adaptive(ConfigReader config, Model model) {
        if (!model.instances().isRandom() && !config.has(Key.ADAPTIVE)) {
            return false;
        }
        return config.flag(Key.ADAPTIVE, !config.has(Key.MONTE_CARLO_SIMULATIONS));
    }

    private static int seedSetSize(ConfigReader config, Goals goals) {
        Object given = config.raw(Key.SEED_SET_SIZE);
        if (given == null ? goals.endSelection() : given instanceof String text && text.equalsIgnoreCase("ALL")) {
            config.use(Key.SEED_SET_SIZE, "ALL");
            return Ranking.ALL;
        }
        long size = config.integer(Key.SEED_SET_SIZE, 10, 1, Long.MAX_VALUE, "an integer, at least 1, or 'ALL'");
        return (int) Math.min(Ranking.ALL, size);
    }

    private static double epsilon(ConfigReader config, Mode mode) {
        boolean choosesNothing = EnumSet.of(Mode.EVALUATE, Mode.EXPLAIN, Mode.SCORES, Mode.TRACE, Mode.CURVE)
                .contains(mode);
        if (mode == Mode.GREEDY || choosesNothing) {
            return config.number(Key.EPSILON, 0.01, EPSILONS);
        }
        config.refuse("belongs to influence.greedy; SKIM's accuracy is set by `sketchSize`", Key.EPSILON);
        return 0;
    }

    private static @Nullable WriteSpec write(ConfigReader config, Mode mode) {
        Key[] keys = {Key.WRITE_PROPERTY, Key.GAIN_PROPERTY, Key.OVERWRITE, Key.CLEAR_EVERYWHERE, Key.KEEP_WITHIN};
        if (mode == Mode.WRITE || (mode == Mode.ESTIMATE && Arrays.stream(keys).anyMatch(config::has))) {
            return WriteSpec.read(config);
        }
        config.refuse("belongs to influence.skim.write", keys);
        return null;
    }

    private static @Nullable String mutateProperty(ConfigReader config, Mode mode) {
        if (mode == Mode.MUTATE && !(config.has(Key.GRAPH_NAME) && config.has(Key.MUTATE_PROPERTY))) {
            throw new InfluenceException(
                    "influence.skim.mutate needs `graphName`, a GDS graph, and `mutateProperty`, the"
                            + " name of the rank in it. Give both, or use influence.skim.write for the database.");
        }
        if (mode != Mode.MUTATE && mode != Mode.ESTIMATE) {
            config.refuse("belongs to influence.skim.mutate", Key.MUTATE_PROPERTY);
        }
        return config.name(Key.MUTATE_PROPERTY);
    }
}

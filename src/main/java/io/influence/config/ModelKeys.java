package io.influence.config;

import io.influence.model.Aggregation;
import io.influence.model.Chance;
import io.influence.model.Decay;
import io.influence.model.InstanceModel;
import io.influence.model.InstanceModel.Diffusion;
import io.influence.model.Model;
import io.influence.model.Utility;
import io.influence.model.WeightDistribution;
import io.influence.projection.Quoted;
import io.influence.runtime.InfluenceException;
import io.influence.runtime.Limits;
import java.util.List;
import java.util.stream.IntStream;

/** Reads the keys that say what influence is: the utility, the instances and the aggregation. */
final class ModelKeys {
    private enum UtilityName {
        REACHABILITY,
        DISTANCE,
        REVERSE_RANK,
        SURVIVAL,
        EXPLICIT
    }

    private enum DistributionName {
        FIXED,
        EXPONENTIAL,
        WEIBULL
    }

    private enum AggregationName {
        MAX,
        SUM,
        HARMONIC
    }

    /** With a smaller shape, drawn lengths would differ by more digits than the searches keep for a length. */
    private static final Range WEIBULL_SHAPES = new Range(0.2, 1000, "a number from 0.2 to 1000");

    private final ConfigReader config;

    ModelKeys(ConfigReader config) {
        this.config = config;
    }

    Model model() {
        Utility utility = config.has(Key.TIME_PROPERTY) ? inTime() : utility();
        return new Model(
                config.has(Key.INSTANCE_PROPERTY) ? givenInstances() : drawnInstances(utility), utility, aggregation());
    }

    private Utility utility() {
        UtilityName name = config.choice(Key.UTILITY, UtilityName.REACHABILITY);
        if (name != UtilityName.DISTANCE && name != UtilityName.REVERSE_RANK) {
            config.refuse("needs `utility: 'distance'` or `'reverseRank'`", Key.DECAY, Key.DECAY_RATE, Key.HORIZON);
        }
        if (name != UtilityName.REVERSE_RANK) {
            config.refuse("needs `utility: 'reverseRank'`", Key.RANK_SKETCH_SIZE);
        }
        if (name != UtilityName.SURVIVAL) {
            config.refuse("needs `utility: 'survival'`", Key.MAX_LIFETIME);
        }
        if (name == UtilityName.REACHABILITY) {
            config.refuse(
                    "needs a `utility` other than 'reachability', which has no weights (for chances, use"
                            + " `probabilityProperty`)",
                    Key.RELATIONSHIP_WEIGHT_PROPERTY,
                    Key.WEIGHT_DISTRIBUTION);
        }
        return switch (name) {
            case REACHABILITY -> new Utility.Reachability();
            case DISTANCE -> new Utility.Distance(decay(Decay.Shape.HARMONIC));
            case REVERSE_RANK ->
                new Utility.ReverseRank(
                        decay(Decay.Shape.INVERSE), config.count(Key.RANK_SKETCH_SIZE, 64, 2, Limits.SKETCH_SIZE));
            case SURVIVAL -> new Utility.Survival(config.number(Key.MAX_LIFETIME, Range.POSITIVE));
            case EXPLICIT -> new Utility.Explicit();
        };
    }

    private Utility inTime() {
        String other = config.choice(Key.UTILITY, UtilityName.REACHABILITY) != UtilityName.REACHABILITY
                ? "`utility: " + Quoted.value(config.raw(Key.UTILITY)) + "`"
                : config.has(Key.INSTANCE_PROPERTY)
                        ? Key.INSTANCE_PROPERTY.toString()
                        : config.choice(Key.DIFFUSION, Diffusion.INDEPENDENT_CASCADE) == Diffusion.LINEAR_THRESHOLD
                                ? "`diffusion: 'linearThreshold'`"
                                : null;
        if (other != null) {
            throw new InfluenceException(
                    Key.TIME_PROPERTY + " works only with reachability under independent cascade, not with " + other
                            + ". Remove one of the two.");
        }
        // These ask for another utility, which would in turn refuse the times.
        String notInTime = "does not work with " + Key.TIME_PROPERTY;
        config.refuse(
                notInTime + " (for a deadline, leave the later relationships out in a `relationshipQuery`)",
                Key.HORIZON,
                Key.DECAY,
                Key.DECAY_RATE);
        config.refuse(
                notInTime + ", which has no weights (for chances, use `probabilityProperty`)",
                Key.RELATIONSHIP_WEIGHT_PROPERTY,
                Key.WEIGHT_DISTRIBUTION,
                Key.WEIBULL_SHAPE);
        config.refuse(notInTime, Key.MAX_LIFETIME, Key.RANK_SKETCH_SIZE);
        return new Utility.TimedReachability();
    }

    static boolean isReachability(Utility utility) {
        return utility instanceof Utility.Reachability || utility instanceof Utility.TimedReachability;
    }

    private Decay decay(Decay.Shape withoutHorizon) {
        double horizon = config.number(Key.HORIZON, Range.NON_NEGATIVE).orElse(Double.POSITIVE_INFINITY);
        Decay.Shape shape = config.choice(Key.DECAY, config.has(Key.HORIZON) ? Decay.Shape.THRESHOLD : withoutHorizon);
        if (shape != Decay.Shape.THRESHOLD && shape != Decay.Shape.LINEAR) {
            return new Decay(shape, config.number(Key.DECAY_RATE, 1, Range.POSITIVE), horizon);
        }
        config.refuse(
                shape == Decay.Shape.LINEAR
                        ? "needs a `decay` other than 'linear', whose slope is set by `horizon`"
                        : "needs a `decay` other than 'threshold', which is the default with a `horizon`",
                Key.DECAY_RATE);
        if (shape == Decay.Shape.THRESHOLD && !config.has(Key.HORIZON)) {
            throw new InfluenceException(
                    "`decay: 'threshold'` needs a `horizon`. Give one, or choose another `decay`.");
        }
        if (shape == Decay.Shape.LINEAR && horizon == 0) {
            throw config.invalid(Key.HORIZON, "above 0 under `decay: 'linear'`");
        }
        return new Decay(shape, /* rate= */ 1, horizon);
    }

    private InstanceModel givenInstances() {
        config.refuse(
                "conflicts with `instanceProperty`, whose instances are given and keep all their arcs",
                Key.PROPAGATION_PROBABILITY,
                Key.PROBABILITY_PROPERTY,
                Key.DIFFUSION,
                Key.WEIGHT_DISTRIBUTION,
                Key.WEIBULL_SHAPE,
                Key.MONTE_CARLO_SIMULATIONS);
        return new InstanceModel(
                new Chance.Uniform(1), Diffusion.INDEPENDENT_CASCADE, WeightDistribution.FIXED, 1, randomSeed());
    }

    private InstanceModel drawnInstances(Utility utility) {
        Diffusion diffusion = config.choice(Key.DIFFUSION, Diffusion.INDEPENDENT_CASCADE);
        int simulations = config.count(Key.MONTE_CARLO_SIMULATIONS, defaultSimulations(utility), 1, Limits.INSTANCES);
        InstanceModel model =
                new InstanceModel(chance(utility, diffusion), diffusion, weights(utility), simulations, randomSeed());
        if (!model.isRandom()) {
            config.use(Key.MONTE_CARLO_SIMULATIONS, 1L);
        }
        return model;
    }

    /** Fewer where they cost more: per node, an instance takes one bit under reachability, one number under most other utilities, and a whole sketch under reverse rank. */
    private static int defaultSimulations(Utility utility) {
        if (utility instanceof Utility.Reachability) {
            return 256;
        }
        return utility instanceof Utility.ReverseRank ? 16 : 64;
    }

    private long randomSeed() {
        return config.integer(Key.RANDOM_SEED, 0, Long.MIN_VALUE, Long.MAX_VALUE, "an integer");
    }

    private Chance chance(Utility utility, Diffusion diffusion) {
        Key key = Key.PROPAGATION_PROBABILITY;
        if (config.has(Key.PROBABILITY_PROPERTY)) {
            config.refuse("conflicts with `probabilityProperty` (for a fallback, use `defaultProbability`)", key);
            return new Chance.Stored();
        }
        if (config.raw(key) instanceof Number || (!config.has(key) && diffusion == Diffusion.INDEPENDENT_CASCADE)) {
            double fallback = isReachability(utility) ? 0.1 : 1;
            return new Chance.Uniform(config.number(key, fallback, Range.PROBABILITY));
        }
        return config.choice(
                key,
                Chance.Rule.WEIGHTED_CASCADE,
                CamelCase::of,
                ", or a number from 0 to 1, without quotes (a property goes in `probabilityProperty`)");
    }

    private WeightDistribution weights(Utility utility) {
        DistributionName name = isReachability(utility)
                ? DistributionName.FIXED
                : config.choice(Key.WEIGHT_DISTRIBUTION, DistributionName.FIXED);
        if (name != DistributionName.WEIBULL) {
            config.refuse("needs `weightDistribution: 'weibull'`", Key.WEIBULL_SHAPE);
            return name == DistributionName.FIXED ? WeightDistribution.FIXED : WeightDistribution.EXPONENTIAL;
        }
        return new WeightDistribution(config.number(Key.WEIBULL_SHAPE, WEIBULL_SHAPES)
                .orElseThrow(
                        () -> new InfluenceException("`weightDistribution: 'weibull'` needs a `weibullShape`. Give "
                                + WEIBULL_SHAPES.text() + "; 1 is the exponential distribution.")));
    }

    private Aggregation aggregation() {
        List<?> listed = Quoted.asList(config.raw(Key.AGGREGATION));
        AggregationName name = listed != null
                ? AggregationName.MAX
                : config.choice(Key.AGGREGATION, AggregationName.MAX, CamelCase::of, ", or a list of weights");
        if (name == AggregationName.MAX) {
            config.refuse("needs `aggregation: 'sum'` or `'harmonic'`", Key.TOP_L);
            return listed == null ? Aggregation.MAX : listedAggregation(listed);
        }
        return new Aggregation(IntStream.rangeClosed(1, config.count(Key.TOP_L, 2, 1, Limits.TOP_L))
                .mapToObj(place -> name == AggregationName.SUM ? 1 : 1.0 / place)
                .toList());
    }

    private Aggregation listedAggregation(List<?> listed) {
        Limits.require(listed.size(), Limits.TOP_L, "weights in " + Key.AGGREGATION, "Shorten the list.");
        List<Double> weights = listed.stream()
                .map(item -> item instanceof Number number ? number.doubleValue() : Double.NaN)
                .toList();
        if (!Aggregation.isSubmodular(weights)) {
            throw config.invalid(
                    Key.AGGREGATION, "a list of numbers that starts at 1, never rises and stays at least 0");
        }
        return new Aggregation(config.use(Key.AGGREGATION, weights));
    }
}

package io.influence.projection.warnings;

import io.influence.model.Decay;
import io.influence.model.Model;
import io.influence.model.Utility;
import io.influence.model.WeightDistribution;
import io.influence.projection.NumberProperty;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Notices a decay or horizon so steep that a seed is worth next to nothing to its own neighbours. Every seed then gains
 * little but itself, and an out-of-the-way node with a few short arcs wins. The usual cause is a rate in the wrong unit.
 */
final class DecayWarning {
    /** Of what a seed is worth to itself. */
    private static final double NEXT_TO_NOTHING = 0.02;

    /** In typical arcs. A double then has under four digits left for the distances. */
    private static final double FARTHEST = 1e12;

    private static final int QUANTILES = 200;

    private DecayWarning() {}

    /** Three quarters of the arcs are at least {@code length} long; without {@code lengths}, each is one hop. */
    static Optional<String> of(Model model, double length, @Nullable NumberProperty lengths) {
        if (model.utility() instanceof Utility.Distance distance
                && meanUtility(distance.decay(), length, model.instances().weights()) < NEXT_TO_NOTHING) {
            return Optional.of(ofDistance(distance.decay(), length, lengths));
        }
        if (model.utility() instanceof Utility.Distance distance
                && distance.decay().shape() == Decay.Shape.LINEAR
                && !distance.decay().lacksHorizon()
                && length > 0
                && distance.decay().horizon() > FARTHEST * length) {
            return Optional.of(
                    "`horizon` is so far beyond the lengths that 1 - distance / horizon can hardly tell near from far."
                            + " Leave `horizon` out, and it is set from the graph.");
        }
        // Every node is first on its own list, so second is the best place that a neighbour can have.
        if (model.utility() instanceof Utility.ReverseRank reverse
                && reverse.decay().at(2) <= NEXT_TO_NOTHING * reverse.decay().at(1)) {
            return Optional.of("Under reverse rank each node is first on its own list, and this decay leaves next to"
                    + " nothing for second place, so a seed gains little but itself. "
                    + (reverse.decay().horizon() < 2 ? "Raise `horizon`" : "Lower `decayRate`")
                    + ", which counts places on that list and not lengths.");
        }
        return Optional.empty();
    }

    /** A random length may be drawn far shorter than the stored one, so take the mean over evenly spaced draws. */
    private static double meanUtility(Decay decay, double length, WeightDistribution weights) {
        return IntStream.range(0, QUANTILES)
                        .mapToDouble(step -> Math.pow(-Math.log1p(-(step + 0.5) / QUANTILES), 1 / weights.shape()))
                        .map(factor -> decay.at(length * factor))
                        .sum()
                / QUANTILES;
    }

    private static String ofDistance(Decay decay, double length, @Nullable NumberProperty lengths) {
        String typical = lengths == null
                ? "Each arc is one hop"
                : "Most arcs have a `" + lengths.name() + "` of " + shortly(length) + " or more";
        String unit = lengths == null ? "hops, without `relationshipWeightProperty`" : "the unit of the lengths";
        if (length > decay.horizon() || decay.shape() == Decay.Shape.THRESHOLD || decay.shape() == Decay.Shape.LINEAR) {
            return typical + ", and `horizon` is " + shortly(decay.horizon()) + ", so a seed reaches little but itself."
                    + " Raise `horizon`, which is in " + unit + ".";
        }
        return typical + ", of which a `decayRate` of " + shortly(decay.rate()) + " leaves next to nothing, so a seed"
                + " gains little but itself. `decayRate` is in " + unit + ": try `decayRate: " + shortly(1 / length)
                + "`.";
    }

    /** Three digits, rounded down, as a Cypher literal. */
    private static String shortly(double number) {
        BigDecimal rounded = BigDecimal.valueOf(Math.min(number, Double.MAX_VALUE))
                .round(new MathContext(3, RoundingMode.DOWN))
                .stripTrailingZeros();
        return Math.abs(rounded.scale()) < 10 ? rounded.toPlainString() : Double.toString(rounded.doubleValue());
    }
}

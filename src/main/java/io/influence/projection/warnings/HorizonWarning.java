package io.influence.projection.warnings;

import io.influence.graph.Graph;
import io.influence.model.Decay;
import io.influence.model.Model;
import io.influence.model.Utility;
import io.influence.projection.GraphSpec;
import io.influence.runtime.Job;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Notices a horizon that was meant in kilometres or minutes, and counts hops because no length was named. It speaks only
 * where the horizon is sure to cut nothing off.
 *
 * @param graph null for an estimate, which has only the survey to go by
 */
record HorizonWarning(
        GraphSpec spec, ArcFacts arcs, @Nullable Graph graph, Job run) {
    Optional<String> about(Model model) {
        // Under linear decay, a horizon beyond every distance is the way to ask for the least mean distance.
        if (model.utility() instanceof Utility.Distance distance
                && distance.decay().shape() != Decay.Shape.LINEAR
                && spec.properties().weight() == null
                && !model.instances().weights().isRandom()
                && hasAHopToSpare(distance.decay().horizon(), model)) {
            return Optional.of(
                    "`horizon` cuts nothing off. It counts hops, since no length was named, and every node that"
                            + " can be reached is nearer than that. Name the lengths in `relationshipWeightProperty`, or lower"
                            + " `horizon`.");
        }
        return Optional.empty();
    }

    /** A horizon that just fits, such as one hop from products to their buyers, was meant in hops. */
    private boolean hasAHopToSpare(double horizon, Model model) {
        if (Double.isInfinite(horizon) || horizon < 2) {
            return false;
        }
        int hops = (int) horizon - 1;
        // In an instance that lacks some arcs, the way round may be longer than any shortest path of the whole graph.
        boolean whole = model.instances().hasCertainArcs() && spec.properties().instance() == null;
        return arcs.mostHopsOfAPath() <= hops || (whole && graph != null && HopBound.isProved(graph, hops, run));
    }
}

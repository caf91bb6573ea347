package io.influence.model;

import java.util.OptionalDouble;

/** What one seed is worth to one node in one instance. */
public sealed interface Utility {
    /** 1 if the seed reaches the node. */
    record Reachability() implements Utility {}

    /** The decay of the shortest distance from the seed. */
    record Distance(Decay decay) implements Utility {}

    /** The decay of the seed's place among all nodes, ordered by their distance to the node. */
    record ReverseRank(Decay decay, int sketchSize) implements Utility {}

    /** The weakest arc of the strongest path. Without a cap, the cap is the largest stored weight. */
    record Survival(OptionalDouble maxLifetime) implements Utility {}

    /** The weight of the arc from the seed to the node. */
    record Explicit() implements Utility {}

    /** 1 if the seed reaches the node over arcs that follow each other in time. The graph has the times. */
    record TimedReachability() implements Utility {}
}

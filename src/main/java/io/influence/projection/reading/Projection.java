package io.influence.projection.reading;

import io.influence.graph.Graph;
import io.influence.projection.time.Clock;
import io.influence.projection.warnings.Warnings;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Reading} as one call sees it, with that call's node weights.
 *
 * @param clock null if the arcs have no times
 */
public record Projection(Graph graph, @Nullable Clock clock, Warnings warnings) {}

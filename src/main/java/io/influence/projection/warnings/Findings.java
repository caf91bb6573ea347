package io.influence.projection.warnings;

import org.jspecify.annotations.Nullable;
import org.neo4j.values.storable.Value;

/**
 * What reading the whole of a graph showed.
 *
 * @param givenInstances the distinct values of {@code instanceProperty}; 0 without it
 * @param listedInstance one of those values that is a list, if any is
 */
public record Findings(
        ArcSurvey arcs,
        Mirroring twins,
        int givenInstances,
        @Nullable Value listedInstance) {}

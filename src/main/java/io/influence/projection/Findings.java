package io.influence.projection;

/**
 * What reading the whole of a graph showed.
 *
 * @param givenInstances the distinct values of {@code instanceProperty}; 0 without it
 * @param worthless whether every node has the weight 0
 */
record Findings(ArcSurvey arcs, int givenInstances, boolean worthless) {}

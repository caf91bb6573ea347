package io.influence.greedy;

/** One pick, ranked from 1. All three figures are expected values, as for one instance; {@code influence} counts every seed so far. */
public record Seed(int rank, int node, double marginalGain, double estimatedGain, double influence) {}

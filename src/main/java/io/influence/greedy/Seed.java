package io.influence.greedy;

/** One pick, ranked from 1. All three figures are means over the instances; {@code influence} counts every seed so far. */
public record Seed(int rank, int node, double marginalGain, double estimatedGain, double influence) {}

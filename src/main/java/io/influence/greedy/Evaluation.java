package io.influence.greedy;

import java.util.OptionalDouble;

/** The mean influence over instances. Its standard error is 0 with nothing random, and unknown from one random draw. */
public record Evaluation(double influence, OptionalDouble standardError) {}

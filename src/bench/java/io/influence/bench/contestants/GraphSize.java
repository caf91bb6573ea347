package io.influence.bench.contestants;

/** The numbers of nodes and arcs, for giving memory in bytes per node and per arc. */
public record GraphSize(double nodes, double arcs) {}

package io.influence.bench;

/** Counts to divide memory by. */
record GraphSize(double nodes, double arcs) {}

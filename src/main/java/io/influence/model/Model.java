package io.influence.model;

/** An influence function: the instances, a seed's utility to a node in one, and how a node adds up several seeds. */
public record Model(InstanceModel instances, Utility utility, Aggregation aggregation) {}

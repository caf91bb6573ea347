package io.influence.projection;

import io.influence.runtime.Job;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** Somewhere to read a graph from. An empty list of labels stands for all. */
interface Source {
    /** The names that a config may use. */
    record Names(Set<String> labels, Set<String> types, Set<String> nodeProperties, Set<String> arcProperties) {}

    Names names();

    NodeIds nodes(List<String> labels, Job job);

    /** Visits the nodes that still exist, in order. A missing value is {@code NO_VALUE}. */
    void readNodeValues(NodeIds nodes, String property, Job job, NodeValues visitor);

    /** How many relationships have one of the types, whatever their ends; 0 if that is not known cheaply. */
    long countRelationships(List<String> types);

    /** Feeds each relationship to a reader, and takes a new reader for each thread. */
    void readArcs(GraphSpec spec, NodeIds nodes, Job job, Supplier<ArcReader> readers);
}

/**
 * The immutable snapshot of a graph: compressed sparse rows, in both directions. Start at {@link
 * io.influence.graph.GraphBuilder}.
 */
package io.influence.graph;

/**
 * Copies the graph that a call chooses into the arrays that the algorithms read.
 *
 * <p>Start at {@link io.influence.projection.Database#project}. It picks a {@code Source} (the live database, a query or a GDS
 * graph) and hands the caller a {@link io.influence.projection.Projector}, which checks names and values in the same way
 * for every source. Those two are faces of the sub-packages, which do the work. The other types here say what to read.
 * Reading takes time linear in the nodes and relationships that are scanned.
 *
 * <p>Neo4j's kernel API is used only by the classes named {@code Kernel...}, and GDS only by those named {@code Gds...}.
 */
package io.influence.projection;

/**
 * The engine's public face: ask {@link io.influence.greedy.Engine} for seeds, or for the worth of given ones. The
 * packages below this one do the work, and are internal.
 *
 * <p>They share three words. An <em>instance</em> is one version of the graph, with the arcs and weights that chance
 * gave it. An <em>element</em> is one node in one instance: something to be reached. An <em>item</em> is a node as a
 * possible seed. An item's <em>gain</em> is what it would add, over all elements, to the seeds chosen so far.
 */
package io.influence.greedy;

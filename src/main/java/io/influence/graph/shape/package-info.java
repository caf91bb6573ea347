/** Internal. Facts about how a graph hangs together, from its bare rows. */
package io.influence.graph.shape;

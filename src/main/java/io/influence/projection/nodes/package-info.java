/** Internal. Finds the nodes that a config names, and reads their weights, costs and groups. */
package io.influence.projection.nodes;

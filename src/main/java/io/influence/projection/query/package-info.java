/** Internal. Reads a graph from the user's Cypher, which may only read. */
package io.influence.projection.query;

/** Internal. Plans for an unknown source, which break the graph into small pieces. */
package io.influence.block.pieces;

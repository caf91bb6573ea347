/** Internal. Turns the values of a relationship's properties into the columns of its arcs, the same way for every source. */
package io.influence.projection.values;

/** Internal. Tells how many nodes lie within a distance of each node, which turns distances into reverse ranks. */
package io.influence.oracle.rank;

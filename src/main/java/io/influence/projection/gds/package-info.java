/** Internal. Reads, and adds to, a graph in the GDS catalog. It loads without GDS. */
package io.influence.projection.gds;

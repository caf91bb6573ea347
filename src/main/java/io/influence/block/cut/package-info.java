/** Internal. The cheapest cut between the sources and all that counts. */
package io.influence.block.cut;

/** Internal. Influence minimization: which nodes or links to remove so that the least is reached. Start at {@link io.influence.block.Blocker}. */
package io.influence.block;

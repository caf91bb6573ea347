/** Internal. Cascades that are drawn once and kept, what they reach under a plan, and their dominator trees. */
package io.influence.block.cascade;

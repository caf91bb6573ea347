/** Internal. Improving a whole set of seeds after greedy has chosen it. */
package io.influence.greedy.refine;

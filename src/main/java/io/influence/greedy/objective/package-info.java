/** Internal. The function that the algorithms maximize, and what one more seed adds at one element. */
package io.influence.greedy.objective;

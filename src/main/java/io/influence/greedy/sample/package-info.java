/** Internal. Estimates of every item's gain at once, from a random sample of the elements. */
package io.influence.greedy.sample;

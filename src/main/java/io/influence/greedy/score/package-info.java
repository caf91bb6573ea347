/** Internal. Measuring given seeds: their influence, and who gains it from whom. */
package io.influence.greedy.score;

/** Internal. What the seeds so far give each element, and from that the exact gain of any other item. */
package io.influence.greedy.coverage;

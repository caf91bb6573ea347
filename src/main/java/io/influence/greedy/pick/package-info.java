/** Internal. Choosing the next seed, from estimates and exact gains. */
package io.influence.greedy.pick;

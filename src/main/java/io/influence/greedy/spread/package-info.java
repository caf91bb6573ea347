/** Internal. How given seeds spread: by which routes, and how soon. */
package io.influence.greedy.spread;

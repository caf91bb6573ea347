/** Internal. A proof of how close the chosen seeds are to the best possible. */
package io.influence.greedy.certify;

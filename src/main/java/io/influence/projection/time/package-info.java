/** Internal. The kinds of time, and sums of times and delays. */
package io.influence.projection.time;

/** Internal. The numbers that trade one cost against another, and the measurements that chose them. */
package io.influence.runtime.tuning;

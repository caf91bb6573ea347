/** Internal. Small numeric tools that several layers share. */
package io.influence.runtime.math;

/** Internal. What every place that a graph is read from must offer. */
package io.influence.projection.source;

/** Internal. Reads a source's arcs into one immutable value. Start at {@code Reading}. */
package io.influence.projection.reading;

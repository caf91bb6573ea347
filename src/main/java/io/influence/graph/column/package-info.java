/** Internal. Summaries and indexes of one column of arc values. */
package io.influence.graph.column;

/** Internal. One column of arc values, and its summaries and indexes. */
package io.influence.graph.column;

/** Internal. Reachability searches that serve many instances, or many start nodes, in one pass over the arcs. */
package io.influence.greedy.search;

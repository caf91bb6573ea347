/**
 * The searches that tell what a seed is worth to a node, one family for each utility. The algorithms see a model only
 * through them. Start at {@link io.influence.oracle.Oracle}.
 */
package io.influence.oracle;

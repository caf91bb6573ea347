/**
 * What influence means: the random versions of a graph (its <em>instances</em>), what one seed is worth to one node,
 * and how a node adds up several seeds. Start at {@link io.influence.model.Model}.
 */
package io.influence.model;

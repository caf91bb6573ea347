/**
 * Internal. Deciding an arc's fate in many instances at once. Each instance is a <em>lane</em>: one bit of a machine
 * word, so that a search can carry all of them along an arc with one instruction.
 */
package io.influence.model.lanes;

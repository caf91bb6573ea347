/**
 * Replaces a stored ranking without destroying other data. This package is internal: it may change in any release.
 *
 * <p>A write has three steps. {@link io.influence.procedure.writeback.StoredRanking} reads what the two properties hold,
 * {@link io.influence.procedure.writeback.Guard} judges whether that is a ranking of ours, and
 * {@link io.influence.procedure.writeback.Replacement} makes the changes.
 */
package io.influence.procedure.writeback;

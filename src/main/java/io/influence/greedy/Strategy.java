package io.influence.greedy;

/**
 * How hard SKIM tries.
 *
 * @param sketchSize the samples that an estimate needs to be trusted
 * @param verifyPicks whether to make sure that no other candidate is better than each pick, within an allowance of work
 * @param refine whether to improve the whole set afterwards, by swaps
 */
public record Strategy(int sketchSize, boolean verifyPicks, boolean refine) {}

package io.influence.greedy;

/**
 * How hard SKIM tries.
 *
 * @param sketchSize the samples that an estimate needs to be trusted
 * @param verifyPicks whether to settle smaller doubts about a pick too, where that is cheap for what is at stake.
 *     Without it picks follow the paper's rule alone, so fresh samples never choose them
 * @param refine whether to improve the whole set afterwards, by swaps
 * @param adaptive whether the model's number of instances is only the most, so that selection takes the instances and samples
 *     that its picks need, and an audit measures the figures on other trials
 */
public record Strategy(int sketchSize, boolean verifyPicks, boolean refine, boolean adaptive) {
    public Strategy(int sketchSize, boolean verifyPicks, boolean refine) {
        this(sketchSize, verifyPicks, refine, /* adaptive= */ false);
    }

    /** The paper's rule alone, on all the instances of the model. */
    static Strategy plain(int sketchSize, boolean refine) {
        return new Strategy(sketchSize, /* verifyPicks= */ false, refine);
    }
}

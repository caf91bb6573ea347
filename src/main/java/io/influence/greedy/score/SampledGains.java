package io.influence.greedy.score;

import io.influence.graph.Adjacency;
import io.influence.greedy.objective.BestKeys;
import io.influence.greedy.objective.ElementGains;
import io.influence.greedy.objective.Objective;
import io.influence.oracle.SortedUtilities;
import io.influence.runtime.Hash;
import io.influence.runtime.Job;
import java.util.Arrays;

/**
 * Estimates gains that differ between elements at the same key: under reverse rank, or on top of existing seeds. A sketch
 * could there be full of elements that add nothing. So this samples the gains themselves, as SKIM does: one of τ or more
 * counts in full, and a smaller one counts as τ with chance gain / τ. It takes the lowest τ that a budget allows.
 */
final class SampledGains implements InstanceScores.Estimator {
    private static final int STREAM = 6;

    /** The cost of a τ is tried on one element in this many, unless there are few. */
    private static final int TRIAL_STRIDE = 8;

    private static final int FEW_NODES = 1024;

    private final Objective objective;
    private final long budget;
    private final SortedUtilities items;
    private final ElementGains element;
    private final Job run;

    /** @param budget in arcs, for each instance */
    SampledGains(Objective objective, long budget, Job run) {
        this.objective = objective;
        this.budget = budget;
        this.items = objective.oracle().newSortedUtilities(run);
        this.element = new ElementGains(objective);
        this.run = run;
    }

    @Override
    public void estimate(int instance, BestKeys seeds, double[] values, double[] variances) {
        long stream = Hash.of(objective.instances().seed(STREAM), instance);
        double threshold = affordableThreshold(instance, seeds, Hash.of(stream, -1));
        // An item may have no sample at all, and yet gain about τ.
        Arrays.fill(variances, threshold * threshold);
        for (int node = 0; node < values.length; node++) {
            sample(instance, node, seeds, randomRank(stream, node) * threshold, (item, gain, first) -> {
                double counted = first ? gain : Math.max(gain, threshold);
                double error = element.valueError();
                values[item] += counted;
                variances[item] += counted * (counted - gain) + error * error;
            });
        }
    }

    private static double randomRank(long stream, int node) {
        return 1 - Hash.fraction(Hash.of(stream, node));
    }

    private double affordableThreshold(int instance, BestKeys seeds, long stream) {
        if (fits(instance, seeds, stream, 0)) {
            return 0;
        }
        double threshold = objective.totalTopWorth() / Long.SIZE;
        while (threshold > Double.MIN_NORMAL && fits(instance, seeds, stream, threshold / 2)) {
            threshold /= 2;
        }
        return threshold;
    }

    /** The cost is counted by the degrees of the items, which no thread's memory of earlier searches can change. */
    private boolean fits(int instance, BestKeys seeds, long stream, double threshold) {
        int stride = objective.nodeCount() < FEW_NODES ? 1 : TRIAL_STRIDE;
        Adjacency in = objective.instances().graph().in();
        long[] left = {budget / stride};
        for (int node = 0; node < objective.nodeCount() && left[0] > 0; node++) {
            if (Hash.below(Hash.of(~stream, node), stride) == 0) {
                sample(
                        instance,
                        node,
                        seeds,
                        randomRank(stream, node) * threshold,
                        (item, gain, first) -> left[0] -= 1 + in.degree(item));
            }
        }
        return left[0] > 0;
    }

    private interface GainReceiver {
        /** @param first whether it is the element's best item, mostly its own node, which is always taken */
        void accept(int item, double gain, boolean first);
    }

    private void sample(int instance, int node, BestKeys seeds, double leastGain, GainReceiver receiver) {
        run.checkAt(node);
        if (objective.topWorth(node) == 0) {
            return;
        }
        element.at(instance, node, seeds);
        items.start(instance, node);
        for (boolean first = true; items.next(); first = false) {
            double gain = element.gainOfUtility(items.utility());
            if (gain == 0 || (gain < leastGain && !first)) {
                return;
            }
            receiver.accept(items.item(), gain, first);
        }
    }
}

package io.influence.greedy.score;

import io.influence.greedy.objective.BestKeys;
import io.influence.greedy.objective.ElementGains;
import io.influence.greedy.objective.Objective;
import io.influence.oracle.ForwardSearch;
import io.influence.runtime.Job;
import io.influence.runtime.math.Sums;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One thread's scores for one instance at a time: exact if that is cheap, and otherwise from an {@link Estimator}. */
final class InstanceScores {
    static final int BYTES_PER_NODE = 2 * Double.BYTES;

    /** Estimates every item's gain in one instance, and the variance of that estimate. */
    interface Estimator {
        /** The arrays start at 0. */
        void estimate(int instance, BestKeys seeds, double[] values, double[] variances);
    }

    final double[] values;
    final double[] variances;

    private final Objective objective;
    private final boolean prepares;
    private final Spreader existingSeeds;
    private final ElementGains element;
    private final ForwardSearch search;
    private final Supplier<Estimator> newEstimator;
    private @Nullable Estimator estimator;
    private boolean exact;

    InstanceScores(Objective objective, IntList existingSeeds, Supplier<Estimator> newEstimator, Job run) {
        this.objective = objective;
        this.prepares = !existingSeeds.isEmpty();
        this.existingSeeds = new Spreader(objective, existingSeeds, run);
        this.element = new ElementGains(objective);
        this.search = this.existingSeeds.search();
        this.newEstimator = newEstimator;
        this.values = run.doubles(objective.nodeCount());
        this.variances = run.doubles(objective.nodeCount());
    }

    /**
     * @param seedsInstance where the existing seeds spread
     * @param items those that need a score, in a random order
     * @param budget the arcs that exact scores may cost; 0 not to try
     */
    void score(int instance, int seedsInstance, int[] items, long budget) {
        Arrays.fill(variances, 0);
        if (prepares) {
            objective.oracle().prepare(instance);
        }
        existingSeeds.whileSpread(seedsInstance, seeds -> {
            exact = budget > 0 && measure(instance, seeds, items, budget);
            if (!exact) {
                Arrays.fill(values, 0);
                estimator = estimator == null ? newEstimator.get() : estimator;
                estimator.estimate(instance, seeds, values, variances);
            }
        });
        if (prepares) {
            objective.oracle().discard(instance);
        }
    }

    boolean wasExact() {
        return exact;
    }

    /** Gives up as soon as the items so far show that all of them would cost too much. */
    private boolean measure(int instance, BestKeys seeds, int[] items, long budget) {
        long start = search.arcsRead();
        Sums gain = new Sums(1);
        for (int done = 0; done < items.length; done++) {
            if (search.arcsRead() - start
                    > Math.min((double) budget, 2.0 * objective.pass() + 4.0 * budget * done / items.length)) {
                return false;
            }
            for (search.start(instance, items[done], seeds); search.next(); ) {
                gain.add(0, element.at(instance, search.node(), seeds).gain(search.key()));
            }
            values[items[done]] = gain.take(0);
        }
        return true;
    }
}

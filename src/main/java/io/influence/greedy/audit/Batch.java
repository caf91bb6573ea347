package io.influence.greedy.audit;

import it.unimi.dsi.fastutil.doubles.DoubleList;
import it.unimi.dsi.fastutil.ints.IntList;

/**
 * The seeds that are measured together.
 *
 * @param seeds all seeds so far, in order
 * @param first the place of the batch's first seed. Those before it belong to earlier batches
 * @param earlierInfluence what was reported for those
 * @param guesses for each seed of the batch, the gain that selection saw. They only steer the effort
 */
record Batch(IntList seeds, int first, double earlierInfluence, DoubleList guesses) {
    int rows() {
        return guesses.size();
    }

    int seed(int row) {
        return seeds.getInt(first + row);
    }

    double guessedInfluence() {
        return earlierInfluence + guesses.doubleStream().sum();
    }
}

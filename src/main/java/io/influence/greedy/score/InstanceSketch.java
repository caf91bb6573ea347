package io.influence.greedy.score;

import io.influence.greedy.objective.BestKeys;
import io.influence.greedy.objective.ElementGains;
import io.influence.greedy.objective.Objective;
import io.influence.runtime.Hash;
import io.influence.runtime.Job;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;

/**
 * Cohen's bottom-k sketches of what each item reaches in one instance: what the two kinds have in common.
 *
 * <p>The elements are taken in a random order, and a reverse search from each tells the items that reach it. An item that has
 * heard from k elements knows enough, and so do all items behind it, so searches stop there. That makes about k visits for
 * each node. An item that never hears from k has an exact value. For the others, the earlier the k-th came, the more there must
 * be: each that it heard from stands for one over the chance that it had of coming in time.
 */
abstract class InstanceSketch implements InstanceScores.Estimator {
    static final int BYTES_PER_NODE = Integer.BYTES;
    private static final int STREAM = 5;

    final Objective objective;
    final int sketchSize;
    final ElementGains element;
    final Job run;

    /** By item: the estimate of its gain in this instance, and of that estimate's variance. */
    double[] values = {};

    double[] variances = {};

    private final int[] order;

    /** With node weights: when each element in {@link #order} comes. Heavier ones tend to come sooner. */
    private final double[] times;

    private int count;

    InstanceSketch(Objective objective, int sketchSize, Job run) {
        this.objective = objective;
        this.sketchSize = sketchSize;
        this.element = new ElementGains(objective);
        this.run = run;
        this.order = run.ints(objective.nodeCount());
        this.times = run.doubles(objective.nodes().weighted() ? order.length : 0);
    }

    /** Whether the node is taken as an element at all. */
    abstract boolean counts(int instance, int node, BestKeys seeds);

    /** Fills {@link #values} and {@link #variances}, from the first {@code count} elements of the order. */
    abstract void sketch(int instance, int[] order, int count, BestKeys seeds);

    @Override
    public final void estimate(int instance, BestKeys seeds, double[] intoValues, double[] intoVariances) {
        values = intoValues;
        variances = intoVariances;
        drawOrder(instance, seeds);
        sketch(instance, order, count, seeds);
    }

    private void drawOrder(int instance, BestKeys seeds) {
        long seed = Hash.of(objective.instances().seed(STREAM), instance);
        count = 0;
        for (int node = 0; node < order.length; node++) {
            if (counts(instance, node, seeds)) {
                order[count] = node;
                if (times.length > 0) {
                    times[count] = -Math.log1p(-Hash.fraction(Hash.of(seed, node)))
                            / objective.nodes().weight(node);
                } else {
                    IntArrays.swap(order, count, Hash.below(Hash.of(seed, node), count + 1));
                }
                count++;
            }
        }
        if (times.length > 0) {
            it.unimi.dsi.fastutil.Arrays.quickSort(0, count, this::compareTimes, this::swapElements);
        }
    }

    private int compareTimes(int left, int right) {
        run.checkAt(left);
        return Double.compare(times[left], times[right]);
    }

    private void swapElements(int left, int right) {
        DoubleArrays.swap(times, left, right);
        IntArrays.swap(order, left, right);
    }

    /** An element came before the one at this place in the order. Its gain is credited over its chance of doing so. */
    final void credit(int item, int node, double gain, int beforePlace) {
        double chance = times.length > 0
                ? -Math.expm1(-objective.nodes().weight(node) * times[beforePlace])
                : (double) beforePlace / count;
        double weighted = gain / chance;
        values[item] += weighted;
        // Light elements may be many and yet none of them in time. One that was would have counted this much.
        double light = times.length > 0 ? gain / objective.nodes().weight(node) / times[beforePlace] : 0;
        variances[item] += weighted * weighted * (1 - chance) + light * light / sketchSize;
    }
}

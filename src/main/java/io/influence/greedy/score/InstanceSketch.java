package io.influence.greedy.score;

import io.influence.greedy.objective.BestKeys;
import io.influence.greedy.objective.ElementGains;
import io.influence.greedy.objective.Objective;
import io.influence.runtime.Hash;
import io.influence.runtime.Job;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;

/** One thread's sketches of one instance at a time, for the {@link Scorer}: what the two kinds have in common. */
abstract class InstanceSketch {
    static final int BYTES_PER_NODE = 2 * Double.BYTES + Integer.BYTES;
    private static final int STREAM = 5;

    final Objective objective;
    final int sketchSize;
    final ElementGains element;
    final Job run;

    /** By item: the estimate of its gain in this instance, and of that estimate's variance. */
    final double[] values;

    final double[] variances;

    private final Spreader existingSeeds;
    private final int[] order;

    /** With node weights: when each element in {@link #order} comes. Heavier ones tend to come sooner. */
    private final double[] times;

    private int count;

    InstanceSketch(Objective objective, IntList existingSeeds, int sketchSize, Job run) {
        this.objective = objective;
        this.sketchSize = sketchSize;
        this.element = new ElementGains(objective);
        this.run = run;
        this.existingSeeds = new Spreader(objective, existingSeeds, run);
        this.values = run.doubles(objective.nodeCount());
        this.variances = run.doubles(objective.nodeCount());
        this.order = run.ints(objective.nodeCount());
        this.times = run.doubles(objective.nodes().weighted() ? order.length : 0);
    }

    /** Whether the node is taken as an element at all. */
    abstract boolean counts(int instance, int node, BestKeys seeds);

    /** Fills {@link #values} and {@link #variances}, from the first {@code count} elements of the order. */
    abstract void sketch(int instance, int[] order, int count, BestKeys seeds);

    final void build(int instance) {
        Arrays.fill(values, 0);
        Arrays.fill(variances, 0);
        objective.oracle().prepare(instance);
        existingSeeds.whileSpread(instance, seeds -> {
            drawOrder(instance, seeds);
            sketch(instance, order, count, seeds);
        });
        objective.oracle().discard(instance);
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
        variances[item] += weighted * weighted * (1 - chance);
    }

    /**
     * Adds a range of items to the sums over the instances. The squares are those of the deviations from the mean, by
     * Welford's method; or, with nothing random, the sketches' own variances.
     */
    final void addTo(double[] sums, double[] squares, int from, int to, int earlierInstances, boolean random) {
        double overEarlier = 1.0 / Math.max(1, earlierInstances);
        double weight = earlierInstances / (earlierInstances + 1.0);
        for (int item = from; item < to; item++) {
            double deviation = values[item] - sums[item] * overEarlier;
            // Equal values must give an error of exactly 0, whatever rounding makes of their mean.
            boolean differs = Math.abs(deviation) > 1e-14 * values[item];
            squares[item] += random ? (differs ? weight * deviation * deviation : 0) : variances[item];
            sums[item] += values[item];
        }
    }
}

package io.influence.greedy.sample;

import io.influence.greedy.coverage.Coverage;
import io.influence.greedy.coverage.DigestCoverage;
import io.influence.greedy.objective.Objective;
import io.influence.runtime.Job;
import io.influence.runtime.PerWorker;
import java.util.Arrays;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * SKIM's samples for any objective: weighted, with an {@link InvertedSample} for each element that sampling has reached
 * and nothing for the others.
 *
 * <p>τ falls by half or more each time, so it takes few values, and the paper's two element heaps become one parallel
 * sweep for each: over every node, through those of its elements whose rank is low enough to be sampled at all.
 */
public final class WeightedSamples implements Samples {
    private static final double STEP = 0.5;
    private static final int NODES_PER_TASK = 4;

    /** A new unit for H sums is this share of τ, and is replaced when it has grown to the second share. */
    private static final double FINEST_UNIT = 0x1p-36;

    private static final double COARSEST_UNIT = 0x1p-24;

    /** Gains that a τ this low cannot find are lost in underflow. */
    private static final double LOWEST_THRESHOLD = 0x1p-960;

    private static final InvertedSample[] NO_SAMPLES = {};

    private final Objective objective;
    private final int sketchSize;
    private final Job run;
    private final ElementOrder order;
    private final DigestCoverage coverage;
    private final Estimates[] estimates;
    private final PerWorker<SampleEditor> editors;

    /** By node, then by round of the element order. */
    private final @Nullable InvertedSample[][] samples;

    private double threshold;
    private double unit = Double.POSITIVE_INFINITY;

    /** As of the last sweep, the highest τ at which anything would move. */
    private double wakeAt;

    private long elementsReached;

    public WeightedSamples(Objective objective, int sketchSize, Job run) {
        this.objective = objective;
        this.sketchSize = sketchSize;
        this.run = run;
        this.order = new ElementOrder(objective.instances());
        this.coverage = new DigestCoverage(objective, run, this::moveDown);
        this.estimates = new Estimates[run.workers()];
        Arrays.setAll(estimates, worker -> new Estimates(objective.nodeCount(), run));
        this.editors = new PerWorker<>(run, worker -> new SampleEditor(objective, estimates[worker], run));
        run.reserveArray(objective.nodeCount(), Job.REFERENCE_BYTES);
        this.samples = new InvertedSample[objective.nodeCount()][];
        Arrays.fill(samples, NO_SAMPLES);
        // No gain exceeds the total worth, so no higher τ could end with k samples. A power of two scales exactly.
        double highest = objective.totalTopWorth() * objective.instances().count() / sketchSize;
        this.threshold = highest > 0 ? Math.scalb(2.0, Math.getExponent(highest)) : LOWEST_THRESHOLD;
    }

    @Override
    public Coverage coverage() {
        return coverage;
    }

    @Override
    public double estimate(int item) {
        long unitsOfH = 0;
        int countOfM = 0;
        for (Estimates part : estimates) {
            unitsOfH += part.unitsOfH(item);
            countOfM += part.countOfM(item);
        }
        return (unitsOfH == 0 ? 0 : unitsOfH * unit) + countOfM * threshold;
    }

    @Override
    public void forEachItemFrom(double estimate, IntConsumer action) {
        for (int item = 0; item < objective.nodeCount(); item++) {
            run.checkAt(item);
            action.accept(item);
        }
    }

    @Override
    public double trustedEstimate() {
        return sketchSize * threshold;
    }

    @Override
    public boolean deepen(double bestEstimate) {
        double next = threshold * STEP;
        if (bestEstimate != UNKNOWN) {
            // Until τ reaches one of these, nothing moves and nobody can be picked.
            double useful = Math.max(wakeAt, bestEstimate / sketchSize);
            next = Math.min(next, Math.scalb(1.0, Math.getExponent(useful)));
        }
        if (next < LOWEST_THRESHOLD) {
            return false;
        }
        threshold = next;
        boolean newUnit = unit > threshold * COARSEST_UNIT;
        if (newUnit) {
            unit = threshold * FINEST_UNIT;
            for (Estimates part : estimates) {
                part.changeUnit(unit);
            }
        }
        sweep(newUnit);
        return true;
    }

    private void sweep(boolean restoreH) {
        DoubleAccumulator highestWake = new DoubleAccumulator(Math::max, 0);
        LongAdder reached = new LongAdder();
        run.forEachRange(objective.nodeCount(), NODES_PER_TASK, (worker, from, to) -> {
            SampleEditor editor = editors.get(worker);
            double wake = 0;
            long elements = 0;
            for (int node = from; node < to; node++) {
                long hash = order.hash(node);
                double topWorth = objective.topWorth(node);
                int rounds = roundsWithinReach(hash, topWorth);
                for (int round = 0; round < rounds; round++) {
                    run.checkAt((int) elements++);
                    wake = Math.max(wake, update(editor, node, hash, round, restoreH));
                }
                if (rounds < objective.instances().count()) {
                    wake = Math.max(wake, topWorth / order.rank(hash, rounds));
                }
            }
            highestWake.accumulate(wake);
            reached.add(elements);
        });
        wakeAt = highestWake.get();
        elementsReached = reached.sum();
    }

    /** How many of a node's elements, in rank order, could sample an item worth this much. */
    private int roundsWithinReach(long hash, double topWorth) {
        double position = Math.min(1, topWorth / threshold * (1 + 0x1p-40)) * order.end();
        return ElementOrder.roundsBefore(Math.min(order.end(), (long) Math.ceil(position)), hash);
    }

    /** Brings one element up to the new τ, and returns the τ at which it next moves. */
    private double update(SampleEditor editor, int node, long hash, int round, boolean restoreH) {
        InvertedSample sample = round < samples[node].length ? samples[node][round] : null;
        if (sample != null && sample.wakeAt < threshold && !restoreH) {
            return sample.wakeAt;
        }
        int instance = order.instance(hash, round);
        editor.at(instance, node, coverage.seeds(instance), order.rank(hash, round), threshold);
        if (sample != null) {
            if (restoreH) {
                editor.restoreH(sample);
            }
            editor.moveUp(sample);
            return sample.wakeAt;
        }
        double priority = editor.priority(objective.oracle().topUtility(node));
        if (priority < threshold) {
            return priority;
        }
        InvertedSample fresh = new InvertedSample();
        editor.moveUp(fresh);
        if (fresh.firstL == 0) {
            editor.drop(fresh);
        } else {
            keep(editor, node, round, fresh);
        }
        return fresh.wakeAt;
    }

    private void keep(SampleEditor editor, int node, int round, InvertedSample sample) {
        int length = samples[node].length;
        if (round >= length) {
            int grown = Math.min(objective.instances().count(), Math.max(round + 1, 2 * length));
            editor.charge((long) (grown - length) * Job.REFERENCE_BYTES + (length == 0 ? Job.ARRAY_HEADER_BYTES : 0));
            samples[node] = Arrays.copyOf(samples[node], grown);
        }
        samples[node][round] = sample;
    }

    private void moveDown(int worker, int instance, int node, long seedKey) {
        long hash = order.hash(node);
        int round = order.round(hash, instance);
        InvertedSample sample = round < samples[node].length ? samples[node][round] : null;
        if (sample != null) {
            editors.get(worker)
                    .at(instance, node, coverage.seeds(instance), order.rank(hash, round), threshold)
                    .moveDown(sample, seedKey);
            if (sample.size() == 0) {
                samples[node][round] = null;
            }
        }
    }

    @Override
    public double threshold() {
        return threshold;
    }

    @Override
    public long size() {
        return Arrays.stream(estimates).mapToLong(Estimates::entries).sum();
    }

    @Override
    public double shareReached() {
        return (elementsReached + 1.0)
                / ((double) objective.nodeCount() * objective.instances().count());
    }
}

package io.influence.greedy.sample;

import io.influence.graph.Direction;
import io.influence.greedy.coverage.DigestCoverage;
import io.influence.greedy.objective.Objective;
import io.influence.runtime.Bytes;
import io.influence.runtime.Job;
import io.influence.runtime.PerWorker;
import io.influence.runtime.tuning.Threshold;
import io.influence.runtime.tuning.Tuned;
import java.util.Arrays;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntConsumer;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The samples for any objective. Each element that sampling has reached has an {@link InvertedSample}, and the others
 * have nothing. An item's entries are added once and taken out once, so the cost follows the size of the samples: about
 * k entries for each node at a time. Their lists are kept up to a budget, and found again beyond it.
 *
 * <p>τ falls by half or more each time, so it takes few values, and each gets one parallel sweep: over every node,
 * through those of its elements whose random rank is low enough to be sampled at all.
 */
public final class WeightedSamples implements Samples {
    private static final int NODES_PER_TASK = 4;

    /** At the very τ at which a sample changes, rounding could go either way. */
    private static final double JUST_BELOW = 0.999;

    /** τ halves, so an item can end with twice its k samples. Making sure of a pick can take that eight times further. */
    private static final int ENTRIES_PER_SKETCH_SLOT = 16;

    private static final InvertedSample[] NO_SAMPLES = {};

    private final Objective objective;
    private final int sketchSize;
    private final Job run;
    private final ElementOrder order;
    private final DigestCoverage coverage;
    private final Estimates estimates;
    private final PerWorker<SampleEditor> editors;

    /** By node, then by round of the element order. */
    private final @Nullable InvertedSample[][] samples;

    private double threshold;

    /** As of the last sweep, the highest τ at which any sample would change. */
    private double wakeAt;

    private long elementsReached;
    private boolean begun;
    private double arcsPerEntry = Tuned.ARCS_PER_VISIT;

    public WeightedSamples(Objective objective, int sketchSize, Job run) {
        long listBudget = listBudget(objective.nodeCount(), run::threshold);
        this.objective = objective;
        this.sketchSize = sketchSize;
        this.run = run;
        objective.instances().arcs(Direction.REVERSE);
        this.order = new ElementOrder(objective.instances());
        this.coverage = new DigestCoverage(objective, this::moveDown, run);
        double total = objective.totalTopWorth() * objective.instances().count();
        this.estimates = new Estimates(objective.nodeCount(), total, run);
        this.editors = new PerWorker<>(
                run, worker -> new SampleEditor(objective, estimates, worker, listBudget / run.workers(), run));
        estimates.countInFull();
        run.reserveArray(objective.nodeCount(), Job.REFERENCE_BYTES);
        this.samples = new InvertedSample[objective.nodeCount()][];
        Arrays.fill(samples, NO_SAMPLES);
        this.threshold = Math.max(LOWEST_THRESHOLD, total / Math.min(sketchSize, Tuned.FEW_SAMPLES));
    }

    /** The bytes that the samples' lists may take. No estimate depends on it. */
    private static long listBudget(long nodes, ToLongFunction<Threshold> thresholds) {
        return Math.max(thresholds.applyAsLong(Threshold.SAMPLE_LIST_BYTES), 128 * nodes);
    }

    /** What it holds besides its coverage and the oracle's searches. */
    public static Bytes bytes(long nodes, double pairs, long instances, int sketchSize, int workers) {
        double elements = (double) nodes * instances;
        double entries = Math.min(pairs * instances, (double) nodes * sketchSize * ENTRIES_PER_SKETCH_SLOT);
        double sampled = Math.min(elements, entries);
        double lists = sampled * InvertedSample.listBytes(0) + entries * InvertedSample.BYTES_PER_ENTRY;
        double all = sampled * InvertedSample.OBJECT_BYTES
                + Math.min(elements, 2 * sampled) * Job.REFERENCE_BYTES
                + Math.min(lists, (double) listBudget(nodes, Threshold::usual))
                + (double) nodes * Job.ARRAY_HEADER_BYTES;
        long editor = Bytes.whileGrowing(nodes * InvertedSample.BYTES_PER_ENTRY) + 2 * SampleEditor.CHARGE_BYTES;
        return Bytes.exactly(nodes * ((long) workers * Estimates.BYTES_PER_NODE + Job.REFERENCE_BYTES))
                .plus(Bytes.upTo((long) all + workers * editor));
    }

    @Override
    public DigestCoverage coverage() {
        return coverage;
    }

    @Override
    public double certainGain(int item) {
        return estimates.certainGain(item);
    }

    @Override
    public int smallGains(int item) {
        return estimates.smallGains(item);
    }

    @Override
    public void forEachItemFrom(double estimate, IntConsumer action) {
        estimates.forEachItemFrom(estimate, threshold, action);
    }

    @Override
    public boolean hasBegun() {
        return begun;
    }

    /** At any higher τ, a new seed can turn a certain gain into one that is too small to be sampled. */
    @Override
    public boolean isComplete() {
        return begun && threshold <= LOWEST_THRESHOLD;
    }

    /** No sample changes above {@link #wakeAt}, so τ can fall that far for nothing. */
    @Override
    public void deepen(double factor) {
        threshold = Math.max(
                LOWEST_THRESHOLD,
                begun
                        ? Math.min(threshold / Math.max(Tuned.LEAST_KEYED_GROWTH, factor), JUST_BELOW * wakeAt)
                        : threshold);
        sweep();
    }

    private void sweep() {
        DoubleAccumulator highestWake = new DoubleAccumulator(Math::max, 0);
        LongAdder reached = new LongAdder();
        run.forEachRange(objective.nodeCount(), NODES_PER_TASK, (worker, from, to) -> {
            SampleEditor editor = editors.get(worker);
            double wake = 0;
            long elements = 0;
            for (int node = from; node < to; node++) {
                long hash = order.hash(node);
                double topWorth = objective.topWorth(node);
                // The margin lets in the elements at the very edge, where rounding could go either way.
                int rounds = ElementOrder.roundsBefore(order.positionAfter(topWorth / threshold * (1 + 0x1p-40)), hash);
                for (int round = 0; round < rounds; round++) {
                    run.checkAt((int) elements++);
                    wake = Math.max(wake, update(editor, node, hash, round));
                }
                if (rounds < objective.instances().count()) {
                    double next = topWorth / order.randomRank(hash, rounds);
                    wake = next > wake ? next : wake;
                }
            }
            highestWake.accumulate(wake);
            reached.add(elements);
        });
        wakeAt = highestWake.get();
        elementsReached = reached.sum();
        begun = true; // A search that pauses behind a hub reads few of its arcs.
        arcsPerEntry = estimates.arcsPerEntry(objective, 4 * run.threshold(Threshold.HUB_DEGREE));
    }

    /** Updates one element's samples for the new τ, and returns the τ at which they next change. */
    private double update(SampleEditor editor, int node, long hash, int round) {
        InvertedSample sample = round < samples[node].length ? samples[node][round] : null;
        if (sample != null && sample.wakeAt < threshold) {
            return sample.wakeAt;
        }
        int instance = order.instance(hash, round);
        editor.at(instance, node, coverage.seeds(instance), order.randomRank(hash, round), threshold);
        if (sample != null) {
            editor.moveUp(sample);
            return sample.wakeAt;
        }
        double priority = editor.priority(objective.oracle().topUtility(node));
        if (priority < threshold) {
            return priority;
        }
        InvertedSample fresh = new InvertedSample();
        editor.moveUp(fresh);
        if (fresh.firstWaiting > 0) {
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
        editor.charge(InvertedSample.OBJECT_BYTES);
        samples[node][round] = sample;
    }

    private void moveDown(int worker, int instance, int node, long seedKey) {
        if (samples[node].length == 0) {
            return;
        }
        long hash = order.hash(node);
        int round = order.round(hash, instance);
        InvertedSample sample = round < samples[node].length ? samples[node][round] : null;
        if (sample != null) {
            SampleEditor editor = editors.get(worker);
            editor.at(instance, node, coverage.seeds(instance), order.randomRank(hash, round), threshold)
                    .moveDown(sample, seedKey);
            if (sample.size == 0) {
                samples[node][round] = null;
                editor.charge(-InvertedSample.OBJECT_BYTES);
            }
        }
    }

    @Override
    public double threshold() {
        return threshold;
    }

    /** Resumed searches read the arcs of their earlier items again. */
    @Override
    public double halvingCost() {
        return 1.5 * estimates.entries() * arcsPerEntry
                + 2.0 * objective.nodeCount()
                + (double) Tuned.ARCS_PER_VISIT * elementsReached;
    }

    @Override
    public double mostCost() {
        return 2.0 * objective.nodeCount() * (sketchSize + 1) * arcsPerEntry;
    }
}

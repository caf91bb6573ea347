package io.influence.greedy.score;

import io.influence.greedy.objective.Objective;
import io.influence.runtime.Bytes;
import io.influence.runtime.Job;
import io.influence.runtime.Progress.Phase;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;

/**
 * Every node's own influence, from a sketch of what it reaches in each instance (Cohen's bottom-k sketches).
 *
 * <p>In each instance the elements are taken in a random order, and a reverse search from each tells the items that reach
 * it. An item that has heard from k elements knows enough, and so do all items behind it, so searches stop there. That
 * makes about k visits for each node and instance. An item that never hears from k has an exact value. For the others,
 * the earlier the k-th came, the more there must be: each that it heard from stands for one over the chance that it had
 * of coming in time.
 *
 * <p>Random instances are independent, and so are their orders. Their errors therefore average out, a smaller k serves,
 * and the spread between instances gives a standard error that covers both the draw and the sketches.
 */
public final class Scorer {
    /** By node: the mean gain over the instances, and its standard error, which is NaN where it cannot be known. */
    @SuppressWarnings("ArrayRecordComponent") // Shared to save memory, and never compared.
    public record Scores(double[] influence, double[] standardErrors) {}

    private static final int LEAST_SKETCH_SIZE = 3;

    /** However many the instances, reach below this stays exact in each. */
    private static final int EXACT_REACH = 32;

    private static final int EXACT_KEYED_REACH = 8;
    private static final int NODES_PER_TASK = 4096;

    private Scorer() {}

    private static int sizeInEach(boolean flat, boolean random, long instances, int sketchSize) {
        long shared = Math.max(flat ? EXACT_REACH : EXACT_KEYED_REACH, 4L * sketchSize / instances);
        return (int) Math.max(LEAST_SKETCH_SIZE, random ? Math.min(sketchSize, shared) : sketchSize);
    }

    /** What it holds besides the oracle's searches and the existing seeds' keys. */
    public static Bytes bytes(
            long nodes, long arcs, long instances, boolean flat, boolean random, int sketchSize, int workers) {
        int size = (int) Math.min(nodes + 1, sizeInEach(flat, random, instances, sketchSize));
        Bytes one = Bytes.exactly(nodes * InstanceSketch.BYTES_PER_NODE)
                .plus(flat ? CountSketch.bytes(nodes, arcs) : KeySketch.bytes(nodes, size));
        return new Bytes(one.least(), one.most() * Math.min(workers, instances))
                .plus(Bytes.exactly(nodes * 2 * Double.BYTES))
                .plus(Bytes.upTo(nodes * 2 * Double.BYTES));
    }

    public static Scores of(Objective objective, IntList existingSeeds, int sketchSize, Job run, Job scratch) {
        int nodes = objective.nodeCount();
        int instances = objective.instances().count();
        boolean random = objective.instances().isRandom();
        int size = Math.min(nodes + 1, sizeInEach(objective.oracle().isFlat(), random, instances, sketchSize));
        InstanceSketch[] sketches = new InstanceSketch[Math.min(run.workers(), instances)];
        Arrays.setAll(
                sketches,
                slot -> objective.oracle().isFlat()
                        ? new CountSketch(objective, existingSeeds, size, scratch)
                        : new KeySketch(objective, existingSeeds, size, scratch));
        double[] means = run.doubles(nodes);
        double[] squares = run.doubles(nodes);
        for (int first = 0; first < instances; first += sketches.length) {
            run.report(Phase.SCORING, first, instances);
            int done = first;
            int count = Math.min(sketches.length, instances - first);
            run.forEach(count, (worker, slot) -> sketches[slot].build(done + slot));
            run.forEachRange(nodes, NODES_PER_TASK, (worker, from, to) -> {
                for (int slot = 0; slot < count; slot++) {
                    sketches[slot].addTo(means, squares, from, to, done + slot, random);
                }
            });
        }
        Arrays.setAll(means, node -> means[node] / instances);
        // From the sums of squares to the variance of one instance's value.
        Arrays.setAll(squares, node -> squares[node] / (random ? instances - 1 : instances));
        if (random && instances > 1) {
            RareArcs.widen(objective.instances(), means, squares, scratch);
        }
        Arrays.setAll(squares, node -> Math.sqrt(squares[node] / instances));
        return new Scores(means, squares);
    }
}

package io.influence.greedy.score;

import io.influence.greedy.objective.Objective;
import io.influence.model.Instances;
import io.influence.runtime.Bytes;
import io.influence.runtime.Job;
import io.influence.runtime.Progress.Phase;
import io.influence.runtime.math.KeyHeap;
import io.influence.runtime.math.Shuffle;
import io.influence.runtime.tuning.Budgets;
import io.influence.runtime.tuning.Speed;
import io.influence.runtime.tuning.Threshold;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Every node's own influence, as the mean of its {@link InstanceScores}, and the standard error of that.
 *
 * <p>Random instances are independent, and so are their estimates. The estimates' errors therefore average out, a smaller sketch
 * serves, and the spread between instances covers both the draw and the sketches. {@link RareArcs} adds what no instance shows.
 */
public final class Scorer {

    private static final int LEAST_SKETCH_SIZE = 3;

    private final Objective objective;
    private final IntList existingSeeds;
    private final int sketchSize;

    /** The arcs that an instance may cost, however small the graph. */
    private final long freeArcs;

    private final Job run;

    private interface ScoreReceiver {
        void accept(int instance, int node, double value, double variance);
    }

    public Scorer(Objective objective, IntList existingSeeds, int wantedSize, Job run) {
        Instances instances = objective.instances();
        this.objective = objective;
        this.existingSeeds = existingSeeds;
        this.sketchSize = Math.min(
                objective.nodeCount() + 1,
                sizeInEach(objective.oracle().isFlat(), instances.isRandom(), instances.count(), wantedSize));
        this.freeArcs = run.threshold(Threshold.CHEAP_ARCS) / instances.count();
        this.run = run;
    }

    private static int sizeInEach(boolean flat, boolean random, long instances, int sketchSize) {
        long shared = Math.max(
                flat ? Budgets.LEAST_SCORE_SKETCH : Budgets.LEAST_KEYED_SCORE_SKETCH, 4L * sketchSize / instances);
        return (int) Math.max(LEAST_SKETCH_SIZE, random ? Math.min(sketchSize, shared) : sketchSize);
    }

    /** What it holds besides the oracle's searches and the existing seeds' keys. */
    public static Bytes bytes(
            long nodes, long arcs, long instances, boolean flat, boolean random, int sketchSize, int workers) {
        int size = (int) Math.min(nodes + 1, sizeInEach(flat, random, instances, sketchSize));
        long sketch = nodes * InstanceSketch.BYTES_PER_NODE
                + (flat ? CountSketch.bytes(nodes, arcs) : KeySketch.bytes(nodes, size)).most();
        long own = nodes * InstanceScores.BYTES_PER_NODE;
        return new Bytes(own, (own + sketch) * workers)
                .plus(Bytes.exactly(nodes * 3 * Double.BYTES))
                .plus(Bytes.upTo(nodes * (3 * Double.BYTES + RareArcs.BYTES_PER_NODE) + KeyHeap.peakBytes(nodes)));
    }

    /** The result is charged to {@code owner}. It may leave out nodes that are no candidates. */
    public Scores of(BitSet candidates, Job owner) {
        int instances = objective.instances().count();
        boolean random = objective.instances().isRandom();
        double[] means = owner.doubles(objective.nodeCount());
        double[] errors = owner.doubles(means.length);
        double[] squares = run.doubles(means.length);
        // Rare events are judged by the neighbours' scores, so under chance every node needs one.
        run.reserveArray(means.length, Integer.BYTES);
        int[] items = Shuffle.of((random ? IntStream.range(0, means.length) : candidates.stream()).toArray(), 0);
        forEachScore(objective, items, (instance, node, value, variance) -> {
            // Welford's method. Equal values must leave exactly 0, whatever rounding makes of their mean.
            double deviation = instance == 0 ? 0 : value - means[node] / instance;
            squares[node] +=
                    Math.abs(deviation) > 1e-14 * value ? deviation * deviation * instance / (instance + 1) : 0;
            means[node] += value;
            errors[node] += variance;
        });
        double most = objective.totalTopWorth();
        Arrays.setAll(means, node -> Math.min(most, means[node] / instances));
        // From here on, the variances of one instance's value.
        Arrays.setAll(errors, node -> Math.max(errors[node] / instances, random ? squares[node] / (instances - 1) : 0));
        if (random && instances > 1) {
            addUnseen(items, means, errors);
        }
        Arrays.setAll(errors, node -> Math.sqrt(errors[node] / instances));
        return new Scores(means, errors, candidates, owner);
    }

    /** What chance can do at all bounds what was missed, and tells a certain value from one that only looks so. */
    private void addUnseen(int[] items, double[] means, double[] variances) {
        int instances = objective.instances().count();
        double[] least = run.doubles(means.length);
        double[] most = run.doubles(means.length);
        forEachScore(Uncertainty.extremes(objective, run), items, (instance, node, value, variance) -> {
            least[node] = instance == 0 ? value : Math.min(least[node], value);
            most[node] = Math.max(most[node], value + 2 * Math.sqrt(variance));
        });
        double[] unseen = RareArcs.unseen(objective, means, variances, run);
        Arrays.setAll(variances, node -> {
            double cap = instances
                    * Math.pow(Uncertainty.unseenAtMost(Uncertainty.range(least[node], most[node]), instances), 2);
            return variances[node] + unseen[node] == 0
                    ? cap
                    : variances[node] + (objective.hasSketches() ? unseen[node] : Math.min(cap, unseen[node]));
        });
    }

    /** Each node gets its instances in order. If the first random one is too dear to be exact, the others do not try. */
    private void forEachScore(Objective scored, int[] items, ScoreReceiver receiver) {
        int instances = scored.instances().count();
        boolean random = scored.instances().isRandom();
        long passes = Math.min(
                run.threshold(Threshold.EXACT_SCORE_PASSES),
                objective.instances().isRandom() ? 2 : 1 + sketchSize / 2);
        long budget = scored.hasSketches() ? 0 : freeArcs + scored.pass() * passes;
        // A gain is at its most extreme where the existing seeds have the opposite luck. Ranks have no such order.
        boolean opposed = objective.instances().isRandom() && !random && !scored.hasSketches();
        try (Job scratch = run.scope()) {
            InstanceScores[] slots = new InstanceScores[Math.min(run.workers(), instances)];
            Arrays.setAll(
                    slots,
                    slot -> new InstanceScores(scored, existingSeeds, () -> newEstimator(scored, scratch), scratch));
            for (int done = 0; done < instances; ) {
                run.report(Phase.SCORING, done, instances);
                int first = done;
                int count = first == 0 && random ? 1 : Math.min(slots.length, instances - first);
                long allowed = budget;
                run.forEach(
                        count,
                        (worker, slot) -> slots[slot].score(
                                first + slot, opposed ? instances - 1 - first - slot : first + slot, items, allowed));
                run.forEachRange(scored.nodeCount(), Speed.NODES_PER_TASK, (worker, from, to) -> {
                    for (int slot = 0; slot < count; slot++) {
                        for (int node = from; node < to; node++) {
                            receiver.accept(first + slot, node, slots[slot].values[node], slots[slot].variances[node]);
                        }
                    }
                });
                budget = first == 0 && random && !slots[0].wasExact() ? 0 : budget;
                done += count;
            }
        }
    }

    private InstanceScores.Estimator newEstimator(Objective scored, Job scratch) {
        boolean flat = scored.oracle().isFlat();
        boolean gainsFollowKeys = existingSeeds.isEmpty()
                ? !scored.hasSketches()
                : flat && scored.aggregation().depth() == 1;
        if (!gainsFollowKeys) {
            return new SampledGains(scored, freeArcs + 2L * sketchSize * scored.pass(), scratch);
        }
        return flat ? new CountSketch(scored, sketchSize, scratch) : new KeySketch(scored, sketchSize, scratch);
    }
}

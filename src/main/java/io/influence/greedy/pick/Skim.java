package io.influence.greedy.pick;

import io.influence.greedy.coverage.Coverage;
import io.influence.greedy.sample.Samples;
import io.influence.runtime.Job;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The SKIM meta-algorithm (Cohen, "Greedy Maximization Framework for Graph-based Influence Functions"). It samples
 * until some candidate's estimate can be trusted, checks the best one exactly, adds it, and keeps the samples for the
 * next pick. No item holds much more than k samples at a time, so the full ranking takes near-linear time.
 *
 * <p>Between two rounds of sampling estimates only fall, so the queue is lazy: a priority is an upper bound, corrected
 * when it comes to the top.
 */
public final class Skim implements Picker {
    public static final int BYTES_PER_NODE = CandidateQueue.BYTES_PER_NODE + Double.BYTES;

    private final Samples samples;
    private final Coverage coverage;
    private final BitSet eligible;
    private final boolean restricted;
    private final int nodes;
    private final int instances;
    private final int sketchSize;
    private final Job run;

    /** The candidates whose estimate could be trusted when sampling last stopped. */
    private final CandidateQueue queue;

    /** The last exact gain of each candidate that failed its check. Gains only fall, so it caps the estimate. */
    private final double[] measured;

    private int remaining;

    /** What the failed checks of this pick have cost since samples were last added. */
    private long failedElements;

    private @Nullable Picker successor;

    public Skim(
            Samples samples, BitSet eligible, boolean restricted, int nodes, int instances, int sketchSize, Job run) {
        this.samples = samples;
        this.coverage = samples.coverage();
        this.eligible = eligible;
        this.remaining = eligible.cardinality();
        this.restricted = restricted;
        this.nodes = nodes;
        this.instances = instances;
        this.sketchSize = sketchSize;
        this.run = run;
        this.queue = new CandidateQueue(nodes, run);
        this.measured = run.doubles(nodes);
        Arrays.fill(measured, Double.POSITIVE_INFINITY);
    }

    @Override
    public @Nullable Pick next() {
        double bestEstimate = Samples.UNKNOWN;
        failedElements = 0;
        while (successor == null && remaining > 0) {
            if (!queue.isEmpty()) {
                Pick pick = checkTop();
                if (pick != null) {
                    return pick;
                }
                bestEstimate = resampleIfChecksKeepFailing();
            } else if (restricted && measuringIsCheaper()) {
                successor = new LazyGreedy(coverage, eligible, nodes, 0, run);
            } else if (samples.deepen(bestEstimate)) {
                bestEstimate = refillQueue();
            } else {
                remaining = 0;
            }
        }
        return successor == null ? null : successor.next();
    }

    /** The paper's NextSeed, for one entry of the queue. */
    private @Nullable Pick checkTop() {
        double queued = queue.topPriority();
        int item = queue.pop();
        double priority = priority(item);
        if (priority == queued) {
            run.check();
            double estimate = samples.estimate(item);
            double gain = coverage.probe(item);
            if (gain > 0 && gain >= (1 - 1 / Math.sqrt(sketchSize)) * priority) {
                coverage.commit();
                eligible.clear(item);
                remaining--;
                return new Pick(item, gain, estimate);
            }
            coverage.abandon();
            failedElements += coverage.probedElements();
            measured[item] = gain;
            priority = gain;
        }
        if (priority >= samples.trustedEstimate()) {
            queue.push(item, priority);
        }
        return null;
    }

    /**
     * Candidates that reach the same elements share one error, and would fail one after another. The paper samples
     * after every failure; here a failure is let pass while checks have cost less than doubling the samples would.
     */
    private double resampleIfChecksKeepFailing() {
        if (failedElements > 0 && failedElements >= samples.size() && samples.deepen(samples.trustedEstimate() / 2)) {
            return refillQueue();
        }
        return Samples.UNKNOWN;
    }

    private double priority(int item) {
        double estimate = samples.estimate(item);
        return estimate < measured[item] ? estimate : measured[item];
    }

    /** Returns the highest priority among the items that the samples show. */
    private double refillQueue() {
        double trusted = samples.trustedEstimate();
        double[] best = {0};
        queue.clear();
        failedElements = 0;
        samples.forEachItemFrom(trusted / Samples.LOOK_AHEAD, item -> {
            double priority = eligible.get(item) ? priority(item) : 0;
            best[0] = priority > best[0] ? priority : best[0];
            if (priority >= trusted) {
                queue.push(item, priority);
            }
        });
        return best[0];
    }

    /**
     * Sampling stops when a <em>candidate</em> has k samples. If all candidates are weak, the other nodes collect
     * samples without bound, in quadratic time. Once they have more than k a node, and more than measuring every
     * candidate exactly would visit, measuring takes over.
     */
    private boolean measuringIsCheaper() {
        double useful = eligible.stream().mapToDouble(samples::estimate).sum() / samples.threshold();
        double measuringVisits = useful / samples.shareReached() + (double) remaining * instances;
        return samples.size() - useful > (double) nodes * sketchSize && samples.size() > measuringVisits;
    }
}

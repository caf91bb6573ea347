package io.influence.greedy.pick;

import io.influence.greedy.coverage.Coverage;
import io.influence.runtime.Job;
import io.influence.runtime.Progress.Phase;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Approximate lazy greedy. Every candidate is measured once; after that its last gain is an upper bound, and it is
 * measured again only when that bound is the highest. A pick has at least 1 - ε of the highest bound. The first pass
 * costs a full search from every candidate, which is what SKIM avoids.
 */
public final class LazyGreedy implements Picker {
    public static final int BYTES_PER_NODE = CandidateQueue.BYTES_PER_NODE + 2 * Integer.BYTES;

    /** Batches start at one candidate and double up to this, whatever the concurrency, which must not change picks. */
    private static final int LARGEST_BATCH = 256;

    private final Coverage coverage;
    private final BitSet candidates;
    private final double epsilon;
    private final Job run;
    private final CandidateQueue queue;

    /** The round in which each candidate's priority was measured. */
    private final int[] measuredIn;

    private int round;

    public LazyGreedy(Coverage coverage, BitSet candidates, int nodes, double epsilon, Job run) {
        this.coverage = coverage;
        this.candidates = candidates;
        this.epsilon = epsilon;
        this.run = run;
        this.queue = new CandidateQueue(nodes, run);
        this.measuredIn = run.ints(nodes);
    }

    @Override
    public @Nullable Pick next() {
        if (round++ == 0) {
            measureAll();
        }
        for (int batch = 1; !queue.isEmpty(); batch = Math.min(LARGEST_BATCH, 2 * batch)) {
            if (measuredIn[queue.top()] == round) {
                return add(queue.pop());
            }
            int[] items = popStale(batch);
            double[] gains = coverage.gains(items);
            int best = 0;
            for (int i = 1; i < items.length; i++) {
                best = gains[i] > gains[best] ? i : best;
            }
            boolean closeEnough = epsilon > 0 && gains[best] > 0 && gains[best] >= (1 - epsilon) * queue.topPriority();
            if (closeEnough) {
                gains[best] = 0;
                requeue(items, gains);
                return add(items[best]);
            }
            requeue(items, gains);
        }
        return null;
    }

    private void measureAll() {
        run.reserveArray(candidates.cardinality(), Integer.BYTES);
        int[] all = candidates.stream().toArray();
        for (int from = 0; from < all.length; from += LARGEST_BATCH) {
            run.report(Phase.MEASURING_CANDIDATES, from, all.length);
            int[] items = Arrays.copyOfRange(all, from, Math.min(all.length, from + LARGEST_BATCH));
            requeue(items, coverage.gains(items));
        }
    }

    private int[] popStale(int most) {
        IntArrayList items = new IntArrayList(most);
        while (items.size() < most && !queue.isEmpty() && measuredIn[queue.top()] != round) {
            items.add(queue.pop());
        }
        return items.toIntArray();
    }

    private void requeue(int[] items, double[] gains) {
        for (int i = 0; i < items.length; i++) {
            if (gains[i] > 0) {
                measuredIn[items[i]] = round;
                queue.push(items[i], gains[i]);
            }
        }
    }

    private Pick add(int item) {
        double gain = coverage.add(item);
        return new Pick(item, gain, gain);
    }
}

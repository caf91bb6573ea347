package io.influence.greedy.score;

import io.influence.greedy.objective.BestKeys;
import io.influence.greedy.objective.Objective;
import io.influence.oracle.ForwardSearch;
import io.influence.oracle.Oracle;
import io.influence.oracle.search.Footsteps;
import io.influence.runtime.Bytes;
import io.influence.runtime.Job;
import io.influence.runtime.Limits;
import io.influence.runtime.math.KeyHeap;
import java.util.Arrays;

/**
 * Sketches where a gain follows from the key and the weight of the node: all-distances sketches. Near elements count most, so an item keeps listening for those that
 * are nearer than its k-th nearest so far. Whenever it holds k, the farthest are credited and make room. So each item is
 * visited about k (1 + ln(n / k)) times.
 */
final class KeySketch extends InstanceSketch {
    private final ForwardSearch search;
    private final Footsteps footsteps;
    private final long[] bounds;
    private final int[] sizes;

    /** For each item, a heap of the elements that are not credited yet. Keys are negated, so that the farthest is on top. */
    private final long[] keys;

    private final int[] nodes;

    KeySketch(Objective objective, int sketchSize, Job run) {
        super(objective, sketchSize, run);
        this.search = objective.oracle().newBackwardSearch(run);
        this.footsteps = objective.oracle().newFootsteps(sketchSize, run);
        this.bounds = run.longs(objective.nodeCount());
        this.sizes = run.ints(bounds.length);
        this.keys = run.longs(Limits.table(bounds.length, sketchSize, "sketchSize"));
        this.nodes = run.ints(keys.length);
    }

    static Bytes bytes(long nodes, int sketchSize) {
        return Bytes.exactly(
                        (Limits.table((int) nodes, sketchSize, "sketchSize") + nodes) * (Long.BYTES + Integer.BYTES))
                .plus(Bytes.upTo(nodes * Double.BYTES));
    }

    @Override
    boolean counts(int instance, int node, BestKeys seeds) {
        return objective.topWorth(node) > 0;
    }

    @Override
    void sketch(int instance, int[] order, int count, BestKeys seeds) {
        Arrays.fill(bounds, Oracle.NO_KEY);
        Arrays.fill(sizes, 0);
        footsteps.clear();
        ForwardSearch.Bounds nearer = footsteps.extending(item -> bounds[item]);
        for (int place = 0; place < count; place++) {
            run.checkAt(place);
            for (search.start(instance, order[place], nearer); search.next(); ) {
                int item = search.node();
                KeyHeap.push(keys, nodes, item * sketchSize, sizes[item]++, -search.key(), order[place]);
                if (sizes[item] == sketchSize) {
                    creditFarthest(instance, item, order[place], place, seeds);
                }
            }
        }
        for (int item = 0; item < sizes.length; item++) {
            run.checkAt(item);
            for (int at = item * sketchSize; at < item * sketchSize + sizes[item]; at++) {
                values[item] += element.at(instance, nodes[at], seeds).gain(-keys[at]);
            }
        }
    }

    /** The newcomer only tells by when the others had to come, so it gets no credit if it is among the farthest. */
    private void creditFarthest(int instance, int item, int newcomer, int place, BestKeys seeds) {
        int first = item * sketchSize;
        bounds[item] = -keys[first];
        while (sizes[item] > 0 && -keys[first] == bounds[item]) {
            if (nodes[first] != newcomer) {
                credit(
                        item,
                        nodes[first],
                        element.at(instance, nodes[first], seeds).gain(-keys[first]),
                        place);
            }
            KeyHeap.pop(keys, nodes, first, sizes[item]--);
        }
    }
}

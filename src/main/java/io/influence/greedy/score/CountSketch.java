package io.influence.greedy.score;

import io.influence.graph.Direction;
import io.influence.greedy.objective.BestKeys;
import io.influence.greedy.objective.Objective;
import io.influence.model.Instances;
import io.influence.runtime.Bytes;
import io.influence.runtime.Job;
import io.influence.runtime.Pacer;
import java.util.Arrays;

/**
 * Sketches under reachability. It first copies the arcs that the instance keeps, since every node may be passed k times.
 * Where gains differ, a second round of searches hands out the credits, so that no item needs a list of its elements.
 */
final class CountSketch extends InstanceSketch {
    private final Instances.Arcs arcs;
    private final Pacer pacer;
    private final int[] keptArcs;
    private final int[] starts;
    private final int[] queue;
    private int[] sources;

    /** By item: how many elements it heard from, the place in the order of the last, and of the one that made it k. */
    private final int[] heard;

    private final int[] metAt;
    private final int[] fullAt;

    CountSketch(Objective objective, int sketchSize, Job run) {
        super(objective, sketchSize, run);
        int nodes = objective.nodeCount();
        this.arcs = objective.instances().arcs(Direction.REVERSE);
        this.pacer = new Pacer(run);
        this.keptArcs = run.ints(arcs.adjacency().maxDegree());
        this.starts = run.ints(nodes + 1);
        this.queue = run.ints(nodes);
        this.sources = run.ints(0);
        this.heard = run.ints(nodes);
        this.metAt = run.ints(nodes);
        this.fullAt = run.ints(nodes);
    }

    static Bytes bytes(long nodes, long arcs) {
        return Bytes.exactly(5 * nodes * Integer.BYTES)
                .plus(Bytes.upTo(Bytes.whileGrowing(arcs * Integer.BYTES) + nodes * Double.BYTES));
    }

    @Override
    boolean counts(int instance, int node, BestKeys seeds) {
        return seeds.keyToBeat(node) > 0 && objective.nodes().weight(node) > 0;
    }

    @Override
    void sketch(int instance, int[] order, int count, BestKeys seeds) {
        copyArcs(objective.instances().code(instance));
        boolean equalGains = !objective.nodes().weighted();
        Arrays.fill(heard, 0);
        Arrays.fill(metAt, -1);
        Arrays.fill(fullAt, Integer.MAX_VALUE);
        for (int place = 0; place < count; place++) {
            for (int i = search(order[place], place) - 1; i >= 0; i--) {
                if (++heard[queue[i]] == sketchSize) {
                    fullAt[queue[i]] = place;
                }
            }
        }
        if (equalGains) {
            creditByCounts();
        } else {
            creditByElements(instance, order, count, seeds);
        }
    }

    private void creditByCounts() {
        for (int item = 0; item < heard.length; item++) {
            if (heard[item] < sketchSize) {
                values[item] = heard[item];
            } else {
                credit(item, item, 1, fullAt[item]);
                values[item] *= sketchSize - 1;
                variances[item] *= sketchSize - 1;
            }
        }
    }

    private void creditByElements(int instance, int[] order, int count, BestKeys seeds) {
        Arrays.fill(metAt, -1);
        for (int place = 0; place < count; place++) {
            double gain = element.at(instance, order[place], seeds).gainOfUtility(1);
            for (int i = search(order[place], place) - 1; i >= 0; i--) {
                int item = queue[i];
                if (heard[item] < sketchSize) {
                    values[item] += gain;
                } else if (place < fullAt[item]) {
                    credit(item, order[place], gain, fullAt[item]);
                }
            }
        }
    }

    private void copyArcs(int code) {
        int size = 0;
        for (int node = 0; node < queue.length; node++) {
            int kept = arcs.filter().keep(node, code, keptArcs);
            sources = run.grow(sources, size + kept);
            for (int i = 0; i < kept; i++) {
                sources[size++] = arcs.adjacency().neighbors()[keptArcs[i]];
            }
            starts[node + 1] = size;
            pacer.expanded(kept);
        }
    }

    /** Leaves in the queue the items that reach the root and were not full before this place, and returns how many. */
    private int search(int root, int place) {
        if (fullAt[root] < place) {
            return 0;
        }
        queue[0] = root;
        metAt[root] = place;
        int size = 1;
        for (int head = 0; head < size; head++) {
            int node = queue[head];
            for (int arc = starts[node]; arc < starts[node + 1]; arc++) {
                int source = sources[arc];
                if (fullAt[source] >= place && metAt[source] != place) {
                    metAt[source] = place;
                    queue[size++] = source;
                }
            }
            pacer.expanded(starts[node + 1] - starts[node]);
        }
        return size;
    }
}

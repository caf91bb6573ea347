package io.influence.greedy.coverage;

import io.influence.greedy.objective.BestKeys;
import io.influence.greedy.objective.ElementGains;
import io.influence.greedy.objective.Objective;
import io.influence.oracle.search.SharedSearch;
import io.influence.runtime.Job;
import io.influence.runtime.PerWorker;
import io.influence.runtime.math.Sums;
import java.util.concurrent.atomic.LongAdder;

/** Measures one item that reaches far in the only instance, on all workers. What it found stays until the next. */
final class SharedProbe {
    /** Gains are added up in parts of this many nodes, so that they are the same at any concurrency. */
    private static final int NODES_PER_TASK = 1 << 12;

    /** Receives a node and the item's key there. */
    interface Finds {
        void accept(int worker, int node, long key);
    }

    private final Objective objective;
    private final SharedSearch search;
    private final PerWorker<ElementGains> elements;
    private final Job run;
    private final LongAdder finds = new LongAdder();
    private final LongAdder cost = new LongAdder();

    SharedProbe(Objective objective, SharedSearch search, Job run) {
        this.objective = objective;
        this.search = search;
        this.elements = new PerWorker<>(run, () -> new ElementGains(objective));
        this.run = run;
    }

    /** NaN if the search gave up. */
    double gain(int item, BestKeys seeds) {
        if (!search.search(item, seeds::keyToBeat)) {
            return Double.NaN;
        }
        long[] keys = search.keys();
        Sums[] parts = new Sums[(keys.length - 1) / NODES_PER_TASK + 1];
        finds.reset();
        run.forEach(parts.length, (worker, part) -> {
            ElementGains element = elements.get(worker);
            Sums gain = new Sums(1);
            int count = 0;
            long arcs = 0;
            for (int node = part * NODES_PER_TASK; node < Math.min(keys.length, (part + 1) * NODES_PER_TASK); node++) {
                if (keys[node] < seeds.keyToBeat(node)) {
                    gain.add(0, element.at(0, node, seeds).gain(keys[node]));
                    arcs += objective.costOfReaching(node);
                    count++;
                }
            }
            parts[part] = gain;
            finds.add(count);
            cost.add(arcs);
        });
        return Sums.of(parts);
    }

    void forEachFind(BestKeys seeds, Finds receiver) {
        long[] keys = search.keys();
        run.forEachRange(keys.length, NODES_PER_TASK, (worker, from, to) -> {
            for (int node = from; node < to; node++) {
                run.checkAt(node);
                if (keys[node] < seeds.keyToBeat(node)) {
                    receiver.accept(worker, node, keys[node]);
                }
            }
        });
    }

    /** Of the last item. */
    long finds() {
        return finds.sum();
    }

    /** Of all items so far. */
    long cost() {
        return cost.sum();
    }
}

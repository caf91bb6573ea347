package io.influence.greedy.coverage;

import io.influence.greedy.objective.BestKeys;
import io.influence.greedy.objective.ElementGains;
import io.influence.greedy.objective.Objective;
import io.influence.greedy.search.HopSearch;
import io.influence.oracle.ForwardSearch;
import io.influence.runtime.Job;
import io.influence.runtime.math.Sums;
import org.jspecify.annotations.Nullable;

/** One thread's pruned searches for a {@link DigestCoverage}. They add up gains, and can keep what they find. */
final class GainSearch {
    static final int BYTES_PER_FIND = Integer.BYTES + Long.BYTES;

    private final Objective objective;
    private final Job run;
    private final ForwardSearch search;
    private final SeedFootsteps footsteps;
    private final ElementGains element;
    private final Sums sums = new Sums(Long.SIZE);
    private @Nullable HopSearch hopSearch;
    private int[] nodes;
    private long[] keys;
    private int size;
    private long cost;

    GainSearch(Objective objective, SeedFootsteps footsteps, Job run) {
        this.footsteps = footsteps;
        this.objective = objective;
        this.run = run;
        this.search = objective.oracle().newForwardSearch(run);
        this.element = new ElementGains(objective);
        this.nodes = run.ints(0);
        this.keys = run.longs(0);
    }

    /** The item's gain in one instance. With {@code keep}, its finds replace the kept ones. NaN, at no cost, once it costs more than {@code mostCost}. */
    double gain(int instance, int item, BestKeys seeds, boolean keep, long mostCost) {
        // A search may read all of the item's own arcs before its first find.
        if (objective.costOfReaching(item) > mostCost) {
            return Double.NaN;
        }
        long arcs = 0;
        size = keep ? 0 : size;
        for (search.start(instance, item, footsteps.bounds(instance, seeds)); search.next(); ) {
            arcs += objective.costOfReaching(search.node());
            if (arcs > mostCost) {
                sums.take(0);
                return Double.NaN;
            }
            if (keep) {
                keep(search.node(), search.key());
            }
            sums.add(0, element.at(instance, search.node(), seeds).gain(search.key()));
        }
        cost += arcs;
        return sums.take(0);
    }

    private void keep(int node, long key) {
        if (size == nodes.length) {
            nodes = run.grow(nodes, size + Long.SIZE);
            keys = run.grow(keys, size + Long.SIZE);
        }
        nodes[size] = node;
        keys[size++] = key;
    }

    /** Sets the gains, over all instances, of a range of at most 64 items. */
    void gainsByHops(int[] items, int from, int to, BestKeys[] seeds, double[] gains) {
        if (hopSearch == null) {
            hopSearch = new HopSearch(
                    objective.instances(),
                    objective.oracle().hopKey(),
                    objective.oracle().keyLimit(),
                    run);
        }

        Sums totals = new Sums(to - from);
        for (int instance = 0; instance < seeds.length; instance++) {
            run.checkAt(instance);
            hopSearch.search(instance, items, from, to, addingGains(instance, seeds[instance]));
            for (int lane = 0; lane < to - from; lane++) {
                totals.add(lane, sums.take(lane));
            }
        }
        for (int lane = 0; lane < to - from; lane++) {
            gains[from + lane] = totals.take(lane);
        }
    }

    private HopSearch.Visitor addingGains(int instance, BestKeys seeds) {
        return (node, key, lanes) -> {
            if (key >= seeds.keyToBeat(node)) {
                return false;
            }
            double utility = element.at(instance, node, seeds).utility(key);
            sums.addToEach(lanes, element.gainOfUtility(utility));
            cost += objective.costOfReaching(node);
            return utility > 0;
        };
    }

    int size() {
        return size;
    }

    int node(int at) {
        return nodes[at];
    }

    long key(int at) {
        return keys[at];
    }

    /** Of reaching all that its searches have found, each once for all the lanes that got there together. */
    long cost() {
        return cost;
    }
}

package io.influence.greedy.sample;

import io.influence.graph.Adjacency;
import io.influence.greedy.objective.Objective;
import io.influence.runtime.Job;
import io.influence.runtime.math.Scan;
import io.influence.runtime.tuning.Tuned;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * Every item's estimate: the gains that count in full, and the number of small gains, which count as τ each.
 *
 * <p>Each worker changes only its own {@link Part}, and an estimate is the sum of the parts. Both numbers are whole, so they leave no
 * residue when a gain is taken out again, and their sum does not depend on the threads. For that, gains in full are counted in a tiny
 * <em>unit</em>. No sum can overflow: an item gains at most the total, which is under 2^61 units, and rounding adds under one unit for
 * each of its elements, which are fewer than 2^54. A gain far below a unit is overrated, so its item is measured early.
 */
final class Estimates {
    static final int BYTES_PER_NODE = Long.BYTES + Integer.BYTES;

    /** The cost of an entry is reckoned from about this many items. */
    private static final int ITEMS_FOR_COST = 4096;

    /** One worker's. Its numbers may be negative. */
    static final class Part {
        final int[] smallGains;

        /** Empty until {@link #countInFull}. */
        long[] units = {};

        /** The (item, element) pairs. */
        long entries;

        private Part(int nodes, Job run) {
            smallGains = run.ints(nodes);
        }
    }

    private final Part[] parts;
    private final int nodes;
    private final double unit;
    private final Job run;

    /** The total is the most that one item can gain, over all elements. */
    Estimates(int nodes, double total, Job run) {
        this.nodes = nodes;
        this.unit = Math.scalb(1.0, Math.getExponent(total) - 60);
        this.run = run;
        this.parts = new Part[run.workers()];
        Arrays.setAll(parts, worker -> new Part(nodes, run));
    }

    Part of(int worker) {
        return parts[worker];
    }

    /** Call it before any gain counts in full. Most calls under reachability never have one. */
    void countInFull() {
        for (Part part : parts) {
            part.units = part.units.length == 0 ? run.longs(nodes) : part.units;
        }
    }

    /** Rounded up, so that an estimate with no sampling error is never too low. */
    long unitsOf(double gain) {
        return (long) Math.ceil(gain / unit);
    }

    double certainGain(int item) {
        long units = 0;
        for (Part part : parts) {
            units += part.units.length == 0 ? 0 : part.units[item];
        }
        assert units >= 0 : "a sum of gains overflowed, or lost more than it held";
        return units * unit;
    }

    int smallGains(int item) {
        int count = 0;
        for (Part part : parts) {
            count += part.smallGains[item];
        }
        assert count >= 0 : "a gain left a sample that it was not in";
        return count;
    }

    /** Visits at least the items whose estimate, at this τ, is this much. */
    void forEachItemFrom(double estimate, double threshold, IntConsumer action) {
        double least = estimate * (1 - 1e-9);

        Scan.forEach(nodes, item -> certainGain(item) + smallGains(item) * threshold >= least, action, run);
    }

    long entries() {
        long entries = 0;
        for (Part part : parts) {
            entries += part.entries;
        }
        return entries;
    }

    /** The mean cost of finding an entry, in arcs, by the degrees of the items that hold them. */
    double arcsPerEntry(Objective objective, long mostDegree) {
        Adjacency in = objective.instances().graph().in();
        double entries = 1;
        double arcs = (double) objective.arcsPerVisit();
        for (int item = 0; item < nodes; item += 1 + nodes / ITEMS_FOR_COST) {
            entries += smallGains(item);
            arcs += smallGains(item) * (double) (Tuned.ARCS_PER_VISIT + Math.min(mostDegree, in.degree(item)));
        }
        return arcs / entries;
    }
}

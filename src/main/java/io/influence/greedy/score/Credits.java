package io.influence.greedy.score;

import io.influence.greedy.objective.Objective;
import io.influence.runtime.Job;
import it.unimi.dsi.fastutil.ints.IntList;

/**
 * For each node, what it gains from a list of seeds, summed over the instances, and which seed is worth most to it. Of
 * equal seeds the first in the list has the credit, so the result does not depend on the order of the offers.
 */
public final class Credits {
    public static final int BYTES_PER_NODE = 2 * Double.BYTES + Integer.BYTES;

    final double[] totals;
    private final double[] bestUtilities;
    private final int[] bestPlaces;

    private Credits(int nodes, Job run) {
        this.totals = run.doubles(nodes);
        this.bestUtilities = run.doubles(nodes);
        this.bestPlaces = run.ints(nodes);
    }

    /** The result is charged to {@code run}, the work to {@code scratch}. */
    public static Credits of(Objective objective, IntList seeds, Job run, Job scratch) {
        Credits credits = new Credits(objective.nodeCount(), run);
        if (seeds.isEmpty()) {
            return credits;
        }
        if (objective.oracle().isFlat() && objective.instances().count() > 1) {
            new LaneCreditor(objective, seeds, credits, scratch).run();
        } else {
            new KeyCreditor(objective, seeds, credits, scratch).run();
        }
        return credits;
    }

    public int nodeCount() {
        return totals.length;
    }

    public double total(int node) {
        return totals[node];
    }

    /** The place in the list of the node's best seed. */
    public int bestPlace(int node) {
        return bestPlaces[node];
    }

    void offer(int node, int place, double utility) {
        if (utility > bestUtilities[node] || (utility == bestUtilities[node] && place < bestPlaces[node])) {
            bestUtilities[node] = utility;
            bestPlaces[node] = place;
        }
    }

    /** One thread's sum, over the instances, of one seed's utility to each node. */
    final class Draft {
        static final int BYTES_PER_NODE = Double.BYTES + Integer.BYTES;

        private final double[] utilities;
        private final int[] reached;
        private int count;

        Draft(Job run) {
            this.utilities = run.doubles(totals.length);
            this.reached = run.ints(totals.length);
        }

        void add(int node, double utility) {
            if (utilities[node] == 0 && utility > 0) {
                reached[count++] = node;
            }
            utilities[node] += utility;
        }

        /** Offers the sums as those of the seed at this place, and starts again. */
        void submit(int place) {
            synchronized (Credits.this) {
                for (int i = 0; i < count; i++) {
                    offer(reached[i], place, utilities[reached[i]]);
                    utilities[reached[i]] = 0;
                }
            }
            count = 0;
        }
    }
}

package io.influence.greedy;

import io.influence.greedy.objective.Objective;
import io.influence.greedy.score.Spreader;
import io.influence.oracle.ForwardSearch;
import io.influence.runtime.Job;
import io.influence.runtime.PerWorker;
import io.influence.runtime.Progress.Phase;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Who gains what from a seed set, and from whom. A node's seed is the one with the highest mean utility to it; of equal
 * ones, the first in the list. Pruning would hide the later seeds, so finding it takes a full search from each.
 */
public final class Explanation {
    /** A node's part of the influence. */
    public record Share(int node, double utility, int seed) {}

    static final int BYTES_PER_NODE = 2 * Double.BYTES + Integer.BYTES;
    static final int BYTES_PER_NODE_AND_WORKER = Double.BYTES + Integer.BYTES;

    private final IntList seeds;
    private final int instances;
    private final double[] totals;
    private final double[] bestUtilities;
    private final int[] bestPlaces;

    /** The result is charged to {@code run}, the work to {@code scratch}. */
    Explanation(Objective objective, IntList seeds, Job run, Job scratch) {
        this.seeds = seeds;
        this.instances = objective.instances().count();
        this.totals = run.doubles(objective.nodeCount());
        this.bestUtilities = run.doubles(objective.nodeCount());
        this.bestPlaces = run.ints(objective.nodeCount());
        if (seeds.isEmpty()) {
            return;
        }
        objective.prepareAll(scratch);
        Spreader spreader = new Spreader(objective, scratch);
        for (int instance = 0; instance < instances; instance++) {
            run.check();
            run.report(Phase.EVALUATING, instance, instances);
            spreader.spread(instance, seeds, (node, value) -> totals[node] += value);
        }
        PerWorker<Creditor> creditors = new PerWorker<>(scratch, () -> new Creditor(objective, scratch));
        AtomicInteger done = new AtomicInteger();
        run.forEach(seeds.size(), (worker, place) -> {
            run.report(Phase.EXPLAINING, done.getAndIncrement(), seeds.size());
            creditors.get(worker).measure(place);
        });
    }

    /** The nodes that gain anything, in node order. */
    public Stream<Share> shares() {
        return IntStream.range(0, totals.length)
                .filter(node -> totals[node] > 0)
                .mapToObj(node -> new Share(node, totals[node] / instances, seeds.getInt(bestPlaces[node])));
    }

    private synchronized void credit(int place, int[] nodes, int count, double[] utilities) {
        for (int i = 0; i < count; i++) {
            int node = nodes[i];
            double utility = utilities[node];
            if (utility > bestUtilities[node] || (utility == bestUtilities[node] && place < bestPlaces[node])) {
                bestUtilities[node] = utility;
                bestPlaces[node] = place;
            }
            utilities[node] = 0;
        }
    }

    private final class Creditor {
        private final Objective objective;
        private final Job run;
        private final ForwardSearch search;
        private final double[] utilities;
        private final int[] reached;

        Creditor(Objective objective, Job run) {
            this.objective = objective;
            this.run = run;
            this.search = objective.oracle().newForwardSearch(run);
            this.utilities = run.doubles(objective.nodeCount());
            this.reached = run.ints(objective.nodeCount());
        }

        void measure(int place) {
            int count = 0;
            for (int instance = 0; instance < instances; instance++) {
                run.check();
                search.start(instance, seeds.getInt(place), ForwardSearch.Bounds.NONE);
                while (search.next()) {
                    int node = search.node();
                    double utility = objective.oracle().utility(instance, node, search.key());
                    if (utilities[node] == 0 && utility > 0) {
                        reached[count++] = node;
                    }
                    utilities[node] += utility;
                }
            }
            credit(place, reached, count, utilities);
        }
    }
}

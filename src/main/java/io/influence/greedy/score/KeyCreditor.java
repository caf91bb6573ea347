package io.influence.greedy.score;

import io.influence.graph.Graph;
import io.influence.greedy.objective.Objective;
import io.influence.oracle.ForwardSearch;
import io.influence.oracle.Oracle;
import io.influence.runtime.Job;
import io.influence.runtime.PerWorker;
import io.influence.runtime.Progress.Phase;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Fills {@link Credits} for any objective. Over several instances, a node's best seed may be the best in none of them,
 * so each seed needs a full search in each. In a single instance the searches can be pruned, and a long list of seeds
 * costs little more than a short one.
 */
final class KeyCreditor {
    /** After this many passes over the graph, ties that are costly to find no longer go to the first seed. */
    private static final int PASSES_FOR_TIES = 64;

    private final Objective objective;
    private final Oracle oracle;
    private final IntList seeds;
    private final Credits credits;
    private final Job run;

    KeyCreditor(Objective objective, IntList seeds, Credits credits, Job run) {
        this.objective = objective;
        this.oracle = objective.oracle();
        this.seeds = seeds;
        this.credits = credits;
        this.run = run;
    }

    void run() {
        int instances = objective.instances().count();
        objective.prepareAll(run);
        Spreader spreader = new Spreader(objective, seeds, run);
        long[] bestKeys = run.longs(objective.nodeCount());
        for (int instance = 0; instance < instances; instance++) {
            run.check();
            run.report(Phase.EVALUATING, instance, instances);
            spreader.spread(instance, (node, element, key) -> {
                credits.totals[node] += element.value();
                bestKeys[node] = key;
            });
        }
        if (instances == 1) {
            creditInOne(bestKeys);
        } else {
            creditInEach(instances);
        }
    }

    /**
     * A seed is stopped where an earlier one has as good a key. That alone is quadratic on a chain of seeds, so once it
     * has cost much, a seed is also stopped where it has a worse key than the node's best. Behind such a node it can at
     * most tie.
     */
    private void creditInOne(long[] bestKeys) {
        Graph graph = objective.instances().graph();
        long budget = PASSES_FOR_TIES * ((long) graph.nodeCount() + graph.arcCount());
        ForwardSearch search = oracle.newForwardSearch(run);
        long[] earlier = run.longs(bestKeys.length);
        Arrays.fill(earlier, Oracle.NO_KEY);
        ForwardSearch.Bounds bounds = oracle.newFootsteps(1, run).extending(node -> earlier[node]);
        boolean strict = false;
        for (int place = 0; place < seeds.size(); place++) {
            run.checkAt(place);
            run.report(Phase.EXPLAINING, place, seeds.size());
            if (!strict && search.arcsRead() > budget) {
                strict = true;
                Arrays.setAll(earlier, node -> Math.min(earlier[node], bestKeys[node] + 1));
            }
            for (search.start(0, seeds.getInt(place), bounds); search.next(); ) {
                earlier[search.node()] = search.key();
                credits.offer(search.node(), place, oracle.utility(0, search.node(), search.key()));
            }
        }
    }

    private void creditInEach(int instances) {
        PerWorker<Credits.Draft> drafts = new PerWorker<>(run, () -> credits.new Draft(run));
        PerWorker<ForwardSearch> searches = new PerWorker<>(run, () -> oracle.newForwardSearch(run));
        AtomicInteger done = new AtomicInteger();
        run.forEach(seeds.size(), (worker, place) -> {
            run.report(Phase.EXPLAINING, done.getAndIncrement(), seeds.size());
            ForwardSearch search = searches.get(worker);
            Credits.Draft draft = drafts.get(worker);
            for (int instance = 0; instance < instances; instance++) {
                run.checkAt(instance);
                for (search.start(instance, seeds.getInt(place), ForwardSearch.Bounds.NONE); search.next(); ) {
                    draft.add(search.node(), oracle.utility(instance, search.node(), search.key()));
                }
            }
            draft.submit(place);
        });
    }
}
